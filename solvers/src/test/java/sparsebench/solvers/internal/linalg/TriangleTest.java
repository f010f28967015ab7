package sparsebench.solvers.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;

class TriangleTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "7, 3", "8, 8", "23, 9", "24, 16", "53, 5", "53, 13"})
  void everySubstitutionUndoesItsProduct(int size, int count) {
    Random random = new Random(size);
    Triangle lower = new Triangle();
    lower.size = size;
    lower.rows = new double[size][];
    Arrays.setAll(lower.rows, i -> Samples.fill(i + 1, () -> 1 + random.nextDouble()));
    lower.inverseDiagonal =
        IntStream.range(0, size).mapToDouble(i -> 1 / lower.rows[i][i]).toArray();
    double[][] wanted = new double[count][];
    Arrays.setAll(wanted, q -> Samples.fill(size, random::nextGaussian));
    double[][] images = new double[count][];
    Arrays.setAll(
        images,
        q -> Arrays.stream(lower.rows).mapToDouble(row -> Textbook.dot(row, wanted[q])).toArray());

    double[] resumed = images[0].clone();
    System.arraycopy(wanted[0], 0, resumed, 0, size / 5);
    lower.solveForward(resumed, size / 5);
    assertThat(resumed).containsExactly(wanted[0], within(1e-9));

    lower.solveForward(images, count);
    for (int q = 0; q < count; q++) {
      assertThat(images[q]).containsExactly(wanted[q], within(1e-9));
    }

    double[] transposed = new double[size];
    Arrays.setAll(
        transposed,
        j -> IntStream.range(j, size).mapToDouble(i -> lower.rows[i][j] * wanted[0][i]).sum());
    lower.solveBackward(transposed);
    assertThat(transposed).containsExactly(wanted[0], within(1e-9));
  }
}
