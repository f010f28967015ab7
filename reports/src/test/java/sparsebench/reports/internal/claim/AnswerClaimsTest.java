package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;

class AnswerClaimsTest extends ClaimCases {
  @Test
  void fenchelIsATheoremWithItsEarlyRatioBeside() throws IOException {
    run.experiment("convergence");
    for (int i = 0; i < 8; i++) {
      run.add(new IterationGaps(1, i / 4, 1, i, 0, 9, 0, 0, i % 4 < 2 ? 1 : 1e-12));
    }
    assertThat(judge(AnswerClaims.FENCHEL).line())
        .endsWith("holds as a theorem; Proposition 1's bound is 9 times Fenchel's");
  }

  /** The exact solver selects 20 markers; null {@code copies} are as the first release stored. */
  private void panel(int replicate, boolean simulated, String rough, int extra, Integer copies) {
    run.add(new HeldOutError("", simulated, replicate, 5, "", 1, 1, 1, true));
    for (int i = 0; i < 40 + extra; i++) {
      Boolean copy = copies == null ? null : i >= 40 + extra - copies;
      String role = i < 20 ? "exact" : "rough";
      run.add(new SelectedMarker("", simulated, replicate, rough, role, "", 1, 0, copy));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, glmnet, 12 13 14, 0, HOLDS",
    "true, glmnet, 0 0 0, 0, DOES_NOT_HOLD",
    "true, glmnet, -3 2 9, 0, NOT_SETTLED",
    "true, glmnet, 13, 0, NOT_SETTLED",
    "false, glmnet, 10, 8, HOLDS",
    "false, glmnet, 8, 8, DOES_NOT_HOLD",
    "false, glmnet, 10, , NOT_SETTLED",
    "false, coordinate-full, 10, 0, HOLDS",
    "false, coordinate, 0, 0, NOT_SETTLED"
  })
  void markers(
      boolean simulated, String rough, String extras, Integer copies, ClaimVerdict expected)
      throws IOException {
    run.experiment("qtl");
    int replicate = 0;
    for (double extra : values(extras)) {
      panel(++replicate, simulated, rough, (int) extra, copies);
    }
    assertThat(verdict(AnswerClaims.MARKERS)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"false, 1 of its 4 panels failed", "true, From 4 panels"})
  void aPanelWithoutMarkersIsCounted(boolean finished, String note) throws IOException {
    run.experiment("qtl", "qtl", 4, 0);
    for (int replicate = 1; replicate <= 3; replicate++) {
      panel(replicate, true, "glmnet", 10, 0);
    }
    if (finished) {
      run.add(new HeldOutError("", true, 4, 5, "", 1, 1, 1, true));
    }
    Evidence finding = judge(AnswerClaims.MARKERS).finding();
    assertThat(finding.verdict()).isEqualTo(ClaimVerdict.NOT_SETTLED);
    assertThat(finding.notes()).anyMatch(text -> text.startsWith(note));
  }

  @ParameterizedTest
  @CsvSource({
    "glmnet, 0.05 0.06 0.07, 6, HOLDS",
    "glmnet, 0.05 0.06 0.07, 7, NOT_SETTLED",
    "glmnet, -0.05 -0.06 -0.07, 6, DOES_NOT_HOLD",
    "coordinate, -0.05 -0.06 -0.07, 6, NOT_SETTLED",
    "glmnet, -0.05 0.01 0.07, 6, NOT_SETTLED",
    "glmnet, 0.05 0.05, 4, NOT_SETTLED"
  })
  void support(String rough, String gains, int planned, ClaimVerdict expected) throws IOException {
    run.experiment("support", "support", planned, 0);
    int replicate = 0;
    for (double gain : values(gains)) {
      replicate++;
      for (int n : List.of(50, 200)) {
        double[] one = {1};
        double low = 0.3 + (n == 50 ? gain : 0.2);
        run.add(new PathErrors(replicate, n, 100, "", "exact", one, one, new double[] {0.3}));
        run.add(new PathErrors(replicate, n, 100, rough, "low", one, one, new double[] {low}));
      }
    }
    assertThat(verdict(AnswerClaims.SUPPORT)).isEqualTo(expected);
  }
}
