package sparsebench.harness.internal.referee;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/** Scores returned coefficients. It trusts nothing else that a solver says, nor its arithmetic. */
public final class Referee {
  /** Points are scored in batches of this many coefficients or residuals, to bound the memory. */
  private static final int BATCH_ENTRIES = 1 << 22;

  private static final Score NOT_FINITE = new Score(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final Problem problem;
  private final Norm norm;
  private final int[] unpenalized;
  private final FreeColumns free;
  private final double smallestObjective;
  private @Nullable FreeColumns allColumns;

  private Referee(Problem problem) {
    this.problem = problem;
    norm = Norm.of(problem.penalty(), problem.columns().length);
    unpenalized = norm.unpenalized();
    free = new FreeColumns(problem, unpenalized);
    smallestObjective = Math.ulp(1.0) * SmoothPart.dot(problem.response(), problem.response()) / 2;
  }

  /** One score for each point; point k is judged at {@code lambda1[k]}, whatever it claims. */
  public static List<Score> score(Problem problem, double[] lambda1, List<PathPoint> path) {
    requireSameLength(lambda1.length, path.size());
    Referee referee = new Referee(problem);
    int longest = Math.max(problem.columns().length, problem.response().length);
    int batch = Math.max(1, BATCH_ENTRIES / longest);
    List<Score> scores = new ArrayList<>();
    for (int from = 0; from < path.size(); from += batch) {
      List<PathPoint> points = path.subList(from, Math.min(from + batch, path.size()));
      List<SmoothPart> fits =
          SmoothPart.of(
              problem, points.stream().map(referee::coefficients).toArray(double[][]::new));
      List<SmoothPart> refits = referee.refit(fits);
      for (int k = 0; k < fits.size(); k++) {
        scores.add(referee.scoreOne(lambda1[from + k], fits.get(k), refits.get(k)));
      }
    }
    return scores;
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

  /** The least λ₁ at which every penalized coefficient is zero. */
  static double lambdaMax(Problem problem) {
    Referee referee = new Referee(problem);
    List<SmoothPart> atZero = SmoothPart.of(problem, new double[1][problem.columns().length]);
    return referee.norm.dual(referee.refit(atZero).get(0).correlation());
  }

  private double[] coefficients(PathPoint point) {
    double[] beta = point.coefficients();
    if (beta.length != problem.columns().length) {
      throw new IllegalArgumentException(
          "a point has " + beta.length + " coefficients, not " + problem.columns().length);
    }
    return beta;
  }

  /** The fits with their unpenalized coefficients made optimal, which leaves no gradient there. */
  private List<SmoothPart> refit(List<SmoothPart> fits) {
    if (unpenalized.length == 0) {
      return fits;
    }
    List<SmoothPart> refits =
        SmoothPart.of(problem, fits.stream().map(free::refit).toArray(double[][]::new));
    for (SmoothPart refit : refits) {
      for (int j : unpenalized) {
        refit.correlation()[j] = 0;
      }
    }
    return refits;
  }

  private Score scoreOne(double lambda1, SmoothPart fit, SmoothPart refit) {
    double objective = fit.loss() + lambda1 * norm.value(fit.beta());
    if (!Double.isFinite(objective)) {
      return NOT_FINITE;
    }
    double gap = Math.max(0, gap(lambda1, fit, refit));
    double relativeGap = gap == 0 ? 0 : gap / Math.max(objective, smallestObjective);
    return new Score(objective, norm.kkt(fit.beta(), fit.correlation(), lambda1), gap, relativeGap);
  }

  /** The least of the bounds that apply. */
  private double gap(double lambda1, SmoothPart fit, SmoothPart refit) {
    double gap = free.decrease(fit) + Gaps.scaled(norm, refit, lambda1);
    if (problem.lambda2() > 0 && problem.structure().isEmpty()) {
      return Math.min(gap, Gaps.strong(norm, fit, lambda1, problem.lambda2()));
    }
    return lambda1 > 0 ? gap : Math.min(gap, allColumns().decrease(fit));
  }

  private FreeColumns allColumns() {
    if (allColumns == null) {
      allColumns = new FreeColumns(problem, IntStream.range(0, problem.columns().length).toArray());
    }
    return allColumns;
  }

  private static void requireSameLength(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException("the path has " + actual + " points, not " + expected);
    }
  }
}
