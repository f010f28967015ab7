package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeedClaimsTest extends ClaimCases {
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
}
