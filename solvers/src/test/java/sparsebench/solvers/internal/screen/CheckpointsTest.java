package sparsebench.solvers.internal.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.matrix.DenseMatrix;

class CheckpointsTest {
  @ParameterizedTest
  @CsvSource({"1, 20", "3, 20", "12, 9", "50, 1", "50, 2", "50, 8", "50, 30", "1100, 12"})
  void theBoundHoldsOnAnyResidualsAndIsExactOnFew(int rows, int count) {
    Random random = new Random(rows);
    double[][] x = Samples.gaussian(random, rows, 21, 0.5).columns();
    double[][] residuals = Samples.gaussian(random, rows, count, 0.99).columns();
    double[] lambdas = new double[count];
    Arrays.setAll(lambdas, b -> Math.pow(0.97, b));
    double[] norms =
        Arrays.stream(x).mapToDouble(column -> Math.sqrt(Textbook.dot(column, column))).toArray();
    Checkpoints checkpoints =
        new Checkpoints(
            new DenseMatrix(x, new Effort(1)), IntStream.range(0, x.length).toArray(), norms);
    checkpoints.measure(residuals, lambdas, 1);
    for (int j = 0; j < x.length; j++) {

      double leastWeight = 0;
      for (int b = 0; b < count; b++) {
        double exact = Math.abs(Textbook.dot(x[j], residuals[b]));
        assertThat(Math.abs(checkpoints.estimate(j, b)) + checkpoints.error(j, b))
            .isBetween(exact, exact + (count <= 8 ? 1e-10 : 2));
        leastWeight = Math.max(leastWeight, exact / lambdas[b]);
      }
      double[] weights = new double[x.length];
      weights[j] = leastWeight * (1 - 1e-12);
      assertThat(checkpoints.firstUncleared(j, weights)).isEqualTo(j);
      weights[j] = leastWeight + (count <= 8 ? 1e-9 : 4);
      assertThat(checkpoints.firstUncleared(j, weights)).isGreaterThan(j);
    }
  }
}
