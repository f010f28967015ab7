package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.reports.internal.RunFolder;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TableRow.PathSteps;
import sparsebench.reports.internal.results.TableRow.PathTimes;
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

  private void exactAndRough(double distance, String times) {
    run.experiment("accuracy-cpu");
    int replicate = 0;
    for (double time : values(times)) {
      replicate++;
      for (int p : List.of(100, 1000)) {
        // Only the larger size is in doubt, and the smaller must not outvote it.
        run.trial(p, 0.1, replicate, "quadratic", p == 100 ? 0.001 : time, distance);
        run.trial(p, 0.1, replicate, "coordinate-full", 1, 0.1).put("label", "rough");
        run.trial(p, 0.1, replicate, "coordinate-full", 1000, 1e-9).put("tolerance", 1e-9);
      }
    }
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
    exactAndRough(distance, times);
    JudgedClaim judged = judge(SpeedClaims.PRECISION_FOR_FREE);
    assertThat(judged.finding().verdict()).isEqualTo(expected);
    assertThat(judged.line()).contains("(coordinate-full for glmnet)");
  }

  @ParameterizedTest
  @CsvSource({
    "not-converged, 0.5, DOES_NOT_HOLD, D at most 0.5;",
    "not-converged, 1e-12, NOT_SETTLED, D at most 1e-12;",
    "timeout, NaN, NOT_SETTLED, D at most 1e-13;"
  })
  void oneFailureOfTheExactSolverIsNotDropped(
      String status, double distance, ClaimVerdict expected, String ours) throws IOException {
    exactAndRough(1e-13, "1 1 1 1 1 1 1 1 1 1");
    run.trial(100, 0.1, 11, "quadratic", 1, distance).put("status", status);
    Evidence finding = judge(SpeedClaims.PRECISION_FOR_FREE).finding();
    assertThat(finding.verdict()).isEqualTo(expected);
    assertThat(finding.ours()).startsWith(ours);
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
      run.trial(100, 0.1, replicate, "quadrupen", 12, 1e-14);
    }
    assertThat(judge(SpeedClaims.PRECISION_FOR_FREE).line())
        .contains(": holds;", "glmnet's: 0.25 (", "That of quadrupen: 3 (");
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

  @Test
  void aFailureAtHighCorrelationIsNotLeftOut() throws IOException {
    run.experiment("accuracy-cpu");
    for (int replicate = 0; replicate < 20; replicate++) {
      run.trial(100, 0.1, replicate, "quadratic", 1, 0);
      run.trial(100, 0.8, replicate, "quadratic", 1, 0)
          .put("status", replicate == 0 ? "timeout" : "ok");
    }
    assertThat(verdict(SpeedClaims.CORRELATION)).isEqualTo(ClaimVerdict.NOT_SETTLED);
  }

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

  /** Each result is glmnet's time over quadratic's, or how it failed. */
  private void highPrecision(String results) {
    int replicate = 0;
    for (String result : results.split(" ", -1)) {
      boolean ok = Character.isDigit(result.charAt(0));
      run.trial(100, 0.8, ++replicate, "quadratic", 1, 0);
      run.trial(100, 0.8, replicate, "glmnet", ok ? Double.parseDouble(result) : 1e-6, 0.01)
          .put("label", "high")
          .put("status", ok ? "ok" : result);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "8 9 10, HOLDS, From 3 problems",
    "2 2.1 2.2, DOES_NOT_HOLD, From 3 problems",
    "3 6 12, NOT_SETTLED, From 3 problems",
    "10 10, NOT_SETTLED, Only 2 problems",
    "50 timeout skipped, HOLDS, A rival did not finish 2 trials",
    "1 1 1 1 1 1 1 1 1 1 timeout, NOT_SETTLED, A rival did not finish 1 trial",
    "8 9 10 9 8 9 crashed, NOT_SETTLED, 1 trial failed"
  })
  void factorOfTen(String results, ClaimVerdict expected, String note) throws IOException {
    run.experiment("support");
    highPrecision(results);
    Evidence finding = judge(SpeedClaims.FACTOR_OF_TEN).finding();
    assertThat(finding.verdict()).isEqualTo(expected);
    assertThat(finding.notes()).anyMatch(text -> text.startsWith(note));
  }

  @Test
  void theAuthorsOwnRatioStandsBesideOurs() throws IOException {
    run.experiment("support");
    highPrecision("60 60 60");
    for (int replicate = 1; replicate <= 3; replicate++) {
      run.trial(100, 0.8, replicate, "quadrupen", 20, 0);
    }
    assertThat(judge(SpeedClaims.FACTOR_OF_TEN).line())
        .contains(": holds; glmnet takes 60 (", "and 3 (3 to 3) times as long as quadrupen");
  }

  @Test
  void theIntervalIsStudentsOnTheLogScale() throws IOException {
    run.experiment("mine", "support", 100);
    highPrecision("5 10 20");
    Evidence finding = judge(SpeedClaims.FACTOR_OF_TEN).finding();
    // The logs have deviation ln 2, so the bounds are 10 * 2^(+-4.3027 / sqrt 3).
    assertThat(finding.ours()).isEqualTo("glmnet takes 10 (1.79 to 55.9) times as long");
    assertThat(String.join(" ", finding.notes())).contains("6 of 100 trials", "Judged on mine");
  }

  @Test
  void aClaimWithoutItsExperimentIsNotSettled() throws IOException {
    assertThat(JudgedClaim.of(Run.read(run.write(folder))))
        .hasSize(8)
        .noneMatch(JudgedClaim::tested)
        .extracting(judged -> judged.finding().verdict())
        .containsOnly(ClaimVerdict.NOT_SETTLED, ClaimVerdict.THEOREM)
        .containsOnlyOnce(ClaimVerdict.THEOREM);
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

  /** The shares are of the exact solver's test error, at the second of two penalties. */
  @ParameterizedTest
  @CsvSource({
    "1.2 1.21 1.22, HOLDS",
    "0.8 0.81 0.82, DOES_NOT_HOLD",
    "0.995 0.995 0.995, HOLDS",
    "0.7 1 1.3, NOT_SETTLED",
    "0.9 0.92 0.94, NOT_SETTLED",
    "0.8 0.8, NOT_SETTLED"
  })
  void prediction(String shares, ClaimVerdict expected) throws IOException {
    run.experiment("support", "support", values(shares).size(), 0);
    double[] penalties = {1, 0.1};
    int replicate = 0;
    for (double share : values(shares)) {
      replicate++;
      run.add(
          new PathErrors(
              replicate, 50, 100, "", "exact", penalties, new double[] {5, replicate}, penalties));
      run.add(
          new PathErrors(
              replicate,
              50,
              100,
              "glmnet",
              "medium",
              penalties,
              new double[] {6, share * replicate},
              penalties));
    }
    assertThat(verdict(PredictionClaim.PREDICTION)).isEqualTo(expected);
  }
}
