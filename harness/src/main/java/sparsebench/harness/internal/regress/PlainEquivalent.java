package sparsebench.harness.internal.regress;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.Score;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/**
 * Scores a path with observation weights or a sign constraint, which the referee does not take, on
 * a problem without them that has the same gap. X is dense, and weights are whole numbers.
 */
final class PlainEquivalent {
  private PlainEquivalent() {}

  /** The largest relative gap on the path; infinite if it breaks the sign constraint. */
  static double worstGap(Problem problem, double[] lambda1, List<PathPoint> path) {
    Problem repeated =
        problem.observationWeights().map(w -> repeatRows(problem, w)).orElse(problem);
    if (!problem.isNonNegative()) {
      return Referee.worstGap(Referee.score(repeated, lambda1, path));
    }
    double worst = 0;
    for (int k = 0; k < path.size(); k++) {
      double[] beta = path.get(k).coefficients();
      if (Arrays.stream(beta).anyMatch(value -> value < 0)) {
        return Double.POSITIVE_INFINITY;
      }
      Problem free = withoutHeldColumns(repeated, beta);
      List<Score> score = Referee.score(free, new double[] {lambda1[k]}, path.subList(k, k + 1));
      worst = Math.max(worst, Referee.worstGap(score));
    }
    return worst;
  }

  private static Problem repeatRows(Problem problem, double[] weights) {
    int[] rows =
        IntStream.range(0, weights.length)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(copy -> i))
            .toArray();
    UnaryOperator<double[]> pick =
        values -> IntStream.of(rows).mapToDouble(i -> values[i]).toArray();
    double[][] columns = Arrays.stream(problem.columns()).map(pick).toArray(double[][]::new);
    return like(problem, columns, pick.apply(problem.response()));
  }

  /**
   * Blanks each column that is at zero and pulled downwards, for the squared loss. The constraint
   * on the dual point is one-sided, so such a column meets it however hard it is pulled.
   */
  private static Problem withoutHeldColumns(Problem problem, double[] beta) {
    double[][] columns = problem.columns().clone();
    double[] residual = problem.response().clone();
    for (int j = 0; j < beta.length; j++) {
      for (int i = 0; beta[j] != 0 && i < residual.length; i++) {
        residual[i] -= beta[j] * columns[j][i];
      }
    }
    double[] blank = new double[residual.length];
    for (int j = 0; j < beta.length; j++) {
      if (beta[j] == 0 && Recipe.dot(columns[j], residual) < 0) {
        columns[j] = blank;
      }
    }
    return like(problem, columns, problem.response());
  }

  private static Problem like(Problem problem, double[][] columns, double[] response) {
    return Problem.ofColumns(columns, response)
        .withLoss(problem.loss())
        .withPenalty(problem.penalty())
        .withLambda2(problem.lambda2());
  }
}
