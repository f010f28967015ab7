package sparsebench.solvers.internal.method.newton;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Anderson;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.method.ActiveSetLoop;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.model.Curvature;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;
import sparsebench.solvers.internal.workset.ResidualSet;

/**
 * Algorithm 1 on the Gram matrix H of Newton's model. The model's Xᵀy is set to c + Hβ, so its
 * gradient at β is the true one, however old H is.
 *
 * <p>An old H gains only a digit or two at each step. With an exact method, {@link Anderson}'s
 * mixture of the last few Xᵀy makes up for much of that.
 */
public final class GramModel implements ModelSolver {
  /** A penalty seldom takes more steps than this. */
  private static final int DEPTH = 8;

  /** Blocked products run about this much faster than a pass over memory. */
  private static final double BLOCKED = 3;

  /**
   * Until a violation is down to this many roundings, the correlation that Step 3 left is close
   * enough.
   */
  private static final double NEAR_ROUNDING = 1e4;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final ResidualSet outer;
  private final GramSet set;
  private final ActiveSetLoop loop;
  private final boolean exact;
  private final boolean evicts;
  private Curvature curvature;
  private boolean renewed;

  /** How much of the total curvature is left since H was made. The model uses H times this. */
  private double flattening = 1;

  // Each Xᵀy that a step has asked for, and its difference from the one that the step before used.
  // Their last entry is the intercept's.
  private final double[][] wanted = new double[DEPTH][];
  private final double[][] changes = new double[DEPTH][];
  private int remembered;
  private double interceptTarget;
  private int[] order = {};

  /**
   * @param exact whether the method solves linear systems, and so keeps a point of its own
   * @param evicts whether a column with a zero coefficient may be forgotten; a wide atom may still
   *     hold one
   */
  public GramModel(
      Job job,
      ResidualSet outer,
      BiFunction<Job, GramSet, Method> methodOn,
      boolean exact,
      boolean evicts) {
    this.job = job;
    this.outer = outer;
    this.exact = exact;
    this.evicts = evicts;
    curvature = Curvature.at(job, outer.fit);
    Job model = job.withTolerance(job.tolerance().ofModel());
    set =
        new GramSet(model) {
          @Override
          protected void extendHessian(int first) {
            curvature.extendHessian(id, first, size, hessian);
            for (int i = first; i < size; i++) {
              length[i] = Math.sqrt(hessian[i][i]);
            }
          }
        };
    loop = ActiveSetLoop.unscreened(model, methodOn.apply(model, set));
  }

