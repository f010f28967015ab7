package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.job.Tolerance;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/**
 * The iterative solvers for a curved loss, as glmnet and LIBLINEAR have them: each step solves
 * Newton's model with its penalty, no more closely than it deserves, and searches along the result.
 * A model's Hessian is kept while it steers well.
 */
public final class ProximalNewton implements NewtonMethod {
  /** A model is solved until its violation is this share of the present one. */
  private static final double FORCING = 0.03;

  /** A Hessian is replaced after a step that leaves more than this share of the violation. */
  private static final double STALE = 0.1;

  /** As a share of the penalty, a slope in which the rounding of the norm begins to show. */
  private static final double ROUNDING = 1e3 * Math.ulp(1.0);

  private static final int PATIENCE = 32;

  private final Kernels kernels = Kernels.best();
  private final Iterate iterate;
  private final Job job;
  private final ModelSolver solver;
  private @Nullable LocalModel model;

  // The solution before the present one, and the penalties of both.
  private SparseVector earlier = SparseVector.ZERO;
  private double earlierIntercept;
  private double earlierLambda = Double.NaN;
  private double lambda = Double.NaN;

  public ProximalNewton(Iterate iterate, ModelSolver solver) {
    this.iterate = iterate;
    this.solver = solver;
    job = iterate.job;
  }

  @Override
  public boolean usesAllColumns() {
    return solver.usesAllColumns();
  }

  /**
   * Goes on along the line through the last two solutions, in log λ, for as far as that descends.
   */
  @Override
  public void predict(double next) {
    SparseVector used = iterate.coefficients;
    SparseVector now = SparseVector.of(used.ids, used.values, used.size());
    double intercept = iterate.intercept;
    double stretch = StrictMath.log(lambda / next) / StrictMath.log(earlierLambda / lambda);
    if (stretch < PathPredictor.MOST_STRETCH && now.size() > 0) {
      double[] before = Entrywise.pick(earlier.dense(job.columns()), now.ids);
      double[] guess = new double[now.size()];
      for (int k = 0; k < guess.length; k++) {
        double value = now.values[k] + stretch * (now.values[k] - before[k]);
        guess[k] = value * now.values[k] > 0 ? value : 0;
      }
      double shift = stretch * (intercept - earlierIntercept);
      moveTowards(
          new Subset(job, now.ids), guess, shift, iterate.correlation(now.ids), next, false);
    }
    earlier = now;
    earlierIntercept = intercept;
    earlierLambda = lambda;
    lambda = next;
  }

  @Override
  public void solve(Subset columns, HaltingRule goal) {
    StallWatch watch = new StallWatch();
    double strictness = 1;
    double before = Double.POSITIVE_INFINITY;
    double gain = 0;
    while (true) {
      HaltingRule rule = iterate.rule(goal);
      iterate.settleIntercept(rule);
      double[] beta = Entrywise.pick(iterate.beta, columns.id);
      double[] c = iterate.correlation(columns.id);
      if (columns.norm.holds(beta, c, rule) || job.effort().isSpent()) {
        iterate.place(SparseVector.of(columns.id, beta, beta.length));
        return;
      }
      double violation = violation(columns, beta, c);
      watch.note(violation, gain, iterate, rule);
      if (watch.idleSteps() > PATIENCE) {
        return;
      }
      if (model == null
          || !Arrays.equals(model.ids, columns.id)
          || (violation >= STALE * before && !iterate.loss.isQuadratic())) {
        model = new LocalModel(columns);
      }
      job.effort().countIteration();
      double shift = model.minimize(beta, c, rule, violation, strictness);
      gain = moveTowards(columns, beta, shift, c, lambda, true);
      // A method's own test can be too lax, or see only a violation that the rule allows.
      strictness *= violation > before / 2 && watch.idleSteps() > 0 ? FORCING : 1;
      before = violation;
    }
  }

  /** The length of a short proximal gradient step, as a correlation. */
  private double violation(Subset columns, double[] beta, double[] c) {
    double step =
        Math.pow(kernels.largestMagnitude(columns.length, c.length), -2)
            / iterate.loss.mostCurvature(iterate.residual);
    double[] next = Entrywise.sum(beta, step, c);
    columns.norm.prox(next, step * lambda);
    kernels.addScaled(-1, beta, next, next.length);
    return kernels.largestMagnitude(next, next.length) / step;
  }

