package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.internal.regression.RandomFolds;

/** A regression's weights, labels, grids and ways of choosing a penalty. */
class ModelSelectionTest {
  private static final int ROWS = 60;

  private final Random random = new Random(5);
  private final double[][] x = new double[ROWS][5];
  private final double[] y = new double[ROWS];
  private final double[] labels = new double[ROWS];
  private final int[] folds = IntStream.range(0, ROWS).map(i -> i % 4).toArray();

  /** Two columns are mostly zero, one is far from zero, and one is constant but for row 0. */
  ModelSelectionTest() {
    for (int i = 0; i < ROWS; i++) {
      x[i][0] = random.nextInt(4) == 0 ? 1 + random.nextDouble() : 0;
      x[i][1] = random.nextInt(4) == 0 ? random.nextGaussian() : 0;
      x[i][2] = 1e6 + random.nextGaussian();
      x[i][3] = i == 0 ? 9 : 0.3;
      x[i][4] = random.nextGaussian();
      y[i] = x[i][0] - x[i][1] + (x[i][2] - 1e6) + random.nextGaussian();
      labels[i] = y[i] > 1 ? 1 : 0;
    }
  }

  private Problem problem(int[] rows, Loss loss, boolean sparse) {
    double[] response =
        IntStream.of(rows).mapToDouble(i -> loss == Loss.SQUARED ? y[i] : labels[i]).toArray();
    Problem dense =
        Problem.ofRows(IntStream.of(rows).mapToObj(i -> x[i]).toArray(double[][]::new), response);
    return (sparse ? Problem.ofSparseColumns(compress(dense.columns()), response) : dense)
        .withLoss(loss);
  }

  private Problem problem(Loss loss) {
    return problem(IntStream.range(0, ROWS).toArray(), loss, false);
  }

  private static SparseColumns compress(double[][] columns) {
    int rows = columns[0].length;
    int[] cells =
        IntStream.range(0, rows * columns.length)
            .filter(k -> columns[k / rows][k % rows] != 0)
            .toArray();
    return SparseColumns.of(
        rows,
        IntStream.rangeClosed(0, columns.length)
            .map(j -> (int) IntStream.of(cells).filter(k -> k < j * rows).count())
            .toArray(),
        IntStream.of(cells).map(k -> k % rows).toArray(),
        IntStream.of(cells).mapToDouble(k -> columns[k / rows][k % rows]).toArray());
  }

