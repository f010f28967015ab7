package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImputationTest {
  private static final double NA = Double.NaN;
  private static final double[] Y = {1, 4, 2, 9, 5, 7};

  private static Regression leastSquares(double[] column, boolean sparse) {
    double[][] x = {column};
    return Regression.of(
            sparse ? Problem.ofSparseColumns(Samples.compress(x), Y) : Problem.ofColumns(x, Y))
        .withLambda1(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFitsMeanStandsInThenAndLater(boolean sparse) {
    double[] column = {0, 3, NA, 9, NA, 4};
    Model model = leastSquares(column, sparse).withMeanImputation(true).fit().get(0);
    Model filled = leastSquares(new double[] {0, 3, 4, 9, 4, 4}, false).fit().get(0);
    assertThat(model.coefficients()).containsExactly(filled.coefficients(), within(1e-14));
    assertThat(model.predict(NA)).isCloseTo(filled.predict(4), within(1e-14));
    assertThat(filled.predict(NA)).isNaN();
    assertThat(column[2]).isNaN();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachFoldLearnsItsOwnMean(boolean sparse) {
    double error =
        leastSquares(new double[] {0, 2, NA, 10, 20, NA}, sparse)
            .withMeanImputation(true)
            .crossValidate(new int[] {0, 0, 0, 1, 1, 1})
            .error(0);
    // The first fold's line is 7/3 + 1.5(x − 1), and the second's 7 − 0.4(x − 15).
    double[] misses = {
      7 + 6.0 - 1, 7 + 5.2 - 4, 7 - 2, 7 / 3.0 + 13.5 - 9, 7 / 3.0 + 28.5 - 5, 7 / 3.0 - 7
    };
    assertThat(error).isCloseTo(Textbook.dot(misses, misses) / 6, within(1e-11));
  }

  @Test
  void aWeightOfTwoIsARepeatedRowInTheMeanToo() {
    Problem problem =
        Problem.ofColumns(new double[][] {{1, 4, NA}}, new double[] {1, 5, 2})
            .withObservationWeights(new double[] {2, 1, 1});
    Model model =
        Regression.of(problem)
            .withIntercept(false)
            .withMeanImputation(true)
            .withLambda1(0)
            .fit()
            .get(0);
    assertThat(model.predict(NA)).isCloseTo(model.predict(2), within(1e-14));
  }

  @Test
  void aColumnWithOneValueOrNoneIsConstant() {
    for (double[] column : new double[][] {{NA, NA, NA, NA, NA, NA}, {0.1, NA, 0.1, 0.1, NA, NA}}) {
      assertThat(leastSquares(column, false).withMeanImputation(true).fit().get(0).nonZeros())
          .isEmpty();
    }
    assertThatThrownBy(() -> leastSquares(new double[] {0, 3, NA, 9, 1, 4}, false).fit())
        .hasMessageContaining("not all finite");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aConstantStaysConstantInAnyStorage(boolean sparse) {
    double[] column = {0.1, NA, 0.1, 0.1, NA, NA};
    assertThat(leastSquares(column, sparse).withMeanImputation(true).fit().get(0).nonZeros())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void missingCallsDoNotSplitTheFrequencyOfCopies(boolean sparse) {
    SplittableRandom random = new SplittableRandom(3);
    double[][] x = new double[300][];
    Arrays.setAll(x, j -> random.ints(200, 0, 3).asDoubleStream().toArray());
    double[] y = Arrays.stream(x[150]).map(count -> count + random.nextDouble()).toArray();
    x[151] = x[150].clone();
    x[170] = Arrays.stream(x[150]).map(count -> 2 - count).toArray();
    x[200] = x[150].clone();
    for (double[] column : x) {
      random.ints(4, 1, 200).forEach(row -> column[row] = NA);
    }
    // Column 150 agrees with this one too, but column 151 does not.
    x[150][0] = NA;
    x[200][0] = (x[200][0] + 1) % 3;
    Problem problem =
        sparse ? Problem.ofSparseColumns(Samples.compress(x), y) : Problem.ofColumns(x, y);
    Stability stability = Regression.of(problem).withMeanImputation(true).stability(20, 1);
    assertThat(stability.copiesOf(150)).containsExactly(151, 170);
    assertThat(stability.copiesOf(200)).isEmpty();
    assertThat(IntStream.of(150, 151, 170).mapToDouble(j -> stability.frequencies()[j]))
        .containsOnly(1.0);
  }
}
