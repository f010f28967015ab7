package sparsebench.solvers.internal.direct;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.newton.Iterate;
import sparsebench.solvers.internal.newton.NewtonMethod;
import sparsebench.solvers.internal.newton.ProximalNewton;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.path.PathSolver;

/**
 * Pathwise coordinate descent (Friedman, Hastie and Tibshirani 2010) with the sequential strong
 * rule (Tibshirani and others 2012).
 *
 * <p>It stops as glmnet does, when no step of a sweep moves the fit by more than √thresh·‖y‖. Small
 * steps do not prove a point optimal, so it then tests the optimality conditions like every other
 * solver, and goes on with a lower limit if they fail. A tolerance t stands for thresh = (t/10)²,
 * which leaves them enough room that this is rare.
 */
public final class FullCoordinate extends PathSolver {
  private static final double TOLERANCE_PER_STEP = 10;

  public FullCoordinate() {
    super("coordinate-full", false);
  }

  /** The tolerance that stands for this value of glmnet's {@code thresh}. */
  public static double toleranceFor(double thresh) {
    return TOLERANCE_PER_STEP * Math.sqrt(thresh);
  }

  @Override
  protected Optional<String> penaltyRefusal(Problem problem) {
    return problem.penalty().name().equals("elastic-net") && problem.structure().isEmpty()
        ? Optional.empty()
        : Optional.of(name() + " solves only the elastic net without structure; use quadratic");
  }

  @Override
  protected Optional<Function<Iterate, NewtonMethod>> newton() {
    return Optional.of(iterate -> new ProximalNewton(iterate, first -> FullCoordinate::minimize));
  }

  @Override
  protected void trace(Job job, double[] lambdas, Consumer<PathPoint> out) {
    Sweeps sweeps = new Sweeps(job);
    Certificate certificate = new Certificate(job);
    double previous = job.loss().scale();
    for (int i = 0; i < lambdas.length && !Thread.currentThread().isInterrupted(); i++) {
      job.effort().startPoint(lambdas[i]);
      double strongBound = 2 * lambdas[i] - Math.max(previous, lambdas[i]);
      // On tall data glmnet is quickest with a method whose answers are those of full sweeps.
      sweeps.screen(job.columns() < job.rows() ? 0 : strongBound);
      out.accept(
          certificate.issue(solve(job, sweeps, lambdas[i]), sweeps.beta, sweeps.correlation));
      previous = lambdas[i];
    }
  }

  private static Draft solve(Job job, Sweeps sweeps, double lambda) {
    Norm.Restriction norm = job.norm().on(job.all(), job.columns());
    HaltingRule rule = job.tolerance().rule(lambda, job.all(), sweeps.beta, job.columns());
    double limit = stepLimit(job, rule);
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
      rule = job.tolerance().rule(lambda, job.all(), sweeps.beta, job.columns());
      if (job.effort().isSpent()) {
        break;
      }
      if (!missedColumns) {
        if (step == 0 || norm.holds(sweeps.beta, sweeps.correlation, rule)) {
          break;
        }
        limit = Math.max(step / 2, rule.noise() / TOLERANCE_PER_STEP);
      }
    }
    return new Draft(rule, sweeps.coefficients(), job.effort().whyStopped());
  }

  /** On Newton's model, whose columns are a strong set, and whose caller tests the conditions. */
  private static void minimize(Job model, double lambda, double[] beta, double[] c) {
    Sweeps sweeps = new Sweeps(model);
    sweeps.startAt(beta);
    HaltingRule rule = model.tolerance().rule(lambda, model.all(), beta, beta.length);
    double longest = Kernels.best().largestMagnitude(model.all().length, beta.length);
    double limit =
        (rule.absolute() + rule.relative() * lambda) / longest / 2
            + rule.noise() / TOLERANCE_PER_STEP;
    while (sweeps.sweepStrong(lambda) > limit && !model.effort().isSpent()) {
      sweeps.cycleActive(lambda, limit);
    }
    System.arraycopy(sweeps.beta, 0, beta, 0, beta.length);
  }

  /** A step moves the fit by the column's length times the change in its coefficient. */
  private static double stepLimit(Job job, HaltingRule rule) {
    double share = job.settings().tolerance().orElse(0) / TOLERANCE_PER_STEP;
    double scale = job.loss().scale();
    // Without a tolerance, the conditions' own allowance falls with λ.
    double allowance = scale > 0 ? rule.relative() * rule.lambda() / scale : 0;
    return (share + allowance) * job.loss().responseNorm() + rule.noise();
  }
}
