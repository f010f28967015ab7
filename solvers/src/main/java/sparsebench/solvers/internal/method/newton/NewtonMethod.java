package sparsebench.solvers.internal.method.newton;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Curvature;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.workset.ResidualSet;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Steps 1 and 2 for a curved loss, as glmnet and LIBLINEAR have them. Newton's model of the loss is
 * a least squares problem, so each step gives it, with its penalty, to one of the methods for
 * those, and searches along the result.
 *
 * <p>The gradient is always the true one, so a model's Hessian can serve for several penalties. It
 * is renewed when the steps lost to its age have cost as much as a new one.
 */
public final class NewtonMethod implements Method {
  /**
   * A model is solved until its violation is this share of the present one, which is about what its
   * own error leaves.
   */
  private static final double FORCING = 0.03;

  /**
   * Step 3 has its turn each time the violation has fallen to this share, so that no digits are
   * spent on the wrong columns.
   */
  private static final double LOOK_AGAIN = 0.01;

  // The digits that a step usually gains with a new Hessian, if its model is solved exactly or not.
  private static final double EXACT_DIGITS = 2.2;
  private static final double ROUGH_DIGITS = 1;

  /** As a share of the penalty, a slope in which the rounding of the norm begins to show. */
  private static final double ROUNDING = 1e6 * Math.ulp(1.0);

  /** Idle steps before it gives up. Each asks more of the model, so these reach any precision. */
  private static final int PATIENCE = 32;

  /** Rounding errors mostly cancel, and may leave this many times less than their worst case. */
  private static final double POLISH = 256;

  /** The residual shrinks along a path, so a guess that lengthens it this much is discarded. */
  private static final double WILD = 1.25;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final ResidualSet set;
  private final ModelSolver solver;
  private final boolean exact;
  private final boolean pauses;
  private final boolean polishes;
  private final LineSearch line;
  private final PathPredictor predictor = new PathPredictor();
  private double largestRoot;
  private double lostSteps = Double.POSITIVE_INFINITY;
  private double lambda = Double.NaN;

  // At the present penalty.
  private boolean begun;
  private boolean continued;
  private double strictness;

  /**
   * Rows that are fitted well may still move far, with no trace in the gradient beside the rounding
   * of other rows.
   */
  private boolean stillMoving;

  private double lowestViolation;

  /** Steps in a row that have lowered neither J measurably, nor the violation. */
  private int idleSteps;

  /**
   * @param pauses whether Step 3 may add columns before the active ones are solved
   * @param polishes whether to go on for as long as steps help. The usual allowance for rounding is
   *     a worst case, and a point that only just meets it may be beyond proof
   */
  public NewtonMethod(
      Job job, ResidualSet set, ModelSolver solver, boolean pauses, boolean polishes) {
    this.polishes = polishes;
    this.job = job;
    this.set = set;
    this.solver = solver;
    exact = solver.isExact();
    this.pauses = pauses;
    line = new LineSearch(job, set);
  }

  @Override
  public WorkingSet set() {
    return set;
  }

  /** A false violator costs a row of the model, but no pass over X of its own. */
  @Override
  public int mostEntering() {
    return exact ? 8 + set.active / 4 : 32 + set.active / 2;
  }

  @Override
  public void turnTo(double next) {
    double[] guess = next < lambda ? predictor.next(set, lambda, next) : new double[0];
    if (guess.length > 0) {
      double[] solution = Arrays.copyOf(set.beta, set.active + 1);
      solution[set.active] = set.intercept;
      double before = Entrywise.length(set.residual);
      for (int i = 0; i < set.active; i++) {
        guess[i] = guess[i] * solution[i] > 0 ? guess[i] : 0;
      }
      jumpTo(guess);
      if (!(Entrywise.length(set.residual) <= WILD * before)) {
        jumpTo(solution);
      }
    }
    lambda = next;
    begun = false;
    continued = false;
    strictness = 1;
    stillMoving = true;
    lowestViolation = Double.POSITIVE_INFINITY;
    idleSteps = 0;
  }