  @Override
  public void renew(Curvature value) {
    curvature = value;
    renewed = true;
    set.refill();
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public double renewalCost() {
    double size = set.size;
    double pass = (double) job.x().passCost(set.id, set.size);
    double density = Math.min(1, pass / job.rows() / Math.max(1, size));
    double atoms = Math.min(size, job.ridge().lambda2() > 0 ? size : job.rows());
    double renewal =
        4 * pass + density * pass * size / 2 / BLOCKED + atoms * atoms * (8 + atoms / 6 / BLOCKED);
    // A step also takes an exponential and a few sums for each row. An iterative one costs more
    // than any renewal.
    return exact ? renewal / (2 * pass + 2 * size * size + 32.0 * job.rows()) : 0;
  }

  @Override
  public void activateColumns() {
    if (!exact) {
      Arrays.fill(set.beta, 0);
      set.active = 0;
    }
    if (evicts) {
      set.evict(j -> outer.position(j) < 0 || outer.position(j) >= outer.active);
    }
    outer.admit(set.id, set.size);
    for (int i = 0; i < set.size; i++) {
      outer.upgrade(set.id[i]);
    }
  }

  @Override
  public Step minimize(HaltingRule given, boolean continued) {
    if (exact && !continued && !renewed) {
      double[] constant = job.loss().interceptColumn();
      flattening =
          kernels.dot(
                  Entrywise.product(constant, constant),
                  job.loss().curvature(outer.fit),
                  constant.length)
              / curvature.total;
    }
    flattening = renewed ? 1 : flattening;
    HaltingRule goal =
        new HaltingRule(
            given.lambda() / flattening,
            given.absolute() / flattening,
            given.relative(),
            given.noise() / flattening);
    int before = set.size;
    set.admit(outer.id, outer.active);
    if (!exact) {
      set.place(new SparseVector(Arrays.copyOf(outer.id, outer.active), outer.beta));
    }
    retarget(continued && exact && !renewed && set.size == before);
    loop.method().refresh(renewed);
    renewed = false;
    if (exact) {
      job.effort().asOneIteration(() -> loop.solve(goal, false));
    } else {
      loop.method().solve(goal, List.of());
    }
    if (exact && evicts) {
      // The solve has made it so, and what it missed by rounding comes back in the next Xᵀy.
      for (int i = 0; i < set.active; i++) {
        set.correlation[i] = Math.copySign(goal.lambda() * set.weight[i], set.beta[i]);
      }
    } else if (!exact || goal.absolute() < NEAR_ROUNDING * goal.noise()) {
      set.correlate(0);
    }
    double[] beta = new double[outer.active];
    double interceptChange = interceptTarget / Math.sqrt(curvature.total) - outer.intercept;
    for (int i = 0; i < set.size; i++) {
      beta[outer.position(set.id[i])] = set.beta[i];
      interceptChange -= curvature.mean(set.id[i]) * set.beta[i];
    }
    double shift = interceptChange;
    return new Step(beta, shift, () -> slope(shift));
  }

  /** At its minimizer the model's correlation is λ times a subgradient of the norm. */
  private double slope(double interceptChange) {
    double slope = 0;
    for (int i = 0; i < set.size; i++) {
      int at = outer.position(set.id[i]);
      slope +=
          (flattening * set.correlation[i] - outer.correlation[at])
              * (set.beta[i] - outer.beta[at]);
    }
    return slope - interceptChange * outer.interceptCorrelation();
  }

  /**
   * Sets the model's Xᵀy and correlation. If {@code atOwnPoint}, its β is the outer one, whose Hβ
   * it knows.
   */
  private void retarget(boolean atOwnPoint) {
    int size = set.size;
    double[] next = new double[size + 1];
    double interceptPull = outer.interceptCorrelation() / flattening;
    double centredIntercept = outer.intercept + interceptPull / curvature.total;
    double[] beta = atOwnPoint ? set.beta : new double[size];
    if (!atOwnPoint) {
      for (int i = 0; i < size; i++) {
        beta[i] = outer.beta[outer.position(set.id[i])];
      }
      kernels.dots(set.hessian, 0, size, beta, size, next);
      job.effort().countProducts(size, size);
    }
    double scale = 1 / flattening;
    for (int i = 0; i < size; i++) {
      double mean = curvature.mean(set.id[i]);
      double pull = scale * outer.correlation[outer.position(set.id[i])] - mean * interceptPull;
      next[i] += atOwnPoint ? set.target[i] + (pull - set.correlation[i]) : pull;
      centredIntercept += mean * beta[i];
    }
    next[size] = Math.sqrt(curvature.total) * centredIntercept;
    remembered =
        atOwnPoint && Arrays.equals(order, 0, order.length, set.id, 0, size)
            ? remembered % DEPTH
            : 0;
    double[] used = atOwnPoint ? mixed(next) : next;
    interceptTarget = used[size];
    order = Arrays.copyOf(set.id, size);
    for (int i = 0; i < size; i++) {
      set.correlation[i] += used[i] - set.target[i];
      set.target[i] = used[i];
    }
    if (exact && !atOwnPoint && !evicts) {
      set.correlate(0);
    }
  }

  private double[] mixed(double[] next) {
    double[] change = next.clone();
    kernels.addScaled(-1, set.target, change, set.size);
    change[set.size] -= interceptTarget;
    wanted[remembered] = next;
    changes[remembered++] = change;
    if (remembered < 2) {
      return next;
    }
    double[] weights = Anderson.weights(changes, remembered);
    double[] mixture = new double[next.length];
    for (int k = 0; k < remembered; k++) {
      kernels.addScaled(weights[k], wanted[k], mixture, next.length);
    }
    return Double.isFinite(weights[0]) ? mixture : next;
  }
}
