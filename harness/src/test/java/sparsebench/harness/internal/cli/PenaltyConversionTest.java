package sparsebench.harness.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The conversions in docs/fit.md. The expected intercepts and coefficients were computed by glmnet
 * 4.1.8 with {@code thresh = 1e-20}, and by scikit-learn 1.2.1 with {@code tol} at most 1e-14.
 */
class PenaltyConversionTest {
  private static final String DATA =
      """
      y,class,w,a,b,c
      3.1,0,1,1.2,30,0.5
      4.9,1,2,2.9,41,0.1
      2.2,0,1,0.4,52,0.9
      6.3,1,3,3.8,25,0.4
      4.1,1,1,1.7,38,0.8
      5.5,0,1,3.1,47,0.2
      1.4,0,2,0.9,60,0.3
      7.0,1,1,4.4,33,0.7
      3.3,1,1,2.0,55,0.6
      2.8,0,4,2.3,58,0.2
      """;

  private static final double N = 10;
  private static final double TOTAL_WEIGHT = 17;

  /** glmnet's {@code alpha} and scikit-learn's {@code l1_ratio}. */
  private static final double MIX = 0.7;

  private static final String SQUARED = "--response y --exclude class,w";
  private static final String WEIGHTED = "--response y --exclude class --observation-weights w";
  private static final String LOGISTIC = "--response class --loss logistic --exclude y";

  @TempDir Path folder;

  private void expect(String flags, double lambda1, double lambda2, double... expected)
      throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), DATA);
    JsonNode point =
        Invocation.of("fit", file, flags, "--format json --lambda1", lambda1, "--lambda2", lambda2)
            .json()
            .at("/path/0");
    assertThat(
            Stream.of("/intercept", "/coefficients/a", "/coefficients/b", "/coefficients/c")
                .mapToDouble(key -> point.at(key).asDouble())
                .toArray())
        .as(flags)
        .containsExactly(expected, within(1e-6));
  }

  /** Of y, with the sum of the weights for divisor. */
  private static double standardDeviation(boolean weighted) {
    double[] sums = new double[3];
    for (String[] row : DATA.lines().skip(1).map(line -> line.split(",")).toList()) {
      for (int power = 0; power < sums.length; power++) {
        sums[power] +=
            (weighted ? Double.parseDouble(row[2]) : 1)
                * Math.pow(Double.parseDouble(row[0]), power);
      }
    }
    return Math.sqrt(sums[2] / sums[0] - Math.pow(sums[1] / sums[0], 2));
  }

  @Test
  void glmnetGaussian() throws IOException {
    double lambda = 0.2;
    double lambda1 = MIX * lambda * Math.sqrt(N);
    double lambda2 = (1 - MIX) * lambda / standardDeviation(false);
    expect(SQUARED, lambda1, lambda2, 3.46666035, 0.990967133, -0.0383965286, 0.0626635417);
    // lower.limits = 0
    expect(SQUARED + " --non-negative", lambda1, lambda2, 1.03908952, 1.20501748, 0, 0.607491094);
    lambda1 = MIX * lambda * Math.sqrt(TOTAL_WEIGHT);
    lambda2 = (1 - MIX) * lambda / standardDeviation(true);
    expect(WEIGHTED, lambda1, lambda2, 3.97101066, 0.920312803, -0.0494472731, 0.0673400928);
  }

  @Test
  void glmnetBinomial() throws IOException {
    double lambda = 0.05;
    double lambda1 = MIX * lambda * Math.sqrt(N);
    double lambda2 = (1 - MIX) * lambda;
    expect(LOGISTIC + ",w", lambda1, lambda2, -2.65948195, 1.15559759, -0.0255375233, 2.75804279);
    expect(LOGISTIC + ",w --non-negative", lambda1, lambda2, -4.17584043, 1.26444688, 0, 3.0556234);
    lambda1 = MIX * lambda * Math.sqrt(TOTAL_WEIGHT);
    String weighted = LOGISTIC + " --observation-weights w";
    expect(weighted, lambda1, lambda2, -0.378068912, 1.06249138, -0.0661397454, 2.02174895);
  }

  @Test
  void scikitLearnElasticNetAndRidge() throws IOException {
    double alpha = 0.02;
    String flags = SQUARED + " --no-normalize";
    double sum = N * alpha;
    expect(flags, sum * MIX, sum * (1 - MIX), 3.10195182, 1.13431436, -0.0423266158, 0.51338939);
    // Ridge(alpha=2)
    expect(flags, 0, 2, 4.25966376, 0.938882342, -0.0542307343, 0.105962898);
    flags = WEIGHTED + " --no-normalize";
    sum = TOTAL_WEIGHT * alpha;
    expect(flags, sum * MIX, sum * (1 - MIX), 3.67558008, 1.05042409, -0.0530314325, 0.440579297);
  }

  @Test
  void scikitLearnLogisticRegression() throws IOException {
    double c = 4;
    String flags = LOGISTIC + ",w --no-normalize";
    expect(flags, MIX / c, (1 - MIX) / c, -0.6982565, 1.12777825, -0.0539225685, 1.3548033);
  }
}
