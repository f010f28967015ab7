package sparsebench.harness.internal.referee;

import java.util.ArrayList;
import java.util.List;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/** Scores returned coefficients. It trusts nothing else that a solver says, nor its arithmetic. */
public final class Referee {
  /** Points are scored in batches of this many coefficients or residuals, to bound the memory. */
  private static final int BATCH_ENTRIES = 1 << 22;

  /** The estimated relative error that sends an objective to extended precision. */
  private static final double OBJECTIVE_ERROR = 2.5e-13;

  private static final Score NOT_FINITE = new Score(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final Problem problem;
  private final Norm norm;
  private final Loss loss;
  private final Certifier certifier;
  private final double smallestObjective;

  private Referee(Problem problem) {
    this.problem = problem;
    norm = Norm.of(problem.penalty(), problem.columnCount());
    loss = new Loss(problem);
    certifier = new Certifier(problem, loss, norm);
    smallestObjective = Loss.ULP * SmoothPart.dot(problem.response(), problem.response()) / 2;
  }

  /** One score for each point; point k is judged at {@code lambda1[k]}, whatever it claims. */
  public static List<Score> score(Problem problem, double[] lambda1, List<PathPoint> path) {
    requireSameLength(lambda1.length, path.size());
    Referee referee = new Referee(problem);
    int longest = Math.max(problem.columnCount(), problem.response().length);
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
    double[] zero = new double[problem.columnCount()];
    FreeColumns free = referee.certifier.unpenalized();
    return referee.norm.dual(free.refine(ExtendedVector.of(zero), zero).correlation());
  }

  private double[] coefficients(PathPoint point) {
    double[] beta = point.coefficients();
    if (beta.length != problem.columnCount()) {
      throw new IllegalArgumentException(
          "a point has " + beta.length + " coefficients, not " + problem.columnCount());
    }
    return beta;
  }

  /** The fits with their unpenalized coefficients made optimal, as far as doubles can. */
  private List<SmoothPart> refit(List<SmoothPart> fits) {
    FreeColumns free = certifier.unpenalized();
    if (free.isEmpty()) {
      return fits;
    }
    return SmoothPart.of(
        problem,
        fits.stream().map(f -> free.refit(f.beta(), f.correlation())).toArray(double[][]::new));
  }

  private Score scoreOne(double lambda1, SmoothPart inDoubles, SmoothPart refit) {
    double[] beta = inDoubles.beta();
    double penalty = lambda1 * norm.value(beta);
    if (!Double.isFinite(penalty)) {
      return NOT_FINITE;
    }
    Evaluation fit = loss.withErrors(inDoubles);
    if (!(fit.lossError() < OBJECTIVE_ERROR * (fit.loss() + penalty))) {
      fit = loss.extended(ExtendedVector.of(beta));
    }
    Gaps gaps = new Gaps(norm, lambda1, fit, penalty);
    double objective = gaps.objective();
    if (!Double.isFinite(objective)) {
      return NOT_FINITE;
    }
    double kkt = norm.kkt(beta, fit.correlation(), lambda1);
    double scale = Math.max(objective, smallestObjective);
    Evaluation dual = certifier.unpenalized().isEmpty() ? fit : loss.withErrors(refit);
    double gap = Math.max(0, certifier.gap(gaps, dual, kkt, scale));
    return new Score(objective, kkt, gap, gap == 0 ? 0 : gap / scale);
  }

  private static void requireSameLength(int expected, int actual) {
    if (expected != actual) {
      throw new IllegalArgumentException("the path has " + actual + " points, not " + expected);
    }
  }
}