  /** Searches towards these coefficients, and returns about how much J fell. */
  private double moveTowards(
      Subset columns, double[] target, double shift, double[] c, double at, boolean solved) {
    double[] beta = Entrywise.pick(iterate.beta, columns.id);
    double[] change = Entrywise.sum(target, -1, beta);
    double norm = columns.norm.value(beta);
    double slope =
        at * (columns.norm.value(target) - norm)
            - kernels.dot(c, change, c.length)
            - shift * iterate.interceptCorrelation();
    SparseVector direction = SparseVector.of(columns.id, change, change.length);
    // Two norms have too few digits for the slope of a very short step, but the model has them.
    if (model != null && solved && Math.abs(slope) < ROUNDING * at * norm) {
      slope = -model.squaredLength(change);
    }
    double step = iterate.search(direction, shift, slope, 1);
    iterate.place(
        SparseVector.of(
            columns.id, step == 1 ? target : Entrywise.sum(beta, step, change), beta.length));
    return -slope * step / 2;
  }

  /** Newton's model on some columns, as a job of least squares whose columns count from zero. */
  private final class LocalModel {
    final int[] ids;
    private final Curvature curvature = new Curvature(iterate);
    private final double[] means;
    private final double[] response = new double[job.rows()];
    private final Job leastSquares;
    private final ModelSolver.Minimizer minimizer;

    LocalModel(Subset columns) {
      ids = columns.id;
      means = curvature.means(ids);
      leastSquares =
          Job.of(
              curvature.model(ids),
              response,
              iterate.ridge.on(ids),
              new Renumbered(job, columns),
              job.effort(),
              job.settings(),
              false);
      minimizer = solver.on(leastSquares);
    }

    /** vᵀHv, which is J's fall per unit step along a v that ends at the model's minimizer. */
    double squaredLength(double[] v) {
      SparseVector sparse = SparseVector.of(leastSquares.all().id, v, v.length);
      double[] image = new double[response.length];
      leastSquares.x().subtractTimes(sparse, image);
      return kernels.dot(image, image, image.length) + leastSquares.loss().ridge().along(sparse);
    }

    /** Moves β to about the model's minimizer, and returns the intercept's step. */
    double minimize(
        double[] beta, double[] c, HaltingRule rule, double violation, double strictness) {
      double[] roots = curvature.roots;
      if (solver.needsResponse()) {
        Arrays.setAll(response, i -> iterate.residual[i] / roots[i]);
        double[] opposite = Entrywise.sum(new double[beta.length], -1, beta);
        leastSquares
            .x()
            .subtractTimes(SparseVector.of(leastSquares.all().id, opposite, beta.length), response);
      }
      Tolerance own = job.tolerance();
      double length =
          iterate.length(iterate.residual) / kernels.largestMagnitude(roots, roots.length);
      Tolerance tolerance =
          new Tolerance(
              strictness * Math.max(FORCING * violation, rule.absolute() / 2),
              strictness * rule.relative() / 2,
              own.rounding() / 2,
              own.relativeGap(),
              own.scale(),
              length);
      double[] start = beta.clone();
      minimizer.minimize(leastSquares.withTolerance(tolerance), lambda, beta, c);
      return -kernels.dot(means, Entrywise.sum(beta, -1, start), beta.length);
    }
  }

  /** The job's norm for a model, whose column k is column {@code columns.id[k]} of X. */
  private record Renumbered(Job job, Subset columns) implements Norm {
    @Override
    public double[] weights() {
      return columns.weight;
    }

    @Override
    public boolean isSeparable() {
      return job.norm().isSeparable();
    }

    @Override
    public boolean isNonNegative() {
      return job.norm().isNonNegative();
    }

    @Override
    public Restriction on(Columns some, int count) {
      Columns original = new Columns();
      original.id = Arrays.stream(some.id, 0, count).map(k -> columns.id[k]).toArray();
      original.length = some.length;
      original.weight = some.weight;
      return job.norm().on(original, count);
    }
  }
}
