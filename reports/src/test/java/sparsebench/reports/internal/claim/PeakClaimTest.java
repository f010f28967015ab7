package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.reports.internal.results.TableRow.PathSteps;
import sparsebench.reports.internal.results.TableRow.PathTimes;

class PeakClaimTest extends ClaimCases {
  /** A map of two cells for each rival. Only the first one's is slow, by these ratios. */
  private void maps(double rho, String ratios, String... rivals) {
    // A run stores one solver's trials together, and quadratic need not be the first.
    for (String solver : Stream.concat(Stream.of(rivals), Stream.of("quadratic")).toList()) {
      int replicate = 0;
      for (double ratio : values(ratios)) {
        replicate++;
        run.pathTime(rho, replicate, 0.01, solver, 1, replicate);
        double slowdown = solver.equals(rivals[0]) ? ratio : 1;
        run.pathTime(rho, replicate, 0.01, solver, 0.001, replicate * slowdown);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, 290 300 310, -plain, HOLDS",
    "0.8, 20 21 22, -plain, NOT_REPRODUCED",
    "0.8, 60 300 900, -plain, NOT_SETTLED",
    "0.8, 300 300, -plain, NOT_SETTLED",
    "0.1, 20 21 22, -plain, NOT_SETTLED",
    // Rivals better than the paper's can bear it out, but not refute it.
    "0.8, 290 300 310, '', HOLDS",
    "0.8, 20 21 22, '', NOT_SETTLED"
  })
  void peakSpeed(double rho, String ratios, String variant, ClaimVerdict expected)
      throws IOException {
    run.experiment("speed-ratio");
    maps(rho, ratios, "coordinate" + variant, "proximal" + variant);
    assertThat(verdict(PeakClaim.PEAK)).isEqualTo(expected);
  }

  @Test
  void thePeakIsGivenForPlainAndTunedRivals() throws IOException {
    run.experiment("speed-ratio");
    maps(0.8, "40 40 40", "coordinate-plain", "proximal-plain", "proximal");
    assertThat(judge(PeakClaim.PEAK).finding().ours())
        .matches("up to 40 .* than coordinate-plain.*; up to 1 .* than proximal.*");
  }

  /** The maps are at λ₂ = 0.01, and the time limit is 60 s. */
  @ParameterizedTest
  @CsvSource({
    "20 21 22, 0.001, 0.1, timeout, HOLDS, over 600 (",
    "20 21 22, 0.001, 1, timeout, NOT_SETTLED, over 60 (",
    "20 21 22, 0.001, 0.1, not-converged, NOT_SETTLED, up to 21 (",
    "20 21 22, 0.001, 0.1, crashed, NOT_SETTLED, up to 21 (",
    "290 300 310, 0.001, 0.1, crashed, HOLDS, up to 300 (",
    "290 300 310, 0.01, 0.1, crashed, NOT_SETTLED, up to 300 ("
  })
  void aRivalsFailuresDoNotVanishFromThePeak(
      String ratios,
      double lambda2,
      double exact,
      String status,
      ClaimVerdict expected,
      String ours)
      throws IOException {
    run.experiment("speed-ratio");
    maps(0.8, ratios, "coordinate-plain", "proximal-plain");
    for (int replicate = 4; replicate < 7; replicate++) {
      run.trial(100, 0.8, replicate, "quadratic", exact, 0).put("s", 30).put("lambda2", lambda2);
      run.trial(100, 0.8, replicate, "coordinate-plain", 1, 0)
          .put("s", 30)
          .put("lambda2", lambda2)
          .put("status", status);
    }
    Evidence finding = judge(PeakClaim.PEAK).finding();
    assertThat(finding.verdict()).isEqualTo(expected);
    assertThat(finding.ours()).startsWith(ours);
  }

  /**
   * Three replicates of a path whose first penalty takes 9 s and whose second takes {@code second}.
   */
  private void paths(String solver, double second) {
    for (int replicate = 1; replicate <= 3; replicate++) {
      run.add(
          PathSteps.of(
              new PathTimes(
                  "r" + replicate,
                  "",
                  replicate,
                  50,
                  100,
                  30,
                  0.8,
                  0.01,
                  solver,
                  new float[] {1, 0.001f},
                  new float[] {9, (float) (9 + second)})));
    }
  }

  @ParameterizedTest
  @CsvSource({"11, 0, NOT_REPRODUCED", "291, 0, HOLDS", "11, 21, DOES_NOT_HOLD", "11, 291, HOLDS"})
  void eitherReadingOfEitherCodeCanBearThePeakOut(double ours, double theirs, ClaimVerdict expected)
      throws IOException {
    run.experiment("speed-ratio");
    paths("quadratic", 1);
    paths("proximal-plain", 1);
    paths("coordinate-plain", ours);
    if (theirs > 0) {
      paths("quadrupen[quadratic]", 2);
      paths("quadrupen[proximal]", 2);
      paths("quadrupen[coordinate]", 2 * theirs);
    }
    Evidence finding = judge(PeakClaim.PEAK).finding();
    assertThat(finding.verdict()).isEqualTo(expected);
    assertThat(finding.ours())
        .startsWith("up to " + (int) ((9 + ours) / 10) + " (")
        .contains("or " + (int) ours + " (");
    assertThat(finding.ours().contains("quadrupen[coordinate], or " + (int) theirs + " ("))
        .isEqualTo(theirs > 0);
  }
}
