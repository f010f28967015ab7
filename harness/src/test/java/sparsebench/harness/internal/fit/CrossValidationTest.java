package sparsebench.harness.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sparsebench.datagen.internal.DataSet;
import sparsebench.harness.internal.fit.CrossValidation.Score;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

class CrossValidationTest {
  private static final double[] X = {1, 2, 4, 7, 11, 30, 5};
  private static final double[] Y = {2, 1, 6, 5, 14, 25, 9};
  private static final DataSet DATA = DataSet.of(new double[][] {X}, Y);

  private static List<Score> scores(int folds, long seed, double... lambda1) {
    return new CrossValidation(folds, seed, true, true)
        .run(DATA, fold -> Solvers.quadratic().solve(fold, lambda1));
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
    List<Score> scores = scores(X.length, 1, 100, 3, 0);
    for (Score score : scores) {
      double[] errors = new double[X.length];
      Arrays.setAll(errors, i -> heldOutSquaredError(i, score.lambda1()));
      double mean = Arrays.stream(errors).sum() / 7;
      double variance = Arrays.stream(errors).map(e -> (e - mean) * (e - mean)).sum() / 6;
      assertThat(score.mse()).isCloseTo(mean, within(1e-10));
      assertThat(score.standardError()).isCloseTo(Math.sqrt(variance / 7), within(1e-10));
    }
    assertThat(CrossValidation.best(scores)).isEqualTo(1);
  }

  @Test
  void theSeedSetsTheFolds() {
    assertThat(scores(3, 1, 2)).isEqualTo(scores(3, 1, 2)).isNotEqualTo(scores(3, 2, 2));
  }

  @Test
  void aTieGoesToTheLargerPenalty() {
    assertThat(CrossValidation.best(scores(3, 1, 100, 300, 200))).isEqualTo(1);
  }

  @Test
  void countsTheFoldsThatFailed() {
    List<PathPoint> stalled = List.of(PathPoint.of(1, new double[1], Status.STALLED));
    assertThat(
            new CrossValidation(3, 1, true, true).run(DATA, fold -> stalled).get(0).failedFolds())
        .isEqualTo(3);
  }
}