  private void jumpTo(double[] point) {
    System.arraycopy(point, 0, set.beta, 0, set.active);
    set.intercept = point[set.active];
    set.recompute();
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    solver.activateColumns();
    Norm.Restriction norm = job.norm().on(set, set.active);
    if (!begun) {
      set.correlate(0, set.active);
      begun = true;
      if (pauses) {
        return Reached.PART_WAY;
      }
    }
    double violation = violation(norm);
    double lookBelow = !pauses ? 0 : entering.isEmpty() ? LOOK_AGAIN * violation : violation;
    for (int steps = 0; idleSteps <= PATIENCE && !job.effort().isSpent(); steps++) {
      HaltingRule rule = set.rule(goal);
      rule = polishes ? rule.withNoise(rule.noise() / POLISH) : rule;
      // The last digit may be beyond a model, so idle steps ask for less. The certificate allows
      // more still.
      double leniency = Math.min(Math.scalb(1.0, idleSteps), polishes ? 16 * POLISH : 16);
      if (!(polishes && stillMoving) && holds(norm, rule.withNoise(leniency * rule.noise()))) {
        return steps > 0 || entering.isEmpty() ? Reached.MINIMUM : Reached.NO_FURTHER;
      }
      if (violation < lookBelow) {
        return Reached.PART_WAY;
      }
      double gain = step(norm, rule, violation);
      set.correlate(0, set.active);
      double left = violation(norm);
      boolean progressed = left < lowestViolation / 2 || gain > rule.noise() * set.termLengths();
      lowestViolation = progressed ? left : lowestViolation;
      idleSteps = progressed ? 0 : idleSteps + 1;
      // A method's own test can be too lax, or see only a violation that the rule allows.
      strictness *= left > violation / 2 && !progressed ? FORCING : 1;
      double lost = 1 - StrictMath.log10(violation / left) / (exact ? EXACT_DIGITS : ROUGH_DIGITS);
      lostSteps +=
          idleSteps == PATIENCE / 4
              ? Double.POSITIVE_INFINITY
              : lost > 0 && left > 16 * rule.noise() ? Math.min(1, lost) : 0;
      violation = left;
    }
    return Reached.END;
  }

  /** The intercept is settled last, and always to the last digits. */
  private boolean holds(Norm.Restriction norm, HaltingRule rule) {
    if (!norm.holds(set.beta, set.correlation, rule)) {
      return false;
    }
    if (!line.settleIntercept(rule)) {
      return true;
    }
    continued = false;
    set.correlate(0, set.active);
    return norm.holds(set.beta, set.correlation, rule);
  }

  /** The length of a short proximal gradient step, as a correlation. */
  private double violation(Norm.Restriction norm) {
    double step =
        Math.pow(kernels.largestMagnitude(set.length, set.active), -2)
            / job.loss().mostCurvature(set.residual);
    double[] next = Arrays.copyOf(set.beta, set.active);
    kernels.addScaled(step, set.correlation, next, next.length);
    norm.prox(next, step * lambda);
    kernels.addScaled(-1, set.beta, next, next.length);
    return kernels.largestMagnitude(next, next.length) / step;
  }

  /** Returns about how much J fell. */
  private double step(Norm.Restriction norm, HaltingRule rule, double violation) {
    if (polishes || (lostSteps > 0 && lostSteps > solver.renewalCost())) {
      Curvature curvature = Curvature.at(job, set.fit);
      largestRoot = kernels.largestMagnitude(curvature.roots, job.rows());
      solver.renew(curvature);
      lostSteps = 0;
    }
    job.effort().countIteration();
    double absolute = strictness * Math.max(FORCING * violation, rule.absolute() / 2);
    // The model's columns are shorter, by the roots of the curvature.
    double noise = rule.noise() / 2 / largestRoot;
    ModelSolver.Step step =
        solver.minimize(
            new HaltingRule(lambda, absolute, strictness * rule.relative() / 2, noise), continued);
    double[] change = Entrywise.sum(step.beta(), -1, set.beta);
    double penalty = lambda * norm.value(set.beta);
    double penaltyAhead = lambda * norm.value(step.beta());
    double slope =
        penaltyAhead
            - penalty
            - kernels.dot(set.correlation, change, change.length)
            - step.interceptChange() * set.interceptCorrelation();
    slope = Math.abs(slope) < ROUNDING * penalty ? step.slope().getAsDouble() : slope;
    SparseVector direction = SparseVector.of(set.id, change, change.length);
    double length = line.search(direction, step.interceptChange(), slope);
    continued = length == 1;
    stillMoving = polishes && idleSteps < PATIENCE - 1 && length * line.linearChange() > FORCING;
    if (continued) {
      System.arraycopy(step.beta(), 0, set.beta, 0, change.length);
    } else if (length > 0) {
      kernels.addScaled(length, change, set.beta, change.length);
    }
    if (penalty + penaltyAhead == 0
        && Separation.isPossible(job)
        && length * line.linearChange() > Separation.LEAST_STEP) {
      Separation.refuse(job, set, direction, step.interceptChange(), lambda);
      // Only steps with the true Hessian come to point along a separation.
      lostSteps = Double.POSITIVE_INFINITY;
    }
    return -slope * length / 2;
  }

  @Override
  public void finish(HaltingRule goal) {
    set.recompute();
  }

  @Override
  public void restore(Draft draft) {
    set.restore(draft);
    predictor.clear();
    lambda = Double.NaN;
  }
}
