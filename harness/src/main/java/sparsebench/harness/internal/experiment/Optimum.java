package sparsebench.harness.internal.experiment;

import java.util.Arrays;
import java.util.List;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.Score;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/**
 * All that a run needs to know of a problem's reference solution, at each of its penalties.
 *
 * @param lambda1 descending
 * @param supports the numbers of non-zero coefficients
 * @param gap the largest relative duality gap, by the referee
 */
@SuppressWarnings("ArrayRecordComponent")
public record Optimum(double[] lambda1, double[] objectives, int[] supports, double gap) {
  static Optimum of(Problem problem, double[] lambda1, List<PathPoint> reference) {
    List<Score> scores = Referee.score(problem, lambda1, reference);
    int[] supports =
        reference.stream()
            .mapToInt(point -> (int) Arrays.stream(point.nonZeros()).filter(b -> b != 0).count())
            .toArray();
    return new Optimum(lambda1, Referee.objectives(scores), supports, Referee.worstGap(scores));
  }

  /** The largest relative height of these objectives above the optimum's. */
  public double excess(double[] others) {
    double worst = 0;
    for (int k = 0; k < objectives.length; k++) {
      if (others[k] > objectives[k]) {
        worst = Math.max(worst, (others[k] - objectives[k]) / objectives[k]);
      }
    }
    return worst;
  }
}
