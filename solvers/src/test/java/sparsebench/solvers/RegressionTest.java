package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RegressionTest {
  private static final double[] X = {1, 2, 4, 7, 11, 30, 5};
  private static final double[] Y = {2, 1, 6, 5, 14, 25, 9};
  private static final Regression LINE = Regression.of(Problem.ofColumns(new double[][] {X}, Y));

  @Test
  void modelsAreInTheDatasOwnUnits() {
    double[][] rows = {{10, 1}, {20, 1}, {10, 3}, {20, 3}};
    double[] y = {7 + 5 - 2, 7 + 10 - 2, 7 + 5 - 6, 7 + 10 - 6};
    List<Model> path = Regression.of(Problem.ofRows(rows, y)).withLambda1(0, 1).fit();
    assertThat(path.get(0).intercept()).isCloseTo(7, within(1e-13));
    assertThat(path.get(0).predict(100, 4)).isCloseTo(49, within(1e-12));
    // The centred columns are orthogonal, of norms 10 and 2: each shrinks by lambda1 / norm.
    assertThat(path.get(1).coefficients()).containsExactly(new double[] {0.4, -1.5}, within(1e-14));
  }

  @Test
  void withoutInterceptOrScalingItIsThePlainProblem() {
    Model model = LINE.withIntercept(false).withScaling(false).withLambda1(3).fit().get(0);
    assertThat(model.intercept()).isZero();
    assertThat(model.coefficients()[0])
        .isCloseTo((Textbook.dot(X, Y) - 3) / Textbook.dot(X, X), within(1e-14));
  }

  @Test
  void theDefaultPathStartsAtTheEmptyModel() {
    List<Model> path = LINE.fit();
    assertThat(path.stream().mapToDouble(model -> model.point().lambda1()).toArray())
        .hasSize(100)
        .isEqualTo(LINE.lambda1());
    assertThat(path.get(0).point().support()).isEmpty();
    assertThat(path.get(1).point().support()).containsExactly(0);
    assertThat(LINE.lambda1()[99]).isCloseTo(LINE.lambda1()[0] / 100, within(1e-14));
  }

  @Test
  void theDataIsOverwrittenOnlyWhenAllowed() {
    double[] x = X.clone();
    Regression regression = Regression.of(Problem.ofColumns(new double[][] {x}, Y.clone()));
    regression.fit();
    regression.withOverwriting(true).crossValidate(3, 1);
    assertThat(x).isEqualTo(X);
    regression.withOverwriting(true).fit();
    assertThat(Textbook.dot(x, x)).isCloseTo(1, within(1e-14));
    assertThatThrownBy(regression::fit).hasMessageContaining("overwritten");
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> LINE.crossValidate(8, 1)).hasMessageContaining("not 8 for 7 rows");
    assertThatThrownBy(() -> LINE.crossValidate(new int[7])).hasMessageContaining("2 folds");
    assertThatThrownBy(() -> LINE.crossValidate(new int[3])).hasMessageContaining("3 rows");
    assertThatThrownBy(() -> LINE.fit().get(0).predict(1, 2)).hasMessageContaining("2 values");
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      Problem problem = Problem.ofRows(new double[][] {{1, bad}, {2, 0}}, new double[] {1, 2});
      assertThatThrownBy(() -> Regression.of(problem).fit())
          .hasMessageContaining("column 1 are not all finite");
    }
  }

  /** The one-column Lasso is a soft threshold, here with the other rows' own means and norm. */
  private static double heldOutSquaredError(int held, double lambda1) {
    double meanX = (Arrays.stream(X).sum() - X[held]) / (X.length - 1);
    double meanY = (Arrays.stream(Y).sum() - Y[held]) / (Y.length - 1);
    double xx = 0;
    double xy = 0;
    for (int i = 0; i < X.length; i++) {
      xx += i == held ? 0 : (X[i] - meanX) * (X[i] - meanX);
      xy += i == held ? 0 : (X[i] - meanX) * (Y[i] - meanY);
    }
    double slope = Math.max(0, xy / Math.sqrt(xx) - lambda1) / Math.sqrt(xx);
    return Math.pow(Y[held] - meanY - slope * (X[held] - meanX), 2);
  }

  @Test
  void leaveOneOutLearnsTheScalingInsideEachFold() {
    double[] penalties = {100, 3, 0};
    CrossValidation scores = LINE.withLambda1(penalties).crossValidate(X.length, 1);
    for (int k = 0; k < penalties.length; k++) {
      double lambda1 = penalties[k];
      double[] errors = new double[X.length];
      Arrays.setAll(errors, i -> heldOutSquaredError(i, lambda1));
      double mean = Arrays.stream(errors).sum() / 7;
      double variance = Arrays.stream(errors).map(e -> (e - mean) * (e - mean)).sum() / 6;
      assertThat(scores.error(k)).isCloseTo(mean, within(1e-10));
      assertThat(scores.standardError(k)).isCloseTo(Math.sqrt(variance / 7), within(1e-10));
    }
    assertThat(scores.best()).isEqualTo(1);
  }

  @Test
  void theSeedSetsTheFolds() {
    assertThat(LINE.crossValidate(3, 1).error(50))
        .isEqualTo(LINE.crossValidate(3, 1).error(50))
        .isNotEqualTo(LINE.crossValidate(3, 2).error(50));
  }

  @Test
  void aTieGoesToTheLargerPenalty() {
    assertThat(LINE.withLambda1(100, 300, 200).crossValidate(3, 1).best()).isEqualTo(1);
  }

  @Test
  void countsTheFoldsThatFailed() {
    Problem problem = Samples.gaussian(new Random(1), 30, 10, 0.8);
    CrossValidation scores =
        Regression.of(problem)
            .withSolver(Solvers.named("proximal"), Settings.defaults().withIterationLimit(1))
            .withLambda1(100, 0.01)
            .crossValidate(3, 1);
    assertThat(scores.failedFolds(0)).isZero();
    assertThat(scores.failedFolds(1)).isEqualTo(3);
  }
}
