package sparsebench.solvers.internal.rivals;

import java.util.List;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.method.AllColumns;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * Pathwise coordinate descent (Friedman, Hastie and Tibshirani 2010) with the sequential strong
 * rule (Tibshirani and others 2012).
 *
 * <p>It stops as glmnet does, when no step of a sweep moves the fit by more than √thresh·‖y‖. Small
 * steps do not prove a point optimal, so it then tests the optimality conditions like every other
 * solver, and goes on with a lower limit if they fail. A tolerance t stands for thresh = (t/10)²,
 * which leaves them enough room that this is rare.
 */
public final class FullCoordinate extends AllColumns {

  /** The steps of one sweep add up, so a condition can be missed by several times the largest. */
  private static final double TOLERANCE_PER_STEP = 10;

  private final Sweeps sweeps;
  private double previous;

  public FullCoordinate(Job job) {
    super(job, job.columns());
    sweeps = new Sweeps(job, beta, correlation);
    previous = job.squares().scale();
  }

  /** The tolerance that stands for this value of glmnet's {@code thresh}. */
  public static double toleranceFor(double thresh) {
    return TOLERANCE_PER_STEP * Math.sqrt(thresh);
  }

  @Override
  public void turnTo(double lambda) {
    // On tall data glmnet is quickest with a method whose answers are those of full sweeps.
    sweeps.screen(size < job.rows() ? 0 : 2 * lambda - Math.max(previous, lambda));
    previous = lambda;
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    double lambda = goal.lambda();
    double limit = stepLimit(rule(goal));
    // On a path so easy that one sweep has always done, a second one is not worth its cost.
    if (sweeps.hasCycled()) {
      sweeps.cycleActive(lambda, limit);
    }
    while (true) {
      double step = sweeps.sweepStrong(lambda);
      if (step > limit && !job.effort().isSpent()) {
        sweeps.cycleActive(lambda, limit);
        continue;
      }
      sweeps.correlate();
      boolean missedColumns = sweeps.admit(lambda);
      HaltingRule rule = rule(goal);
      if (job.effort().isSpent()
          || (!missedColumns
              && (step == 0 || restricted().norm().holds(beta, correlation, rule)))) {
        return Reached.END;
      }
      limit = missedColumns ? limit : Math.max(step / 2, rule.noise() / TOLERANCE_PER_STEP);
    }
  }

  /** On Newton's model, whose columns are a strong set, and whose caller tests the conditions. */
  public static void minimize(Job model, HaltingRule goal, double[] beta, double[] c) {
    Sweeps sweeps = new Sweeps(model, beta, c);
    sweeps.makeAllStrong();
    double longest = Kernels.best().largestMagnitude(model.all().length, beta.length);
    double limit =
        (goal.absolute() + goal.relative() * goal.lambda()) / longest / 2
            + goal.noise() / TOLERANCE_PER_STEP;
    while (sweeps.sweepStrong(goal.lambda()) > limit && !model.effort().isSpent()) {
      sweeps.cycleActive(goal.lambda(), limit);
    }
  }

  /** A step moves the fit by the column's length times the change in its coefficient. */
  private double stepLimit(HaltingRule rule) {
    double share = job.settings().tolerance().orElse(0) / TOLERANCE_PER_STEP;
    double scale = job.squares().scale();
    // Without a tolerance, the conditions' own allowance falls with λ.
    double allowance = scale > 0 ? rule.relative() * rule.lambda() / scale : 0;
    return (share + allowance) * job.squares().responseNorm() + rule.noise();
  }
}