  @ParameterizedTest
  @CsvSource({"SQUARED, false", "SQUARED, true", "LOGISTIC, false", "LOGISTIC, true"})
  void aWeightIsANumberOfCopies(Loss loss, boolean sparse) {
    double[] weights =
        IntStream.range(0, ROWS).mapToDouble(i -> i == 0 ? 0 : random.nextInt(4)).toArray();
    int[] copies =
        IntStream.range(0, ROWS)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(k -> i))
            .toArray();
    Problem all = problem(IntStream.range(0, ROWS).toArray(), loss, sparse);
    Regression weighted =
        Regression.of(all.withObservationWeights(weights)).withLambda1Count(6).withLambda2(0, 0.1);
    Regression repeated =
        Regression.of(problem(copies, loss, false)).withLambda1Count(6).withLambda2(0, 0.1);
    assertThat(weighted.lambda1()).containsExactly(repeated.lambda1(), within(1e-12));
    CrossValidation scores = weighted.crossValidate(folds);
    CrossValidation expectedScores =
        repeated.crossValidate(IntStream.of(copies).map(i -> folds[i]).toArray());
    List<Model> path = weighted.fit();
    List<Model> expected = repeated.fit();
    for (int k = 0; k < 12; k++) {
      assertThat(path.get(k).point().status()).isEqualTo(Status.OPTIMAL);
      assertThat(path.get(k).coefficients())
          .containsExactly(expected.get(k).coefficients(), within(1e-9));
      assertThat(path.get(k).predict(x[7])).isCloseTo(expected.get(k).predict(x[7]), within(1e-8));
      assertThat(path.get(k).point().objective())
          .isCloseTo(expected.get(k).point().objective(), within(1e-7));
      assertThat(scores.error(k)).isCloseTo(expectedScores.error(k), within(1e-8));
      assertThat(scores.standardError(k)).isCloseTo(expectedScores.standardError(k), within(1e-8));
    }
  }

  @Test
  void labelsAreScoredByDevianceAndMisclassification() {
    CrossValidation scores =
        Regression.of(problem(Loss.LOGISTIC)).withLambda1(0.2).crossValidate(folds);
    double deviance = 0;
    double wrong = 0;
    for (int i = 0; i < ROWS; i++) {
      int fold = folds[i];
      int[] others = IntStream.range(0, ROWS).filter(k -> folds[k] != fold).toArray();
      Model model =
          Regression.of(problem(others, Loss.LOGISTIC, false)).withLambda1(0.2).fit().get(0);
      double chance =
          1 / (1 + Math.exp(-model.intercept() - Textbook.dot(model.coefficients(), x[i])));
      assertThat(model.predict(x[i])).isCloseTo(chance, within(1e-8));
      double ofItsLabel = labels[i] == 1 ? chance : 1 - chance;
      deviance -= 2 * Math.log(ofItsLabel) / ROWS;
      wrong += ofItsLabel < 0.5 ? 1.0 / ROWS : 0;
    }
    assertThat(scores.error(0)).isCloseTo(deviance, within(1e-8));
    assertThat(scores.misclassification(0)).isPositive().isCloseTo(wrong, within(1e-12));
  }

  @Test
  void eachFoldKeepsTheClassesShares() {
    for (int seed = 0; seed < 20; seed++) {
      int[] dealt = RandomFolds.seeded(problem(Loss.LOGISTIC), seed).dealRows(7);
      int[][] counts = new int[2][7];
      IntStream.range(0, ROWS).forEach(i -> counts[(int) labels[i]][dealt[i]]++);
      for (int[] ofClass : counts) {
        Arrays.sort(ofClass);
        assertThat(ofClass[6] - ofClass[0]).isLessThanOrEqualTo(1);
      }
    }
    int[] byClass = Arrays.stream(labels).mapToInt(label -> (int) label).toArray();
    assertThatThrownBy(() -> Regression.of(problem(Loss.LOGISTIC)).crossValidate(byClass))
        .hasMessageContaining("each class in at least 2 folds");
  }

  @Test
  void groupsStayWholeAndAClassInTwoOfThemReachesTwoFolds() {
    for (int seed = 0; seed < 200; seed++) {
      int[] groups = IntStream.range(0, ROWS).map(i -> i < 6 ? i : random.nextInt(6)).toArray();
      Arrays.setAll(labels, i -> i < 2 || (groups[i] < 2 && random.nextBoolean()) ? 1 : 0);
      int[] dealt = RandomFolds.seeded(problem(Loss.LOGISTIC), seed).dealGroups(groups, 3);
      assertThat(IntStream.range(0, ROWS)).allMatch(i -> dealt[i] == dealt[groups[i]]);
      assertThat(dealt).contains(0, 1, 2);
      assertThat(dealt[0]).isNotEqualTo(dealt[1]);
    }
  }

  @Test
  void groupsAreDealtByTheirCountOfEachClass() {
    int[] groups = IntStream.range(0, ROWS).map(i -> i / 5).toArray();
    Arrays.setAll(labels, i -> i % 5 < groups[i] % 4 ? 1 : 0);
    for (int seed = 0; seed < 20; seed++) {
      int[] dealt = RandomFolds.seeded(problem(Loss.LOGISTIC), seed).dealGroups(groups, 3);
      int[][] counts = new int[2][3];
      IntStream.range(0, ROWS).forEach(i -> counts[(int) labels[i]][dealt[i]]++);
      assertThat(counts).isDeepEqualTo(new int[][] {{14, 14, 14}, {6, 6, 6}});
    }
  }

  /** With no intercept and no column kept, a row's error is y². */
  private static double standardError(int[] sizes, double weightOfLastFold) {
    int[] foldOfRow =
        IntStream.range(0, 3).flatMap(f -> IntStream.range(0, sizes[f]).map(i -> f)).toArray();
    double[] errors = {1, 1.1, 25};
    double[] response = IntStream.of(foldOfRow).mapToDouble(f -> Math.sqrt(errors[f])).toArray();
    double[] weights =
        IntStream.of(foldOfRow).mapToDouble(f -> f == 2 ? weightOfLastFold : 1).toArray();
    Problem data = Problem.ofColumns(new double[][] {response.clone()}, response);
    return Regression.of(data.withObservationWeights(weights))
        .withIntercept(false)
        .withLambda1(1e6)
        .crossValidate(foldOfRow)
        .standardError(0);
  }

  @Test
  void theStandardErrorWeighsFoldsUnlessTheyAreEven() {
    assertThat(standardError(new int[] {100, 100, 1}, 1)).isCloseTo(1.19206, within(1e-5));
    assertThat(standardError(new int[] {100, 100, 100}, 0.01)).isCloseTo(1.19206, within(1e-5));
    assertThat(standardError(new int[] {3, 3, 2}, 1)).isCloseTo(7.98339, within(1e-5));
  }

  @Test
  void aBestPenaltyAtAnEndIsPointedOutUnlessItIsZero() {
    // The response is exactly linear, so any penalty only adds to the error.
    Arrays.setAll(y, i -> x[i][0] + 2 * x[i][1]);
    Regression regression = Regression.of(problem(Loss.SQUARED));
    assertThat(regression.withLambda1(0.1, 1).crossValidate(folds).isBestAtEnd()).isTrue();
    assertThat(regression.withLambda1(1, 0.1, 0).crossValidate(folds).isBestAtEnd()).isFalse();
    Regression ridge = regression.withLambda1(1e-6);
    assertThat(ridge.withLambda2(0.1, 1).crossValidate(folds).isBestAtEnd()).isTrue();
    assertThat(ridge.withLambda2(0, 1).crossValidate(folds).isBestAtEnd()).isFalse();
  }

  @Test
  void onlyTheDefaultGridIsExtendedPastItsMinimum() {
    Arrays.setAll(y, i -> y[i] + 1000 * x[i][4]);
    Regression regression = Regression.of(problem(Loss.SQUARED)).withLambda2(0, 1);
    assertThat(regression.crossValidate(folds).best()).isEqualTo(99);
    Regression tuned = regression.tune(folds);
    CrossValidation scores = tuned.crossValidate(folds);
    double[] lambda1 = tuned.lambda1();
    assertThat(tuned.fit().get(120).point().lambda1()).isEqualTo(scores.lambda1()[120]);
    assertThat(tuned.crossValidate(folds.clone())).isSameAs(scores);
    assertThat(tuned.crossValidate(3, 1).error(0)).isNotEqualTo(scores.error(0));
    assertThat(tuned.withLambda2(5).crossValidate(folds).error(99)).isGreaterThan(scores.error(99));
    assertThat(lambda1).startsWith(regression.lambda1());
    assertThat(scores.error(scores.best())).isLessThan(scores.error(99) / 30);
    CrossValidation atOnce = regression.withLambda1(lambda1).crossValidate(folds);
    for (int k = 0; k < 2 * lambda1.length; k++) {
      assertThat(scores.error(k) / atOnce.error(k)).isCloseTo(1, within(1e-9));
    }
    assertThat(regression.withLambda1Count(100).tune(folds).lambda1()).hasSize(100);
    assertThat(regression.withLambda1Fraction(0.1).tune(folds).lambda1()[99] / lambda1[0])
        .isCloseTo(0.1, within(1e-12));
  }

  @Test
  void theOneStandardErrorRuleTakesTheLargestPenaltyThatIsAboutAsGood() {
    CrossValidation scores = Regression.of(problem(Loss.SQUARED)).crossValidate(folds);
    double limit = scores.error(scores.best()) + scores.standardError(scores.best());
    int chosen = scores.withinOneStandardError();
    assertThat(chosen).isBetween(1, scores.best() - 1);
    assertThat(scores.error(chosen)).isLessThanOrEqualTo(limit);
    assertThat(IntStream.range(0, chosen)).allMatch(k -> scores.error(k) > limit);
  }

  @Test
  void eachRidgeWeightHasAPathOfItsOwn() {
    Regression both = Regression.of(problem(Loss.SQUARED)).withLambda1(1, 0).withLambda2(3, 0.5);
    Regression alone = Regression.of(problem(Loss.SQUARED).withLambda2(0.5)).withLambda1(0);
    assertThat(both.fit()).extracting(Model::lambda2).containsExactly(3.0, 3.0, 0.5, 0.5);
    assertThat(both.fit().get(3).coefficients())
        .containsExactly(alone.fit().get(0).coefficients(), within(1e-12));
    assertThat(both.crossValidate(folds).error(3))
        .isCloseTo(alone.crossValidate(folds).error(0), within(1e-12));
  }

  @Test
  void aSolverOfLeastSquaresIsHandedNothingElse() {
    Solver released =
        new Solver() {
          @Override
          public String name() {
            return "released";
          }

          @Override
          public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
            throw new AssertionError("it was handed the problem");
          }
        };
    Problem plain = problem(Loss.SQUARED);
    double[] twos = IntStream.range(0, ROWS).mapToDouble(i -> 2).toArray();
    for (Problem other :
        List.of(
            problem(Loss.LOGISTIC),
            plain.withNonNegative(true),
            plain.withObservationWeights(twos))) {
      Regression regression = Regression.of(other).withSolver(released, Settings.defaults());
      assertThatThrownBy(regression::fit).hasMessageStartingWith("released does not take");
      assertThatThrownBy(() -> regression.crossValidate(3, 1))
          .hasMessageStartingWith("released does not take");
    }
  }
}
