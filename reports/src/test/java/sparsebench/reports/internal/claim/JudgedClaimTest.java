package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.reports.internal.RunFolder;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;
import sparsebench.reports.internal.table.Run;

/** Each case gives the measured quantity in each replicate, and the verdict it must lead to. */
class JudgedClaimTest {
  private final RunFolder run = new RunFolder();

  @TempDir Path folder;

  private JudgedClaim judge(Claim claim) throws IOException {
    return JudgedClaim.of(Run.read(run.write(folder))).stream()
        .filter(judgement -> judgement.claim().equals(claim))
        .findFirst()
        .orElseThrow();
  }

  private ClaimVerdict verdict(Claim claim) throws IOException {
    return judge(claim).finding().verdict();
  }

  private static List<Double> values(String text) {
    return List.of(text.split(" ", -1)).stream().map(Double::valueOf).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, 290 300 310, HOLDS",
    "0.8, 20 21 22, DOES_NOT_HOLD",
    "0.8, 60 300 900, NOT_SETTLED",
    "0.8, 300 300, NOT_SETTLED",
    "0.1, 20 21 22, NOT_SETTLED"
  })
  void peakSpeed(double rho, String ratios, ClaimVerdict expected) throws IOException {
    run.experiment("speed-ratio");
    // A run stores one solver's trials together, and quadratic need not be the first.
    for (String solver : List.of("coordinate", "quadratic", "proximal")) {
      int replicate = 0;
      for (double ratio : values(ratios)) {
        replicate++;
        run.pathTime(rho, replicate, 0.01, solver, 1, replicate);
        run.pathTime(
            rho,
            replicate,
            0.01,
            solver,
            0.001,
            replicate * (solver.equals("coordinate") ? ratio : 1));
      }
    }
    assertThat(verdict(SpeedClaims.PEAK)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-13, 0.9 1 1.1, HOLDS",
    "1e-13, 5 5.5 6, DOES_NOT_HOLD",
    "1e-9, 0.9 1 1.1, DOES_NOT_HOLD",
    "1e-13, 1 2 4, NOT_SETTLED",
    "1e-13, 0.1, NOT_SETTLED"
  })
  void precisionForFree(double distance, String times, ClaimVerdict expected) throws IOException {
    run.experiment("accuracy-cpu");
    int replicate = 0;
    for (double time : values(times)) {
      replicate++;
      for (int p : List.of(100, 1000)) {
        // Only the larger size is in doubt, and the smaller must not outvote it.
        run.trial(p, 0.1, replicate, "quadratic", p == 100 ? 0.001 : time, distance);
        run.trial(p, 0.1, replicate, "coordinate", 1, 0.1).put("tolerance", 0.1);
        run.trial(p, 0.1, replicate, "coordinate", 1000, 1e-9).put("tolerance", 1e-9);
      }
    }
    JudgedClaim judged = judge(SpeedClaims.PRECISION_FOR_FREE);
    assertThat(judged.finding().verdict()).isEqualTo(expected);
    assertThat(judged.line()).contains("(coordinate for glmnet)");
  }

  @Test
  void glmnetAtItsDefaultIsTheRivalWhenItRan() throws IOException {
    run.experiment("accuracy-cpu");
    for (int replicate = 0; replicate < 3; replicate++) {
      run.trial(100, 0.1, replicate, "quadratic", 1, 1e-14);
      run.trial(100, 0.1, replicate, "coordinate", 0.01, 1).put("tolerance", 0.1);
      run.trial(100, 0.1, replicate, "glmnet", 0.01, 5).put("tolerance", 0.1);
      run.trial(100, 0.1, replicate, "glmnet", 4, 0.1)
          .put("tolerance", 1e-7)
          .put("label", "default");
    }
    assertThat(judge(SpeedClaims.PRECISION_FOR_FREE).line())
        .contains(": holds;", "glmnet's: 0.25 (");
  }

  @ParameterizedTest
  @CsvSource({
    "1 1.1 1.2, HOLDS",
    "4 4.2 4.4, DOES_NOT_HOLD",
    "0.2 0.21 0.22, DOES_NOT_HOLD",
    "1 2 3, NOT_SETTLED",
    "1 1, NOT_SETTLED"
  })
  void correlation(String slowdowns, ClaimVerdict expected) throws IOException {
    run.experiment("accuracy-cpu");
    int replicate = 0;
    for (double slowdown : values(slowdowns)) {
      replicate++;
      run.trial(100, 0.8, replicate, "quadratic", replicate * slowdown, 0);
      run.trial(100, 0.4, replicate, "quadratic", 99, 0);
      run.trial(100, 0.1, replicate, "quadratic", replicate, 0);
    }
    assertThat(verdict(SpeedClaims.CORRELATION)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "5 6 7, HOLDS",
    "0.2 0.3 0.25, DOES_NOT_HOLD",
    "0.5 1 3, NOT_SETTLED",
    "9, NOT_SETTLED"
  })
  void fenchel(String earlyRatios, ClaimVerdict expected) throws IOException {
    run.experiment("convergence");
    int replicate = 0;
    for (double ratio : values(earlyRatios)) {
      replicate++;
      for (int i = 0; i < 8; i++) {
        run.add(new IterationGaps(replicate, i / 4, 1, i, 0, ratio, 0, 0, i % 4 < 2 ? 1 : 1e-12));
      }
    }
    assertThat(verdict(AnswerClaims.FENCHEL)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 12 13 14, HOLDS",
    "true, 0 0 0, DOES_NOT_HOLD",
    "true, -3 2 9, NOT_SETTLED",
    "true, 13, NOT_SETTLED",
    "false, 13, HOLDS",
    "false, 0, DOES_NOT_HOLD"
  })
  void markers(boolean simulated, String extras, ClaimVerdict expected) throws IOException {
    run.experiment("qtl");
    int replicate = 0;
    for (double extra : values(extras)) {
      replicate++;
      for (int i = 0; i < 40 + extra; i++) {
        run.add(
            new SelectedMarker("", simulated, replicate, "", i < 20 ? "exact" : "rough", "", 1, 0));
      }
    }
    assertThat(verdict(AnswerClaims.MARKERS)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.05 0.06 0.07, HOLDS",
    "-0.05 -0.06 -0.07, DOES_NOT_HOLD",
    "-0.05 0.01 0.07, NOT_SETTLED",
    "0.05 0.05, NOT_SETTLED"
  })
  void support(String gains, ClaimVerdict expected) throws IOException {
    run.experiment("support");
    int replicate = 0;
    for (double gain : values(gains)) {
      replicate++;
      for (int n : List.of(50, 200)) {
        double[] one = {1};
        double low = 0.3 + (n == 50 ? gain : 0.2);
        run.add(new PathErrors(replicate, n, 100, "", "exact", one, one, new double[] {0.3}));
        run.add(new PathErrors(replicate, n, 100, "", "low", one, one, new double[] {low}));
      }
    }
    assertThat(verdict(AnswerClaims.SUPPORT)).isEqualTo(expected);
  }

  private void highPrecision(List<Double> ratios, int failures) {
    for (int i = 0; i < ratios.size() + failures; i++) {
      run.trial(100, 0.8, i, "quadratic", 1, 0);
      run.trial(100, 0.8, i, "glmnet", i < ratios.size() ? ratios.get(i) : 1e-6, 0.01)
          .put("label", "high")
          .put("status", i < ratios.size() ? "ok" : "timeout");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8 9 10, 0, HOLDS, From 3 problems",
    "2 2.1 2.2, 0, DOES_NOT_HOLD, From 3 problems",
    "3 6 12, 0, NOT_SETTLED, From 3 problems",
    "10 10, 0, NOT_SETTLED, Only 2 problems",
    "8 9 10 9 8, 1, HOLDS, 1 of its 12 trials failed and",
    "8 9 10 9 8, 2, NOT_SETTLED, 2 of its 14 trials failed"
  })
  void factorOfTen(String ratios, int failures, ClaimVerdict expected, String note)
      throws IOException {
    run.experiment("support");
    highPrecision(values(ratios), failures);
    Evidence finding = judge(SpeedClaims.FACTOR_OF_TEN).finding();
    assertThat(finding.verdict()).isEqualTo(expected);
    assertThat(finding.notes()).anyMatch(text -> text.startsWith(note));
  }

  @Test
  void theIntervalIsStudentsOnTheLogScale() throws IOException {
    run.experiment("mine", "support", 100);
    highPrecision(List.of(5.0, 10.0, 20.0), 0);
    Evidence finding = judge(SpeedClaims.FACTOR_OF_TEN).finding();
    // The logs have deviation ln 2, so the bounds are 10 * 2^(+-4.3027 / sqrt 3).
    assertThat(finding.ours()).isEqualTo("glmnet takes 10 (1.79 to 55.9) times as long");
    assertThat(String.join(" ", finding.notes())).contains("6 of 100 trials", "Judged on mine");
  }

  @Test
  void aClaimWithoutItsExperimentIsNotSettled() throws IOException {
    assertThat(JudgedClaim.of(Run.read(run.write(folder))))
        .hasSize(7)
        .allMatch(
            judged -> !judged.tested() && judged.finding().verdict() == ClaimVerdict.NOT_SETTLED);
  }
}
