package sparsebench.reports.internal.claim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.reports.internal.results.TableRow.PathErrors;

class PredictionClaimTest extends ClaimCases {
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
