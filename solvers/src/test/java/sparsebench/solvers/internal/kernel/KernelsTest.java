package sparsebench.solvers.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sparsebench.solvers.Samples;
import sparsebench.solvers.Textbook;

/** Both twins against the definitions, at lengths and counts around every tile's edge. */
class KernelsTest {
  private static final int ROWS = 19;

  private final Random random = new Random(1);

  static Stream<Arguments> cases() {
    return IntStream.of(0, 1, 3, 7, 8, 9, 31, 32, 33, 71)
        .boxed()
        .flatMap(
            length ->
                Stream.of(Kernels.scalar(), VectorKernels.create())
                    .map(k -> Arguments.of(k, length)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void dotsStopAtTheLengthAndTheRange(Kernels kernels, int length) {
    double[][] rows = matrix(ROWS, length + 5);
    double[] x = vector(length + 5);
    double[] out = new double[ROWS];
    kernels.dots(rows, 1, ROWS - 1, x, length, out);
    for (int r = 0; r < ROWS; r++) {
      double expected = Textbook.dot(Arrays.copyOf(rows[r], length), x);
      assertThat(kernels.dot(rows[r], x, length)).isCloseTo(expected, within(1e-12));
      assertThat(out[r]).isCloseTo(r == 0 || r == ROWS - 1 ? 0 : expected, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void combinationsLeaveTheRestAlone(Kernels kernels, int length) {
    double[][] rows = matrix(ROWS, length + 5);
    double[] factors = vector(ROWS);
    double[] y = vector(length + 5);
    double[] expected = y.clone();
    for (int r = 0; r < ROWS; r++) {
      for (int i = 0; i < length; i++) {
        expected[i] -= factors[r] * rows[r][i];
      }
    }
    kernels.addScaled(-factors[0], rows[0], y, length);
    kernels.subtractCombination(rows, 1, ROWS, factors, y, length);
    assertThat(y).containsExactly(expected, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void panelProductsAreAddedToTheOutput(Kernels kernels, int length) {
    double[][] rows = matrix(ROWS, length + 2);
    double[][] vectors = matrix(PANEL, length + 2);
    double[] panel = new double[PANEL * length];
    Kernels.pack(vectors, 0, PANEL, 2, length, panel);
    double[] out = Samples.fill(PANEL * ROWS, () -> 1);
    kernels.addPanelProducts(rows, ROWS, 2, length, panel, out);
    for (int at = 0; at < out.length; at++) {
      double expected = 1 + Textbook.dot(tail(rows[at / PANEL]), tail(vectors[at % PANEL]));
      assertThat(out[at]).isCloseTo(expected, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void panelCombinationsAreSubtractedFromOneVector(Kernels kernels, int length) {
    double[][] rows = matrix(ROWS, length);
    double[] panel = vector(PANEL * ROWS);
    double[] y = vector(length);
    double[][] out = matrix(PANEL, length);
    kernels.subtractPanelCombinations(rows, ROWS, panel, y, out);
    for (int q = 0; q < PANEL; q++) {
      double[] expected = y.clone();
      for (int r = 0; r < ROWS; r++) {
        for (int i = 0; i < length; i++) {
          expected[i] -= panel[PANEL * r + q] * rows[r][i];
        }
      }
      assertThat(out[q]).containsExactly(expected, within(1e-12));
    }
  }

  private static double[] tail(double[] values) {
    return Arrays.copyOfRange(values, 2, values.length);
  }

  private double[] vector(int length) {
    return Samples.fill(length, random::nextGaussian);
  }

  private double[][] matrix(int rows, int length) {
    return Stream.generate(() -> vector(length)).limit(rows).toArray(double[][]::new);
  }
}
