package sparsebench.harness.internal.referee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/**
 * Scores returned coefficients. It trusts nothing else that a solver says, nor its arithmetic.
 *
 * <p>Among unpenalized columns, a combination Xd counts as zero when ‖Xd‖ ≤ 4·2⁻⁵²·√Σ(d_j‖x_j‖)².
 * The gap is the whole objective where those columns separate two classes, or rounding has made the
 * Hessian indefinite on them. Outside the elastic net it is also loose where λ₁ is so small that
 * rounding the coefficients moves the gradient by a share of it.
 */
public final class Referee {
  /** Points are scored in batches of this many coefficients or residuals, to bound the memory. */
  private static final int BATCH_ENTRIES = 1 << 22;

  /** The estimated relative error that sends an objective to extended precision. */
  static final double OBJECTIVE_ERROR = 2.5e-13;

  /** The arithmetic of one loss. */
  interface BatchScorer {
    List<Score> score(double[] lambda1, double[][] betas);

    /** Minus the gradient of the smooth part. */
    double[] correlation(double[] beta);
  }

  private Referee() {}

  /** One score for each point; point k is judged at {@code lambda1[k]}, whatever it claims. */
  public static List<Score> score(Problem problem, double[] lambda1, List<PathPoint> path) {
    requireSameLength(lambda1.length, path.size());
    if (problem.isNonNegative()) {
      return IntStream.range(0, path.size())
          .mapToObj(k -> scoreNonNegative(problem, lambda1[k], coefficients(problem, path.get(k))))
          .toList();
    }
    BatchScorer scorer = scorer(problem, Norm.of(problem.penalty(), problem.columnCount()));
    int longest = Math.max(problem.columnCount(), problem.response().length);
    int batch = Math.max(1, BATCH_ENTRIES / longest);
    List<Score> scores = new ArrayList<>();
    for (int from = 0; from < path.size(); from += batch) {
      int to = Math.min(from + batch, path.size());
      double[][] betas =
          path.subList(from, to).stream()
              .map(point -> coefficients(problem, point))
              .toArray(double[][]::new);
      scores.addAll(scorer.score(Arrays.copyOfRange(lambda1, from, to), betas));
    }
    return scores;
  }

  private static BatchScorer scorer(Problem problem, Norm norm) {
    return switch (problem.loss()) {
      case SQUARED -> new SquaredScorer(WeightedRows.unweighted(problem), norm);
      case LOGISTIC -> new LogisticScorer(problem, norm);
    };
  }

  /** A negative coefficient scores as one that is not finite. */
  private static Score scoreNonNegative(Problem problem, double lambda1, double[] beta) {
    Function<IntPredicate, BatchScorer> refitting =
        used -> scorer(problem, new OneSidedL1(problem.penalty(), lambda1, used, beta.length));
    BatchScorer scorer = refitting.apply(j -> beta[j] != 0);
    double[] g = scorer.correlation(beta);
    // A column that is not clearly pulled downwards, such as a copy of one in use, may belong too.
    double unclear = -1e-9 * Vectors.largestMagnitude(scorer.correlation(new double[beta.length]));
    return Stream.of(scorer, refitting.apply(j -> beta[j] != 0 || g[j] > unclear))
        .map(one -> one.score(new double[] {1}, new double[][] {beta}).get(0))
        .min(Comparator.comparingDouble(Score::gap))
        .orElseThrow();
  }

  /** The objective at each point. */
  public static double[] objectives(List<Score> scores) {
    return scores.stream().mapToDouble(Score::objective).toArray();
  }

  /** The largest relative gap on a path; NaN if any is. */
  public static double worstGap(List<Score> scores) {
    return scores.stream().mapToDouble(Score::relativeGap).reduce(0, Math::max);
  }

  /** The paper's D: the root mean square of the differences between two paths' objectives. */
  public static double distance(double[] reference, double[] objectives) {
    requireSameLength(reference.length, objectives.length);
    double length = 0;
    for (int k = 0; k < reference.length; k++) {
      length = Math.hypot(length, objectives[k] - reference[k]);
    }
    return length / Math.sqrt(reference.length);
  }

  private static double[] coefficients(Problem problem, PathPoint point) {
    double[] beta = point.coefficients();
    if (beta.length != problem.columnCount()) {
      throw new IllegalArgumentException(
          "a point has " + beta.length + " coefficients, not " + problem.columnCount());
    }
    return beta;
  }

  private static void requireSameLength(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException("the path has " + actual + " points, not " + expected);
    }
  }
}
