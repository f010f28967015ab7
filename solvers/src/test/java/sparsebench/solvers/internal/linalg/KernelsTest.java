package sparsebench.solvers.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
  void expAndLog1pAreRightToTheLastPlaces(Kernels kernels, int length) {
    int padded = Kernels.padded(length);
    for (double size : new double[] {0, 1e-300, 1e-9, 0.4, 1, 30, 700}) {
      double[] x = Samples.fill(padded + 1, () -> size * (2 * random.nextDouble() - 1));
      double[] share = Arrays.stream(x).map(v -> Math.min(1, Math.abs(v))).toArray();
      double[] exp = x.clone();
      double[] log = share.clone();
      kernels.exp(exp, padded);
      Entrywise.log1p(log);
      for (int i = 0; i < padded; i++) {
        assertThat(exp[i]).isCloseTo(Math.exp(x[i]), within(2 * Math.ulp(exp[i])));
        assertThat(log[i]).isCloseTo(Math.log1p(share[i]), within(3 * Math.ulp(log[i])));
      }
      assertThat(exp[padded]).isEqualTo(x[padded]);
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
    kernels.addPanelProducts(rows, 0, ROWS, 2, length, panel, out);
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
    double[] y = vector(length + 3);
    double[][] out = Stream.generate(y::clone).limit(PANEL).toArray(double[][]::new);
    kernels.subtractPanelCombinations(rows, ROWS, panel, 4, out, length);
    for (int q = 0; q < PANEL; q++) {
      double[] expected = y.clone();
      for (int r = 0; r < ROWS && q < 4; r++) {
        for (int i = 0; i < length; i++) {
          expected[i] -= panel[PANEL * r + q] * rows[r][i];
        }
      }
      assertThat(out[q]).containsExactly(expected, within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aPairOfPanelsGivesEachOnesProducts(Kernels kernels, int length) {
    double[][] rows = matrix(ROWS, length + 2);
    double[][] panels = matrix(3, PANEL * length);
    double[][] outs = new double[3][PANEL * (ROWS + Kernels.TILE_ROWS)];
    kernels.addPairProducts(rows, 3, ROWS, 2, length, panels, outs, 1);
    for (int k = 0; k < outs.length; k++) {
      for (int at = 0; at < PANEL * ROWS; at++) {
        double expected =
            k == 0 || at < 3 * PANEL
                ? 0
                : Textbook.dot(tail(rows[at / PANEL]), member(panels[k], at % PANEL));
        assertThat(outs[k][at]).isCloseTo(expected, within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eliminationSolvesItsTriangle(Kernels kernels, int length) {
    double[][] rows = matrix(length, length);
    double[] scales = Samples.fill(length, () -> 0.1);
    double[] given = vector(PANEL * length);
    double[] panel = given.clone();
    kernels.eliminate(rows, 0, length, scales, panel);
    for (int at = 0; at < panel.length; at++) {
      double[] row = Arrays.copyOf(rows[at / PANEL], at / PANEL + 1);
      row[at / PANEL] = 10;
      assertThat(-Textbook.dot(row, member(panel, at % PANEL))).isCloseTo(given[at], within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void coarseProductsReadBothHalvesOfEachInt(Kernels kernels, int length) {
    int[] block = random.ints((long) Kernels.PAIRS * length).toArray();
    float[] panel = new float[PANEL * length];
    for (int at = 0; at < panel.length; at++) {
      panel[at] = random.nextFloat();
    }
    float[] out = new float[2 * Kernels.PAIRS * PANEL];
    Arrays.fill(out, Float.NaN);
    kernels.coarseProducts(block, panel, out);
    for (int at = 0; at < out.length; at++) {
      int shift = at / Kernels.PAIRS % 2 * Short.SIZE;
      double expected = 0;
      for (int i = 0; i < length; i++) {
        double entry = block[Kernels.PAIRS * i + at % Kernels.PAIRS] << shift;
        expected += entry * panel[PANEL * i + at / (2 * Kernels.PAIRS)];
      }
      assertThat((double) out[at]).isCloseTo(expected, within(1e-5 * Integer.MAX_VALUE));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void overlappingStretchesAreMultipliedByBlocksInTurn(Kernels kernels, int count) {
    double[][] rows = matrix(6, PANEL * count + 3);
    double[][] expected = Stream.of(rows).map(double[]::clone).toArray(double[][]::new);
    double[] blocks = Samples.fill(PANEL * PANEL * count, () -> random.nextGaussian() / 4);
    for (int r = 1; r < 5; r++) {
      for (int b = 0, at = 2; b < count; b++, at += PANEL - 1) {
        double[] stretch = Arrays.copyOfRange(expected[r], at, at + PANEL);
        double[] block = Arrays.copyOfRange(blocks, PANEL * PANEL * b, PANEL * PANEL * (b + 1));
        for (int q = 0; q < PANEL; q++) {
          expected[r][at + q] = Textbook.dot(stretch, member(block, q));
        }
      }
    }
    kernels.multiplyByBlocks(rows, 1, 2, blocks, count);
    for (int r = 0; r < rows.length; r++) {
      assertThat(rows[r]).containsExactly(expected[r], within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aPanelIsSearchedInEveryLane(Kernels kernels, int length) {
    double[] twos = Samples.fill(length + 1, () -> 2);
    double[] threes = Samples.fill(length + 1, () -> 3);
    double[] margins = {1, 2, 3, 4, 5, 6, 7, 8};
    double[] limits = {2, 3, 4, 5, 6, 7, 8, 9};
    for (int at = 0; at < PANEL * (length + 1); at++) {
      double[] panel = new double[PANEL * (length + 1)];
      panel[at] = 2 * margins[at % PANEL] - 3 * limits[at % PANEL];
      assertThat(kernels.firstAboveInPanel(panel, twos, margins, threes, limits, 0, length))
          .isEqualTo(length);
      panel[at] -= 0.1;
      assertThat(
              kernels.firstAboveInPanel(
                  panel, twos, margins, threes, limits, at / PANEL / 2, length))
          .isEqualTo(at / PANEL);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void searchesFindTheExtremeAnywhereWithinTheLength(Kernels kernels, int length) {
    for (int place = 0; place <= length; place++) {
      double[] c = Samples.fill(length + 1, () -> -0.5);
      double[] weight = Samples.fill(length + 1, () -> 2);
      double[] beta = new double[length + 1];
      c[place] = -6;
      double usual = length == 0 ? 0 : 0.5;
      assertThat(kernels.largestMagnitude(c, length)).isEqualTo(place < length ? 6 : usual);
      assertThat(kernels.largestRatio(c, weight, length)).isEqualTo(place < length ? 3 : usual / 2);
      assertThat(kernels.dotMagnitudes(weight, c, length))
          .isEqualTo(length + (place < length ? 11 : 0));
      assertThat(kernels.firstAbove(c, 1, weight, place / 2, length)).isEqualTo(place);
      assertThat(kernels.firstAbove(c, 1, weight, Math.min(place + 1, length), length))
          .isEqualTo(length);
      for (int sign = -1; sign <= 1; sign++) {
        beta[place] = sign;
        assertThat(kernels.largestMiss(beta, c, 1, weight, weight, length))
            .isEqualTo(place == length ? 0 : sign > 0 ? 4 : 2);
      }
      assertThat(kernels.largestRatio(new double[length], new double[length], length)).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aSparseColumnScattersIntoAPanelAndGathersFromIt(Kernels kernels, int length) {
    int[] indices = IntStream.range(0, length).map(k -> 2 * k).toArray();
    double[] values = vector(length);
    double[] factors = vector(2 * PANEL);
    double[] panel = new double[2 * PANEL * length];
    kernels.scatterPanel(indices, values, 0, length, factors, PANEL, panel);
    double[] out = Samples.fill(2 * PANEL, () -> 1);
    kernels.gatherPanel(new int[] {0, 1}, 2, new int[] {0, 0, length}, indices, values, panel, out);
    for (int at = 0; at < out.length; at++) {
      double expected = at < PANEL ? 1 : 1 - factors[at] * Textbook.dot(values, values);
      assertThat(out[at]).isCloseTo(expected, within(1e-12));
    }
  }

  @Test
  void aDotTooLongForTheCacheIsTheSameSum() {
    int length = (1 << 21) + 3;
    double[] ones = Samples.fill(length + 1, () -> 1);
    assertThat(VectorKernels.create().dot(ones, ones, length)).isEqualTo(length);
  }

  private static double[] member(double[] panel, int q) {
    return IntStream.range(0, panel.length / PANEL)
        .mapToDouble(i -> panel[PANEL * i + q])
        .toArray();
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
