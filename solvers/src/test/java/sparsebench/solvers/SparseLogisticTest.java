package sparsebench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Newton's method on sparse X keeps both its digits and its sparsity. */
class SparseLogisticTest {
  @ParameterizedTest
  @CsvSource({"1e3, 0", "1e5, 0", "1e6, 0", "1e7, 0", "1e7, 1e-18"})
  void aColumnThatIsMostlyItsWeightedMeanIsSolvedAsItsDeviationsAre(double mean, double light) {
    Random random = new Random(1);
    double[] x = new double[2000];
    double[] y = new double[x.length];
    double[] weights = Samples.fill(x.length, () -> light);
    for (int i = 0; i < 800; i++) {
      x[i] = mean + random.nextGaussian();
      y[i] = x[i] - mean + random.nextGaussian() > 0 ? 1 : 0;
      weights[i] = 1;
    }
    double[][] deviations = {Arrays.stream(x).map(value -> value - mean).toArray()};
    PathPoint expected = solve(Problem.ofColumns(deviations, y), weights);
    SparseColumns sparse = Samples.compress(new double[][] {x});
    for (SparseColumns columns : List.of(sparse, sparse.centred())) {
      PathPoint point = solve(Problem.ofSparseColumns(columns, y), weights);
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.objective()).isCloseTo(expected.objective(), within(1e-6));
      assertThat(point.coefficients()).containsExactly(expected.coefficients(), within(1e-7));
    }
  }

  private static PathPoint solve(Problem data, double[] weights) {
    Problem problem = data.withLoss(Loss.LOGISTIC).withObservationWeights(weights);
    return Solvers.quadratic().solve(problem, 1).get(0);
  }

  @Test
  void unpenalizedColumnsAreCertifiedInAHeapTooSmallForThemDense()
      throws IOException, InterruptedException {
    Process fork =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Tall.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(fork.getInputStream().readAllBytes(), UTF_8);
    assertThat(fork.waitFor()).as(output).isZero();
  }

  /** Solves on 100,000 × 200 with 20,000 entries, which would take 160 MB if dense. */
  static final class Tall {
    private Tall() {}

    public static void main(String[] arguments) {
      Random random = new Random(1);
      int rows = 100_000;
      int[] starts = IntStream.rangeClosed(0, 200).map(j -> 100 * j).toArray();
      int[] indices = new int[20_000];
      Arrays.setAll(indices, k -> k % 100 * 1000 + random.nextInt(1000));
      double[] values = Samples.fill(indices.length, random::nextGaussian);
      double[] y = Samples.fill(rows, () -> random.nextInt(2));
      Problem plain = Problem.ofSparseColumns(rows, starts, indices, values, y);
      Problem logistic = plain.withLoss(Loss.LOGISTIC);
      double[] weights = IntStream.range(0, 200).mapToDouble(j -> j % 2).toArray();
      assertProved(plain.withNonNegative(true), 0);
      assertProved(logistic, 0);
      assertProved(logistic.withPenalty(Penalty.elasticNet(weights)), 1);
    }

    private static void assertProved(Problem problem, double lambda) {
      PathPoint point = Solvers.quadratic().solve(problem, lambda).get(0);
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.gap()).isLessThan(1e-10 * point.objective());
    }
  }
}
