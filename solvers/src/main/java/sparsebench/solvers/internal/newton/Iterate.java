package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * A point on the way to a solution, with its fit and residual, and the line search that moves it.
 */
public final class Iterate {
  /** Coefficients that cancel beyond this multiple of the null residual excuse no more rounding. */
  private static final double MOST_MASS = 1e5;

  /** Within this reach the loss is so nearly quadratic that a secant finds the best step. */
  private static final double NEAR = 0.25;

  /** A step is good enough once its slope is down to this share. */
  private static final double FLAT = 0.1;

  /** Up to this share, a slope that has turned upward cannot have undone the fall before it. */
  private static final double UPHILL = 0.5;

  private static final int MOST_TRIALS = 200;
  private static final int MOST_INTERCEPT_STEPS = 50;

  final Job job;
  final RowLoss loss;
  final Ridge ridge;

  /** The intercept's column; empty if there is none. */
  final double[] constant;

  final double constantLength;

  /** All p coefficients. */
  final double[] beta;

  /** The same on the columns in use, some of which may be zero. */
  SparseVector coefficients = SparseVector.ZERO;

  double intercept;
  double[] fit;
  double[] residual;

  private final Kernels kernels = Kernels.best();
  private final double[] change;
  private double[][] panel = {};
  private double[] trialFit;
  private double[] trialResidual;

  /** The best point with β = 0. */
  Iterate(Job job, RowLoss loss) {
    this.job = job;
    this.loss = loss;
    ridge = job.loss().ridge();
    constant = loss.interceptColumn();
    constantLength = length(constant);
    beta = new double[job.columns()];
    intercept = loss.nullIntercept();
    fit = new double[job.rows()];
    image(coefficients, intercept, fit);
    residual = job.loss().response().clone();
    change = new double[job.rows()];
    trialFit = new double[job.rows()];
    trialResidual = new double[job.rows()];
  }

  /** Scratch space for a panel of vectors over the rows. */
  double[][] panel() {
    if (panel.length == 0) {
      panel = new double[Kernels.PANEL][job.rows()];
    }
    return panel;
  }

  /** The reach of the last direction that was searched. */
  double reach() {
    return loss.reach(change);
  }

  /** Sets β, and leaves the fit to {@link #search} or {@link #recompute}. */
  void place(SparseVector values) {
    for (int j : coefficients.ids) {
      beta[j] = 0;
    }
    coefficients = values;
    for (int k = 0; k < values.size(); k++) {
      beta[values.ids[k]] = values.values[k];
    }
  }

  /** Computes the fit and the residual afresh, which sheds the rounding of the steps so far. */
  void recompute() {
    image(coefficients, intercept, fit);
    loss.residual(fit, residual);
  }

  /** Writes Xv + shift·u. */
  void image(SparseVector v, double shift, double[] out) {
    Arrays.fill(out, 0);
    kernels.addScaled(shift, constant, out, constant.length);
    job.x()
        .subtractTimes(
            new SparseVector(v.ids, Entrywise.sum(new double[v.size()], -1, v.values)), out);
  }

  /** Minus the gradient of the smooth part of J, on these columns. */
  double[] correlation(int[] ids) {
    double[] c = new double[ids.length];
    job.x().transposeTimes(ids, ids.length, residual, c);
    ridge.subtractTimes(beta, ids, c);
    return c;
  }

  double interceptCorrelation() {
    return kernels.dot(constant, residual, constant.length);
  }

  /** The lengths of the terms that are summed for the fit. */
  double mass() {
    double mass = Math.abs(intercept) * constantLength;
    double[] lengths = job.all().length;
    for (int k = 0; k < coefficients.size(); k++) {
      mass += lengths[coefficients.ids[k]] * Math.abs(coefficients.values[k]);
    }
    return mass;
  }

  /** The goal, with an allowance for the rounding of a correlation here. */
  HaltingRule rule(HaltingRule goal) {
    double mass = Math.min(mass(), MOST_MASS * job.loss().responseNorm());
    return goal.withNoise(
        job.tolerance().rounding() * (length(residual) + loss.mostCurvature(residual) * mass));
  }

  double length(double[] v) {
    return Math.sqrt(kernels.dot(v, v, v.length));
  }

  /** Solves for the intercept alone, and tells whether that moved it. */
  boolean settleIntercept(HaltingRule rule) {
    int steps = 0;
    for (; steps < MOST_INTERCEPT_STEPS; steps++) {
      double pull = interceptCorrelation();
      if (Math.abs(pull) <= rule.noise() * constantLength) {
        break;
      }
      double[] bent = Entrywise.product(loss.curvature(fit), constant);
      double step = Math.max(-1, Math.min(1, pull / kernels.dot(bent, constant, constant.length)));
      if (search(SparseVector.ZERO, step, -pull * step, 1) == 0) {
        break;
      }
    }
    return steps > 0;
  }

  /**
   * Moves the intercept, the fit and the residual along a direction in which the penalty is linear,
   * by a step that lowers J. The caller places the coefficients. It goes by slopes, since values of
   * J cannot tell two points apart once half of their digits agree.
   *
   * @param slope J's derivative at the start
   * @return the step, at most {@code limit} and 1 if possible; zero if none descends
   */
  double search(SparseVector direction, double interceptStep, double slope, double limit) {
    if (!(slope < 0 && Double.isFinite(slope))) {
      return 0;
    }
    image(direction, interceptStep, change);
    double reach = Double.NaN;
    double linear = slope + kernels.dot(residual, change, change.length);
    double bend = ridge.along(direction);
    double step = Math.min(1, limit);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      System.arraycopy(fit, 0, trialFit, 0, fit.length);
      kernels.addScaled(step, change, trialFit, fit.length);
      loss.residual(trialFit, trialResidual);
      double left = (linear + step * bend - kernels.dot(trialResidual, change, fit.length)) / slope;
      if (left >= 0 && left <= FLAT) {
        return accept(step, interceptStep);
      }
      reach = Double.isNaN(reach) ? reach() : reach;
      double secant = step / (1 - left);
      if (trial == 0 && left > FLAT && left < 1 && step < limit && secant * reach < NEAR) {
        step = Math.min(secant, limit);
      } else if (left >= 0
          || (left >= -(step == limit || trial > 0 ? UPHILL : FLAT)
              && (step * reach <= 1
                  || loss.value(trialFit) + step * (linear + step * bend / 2) < loss.value(fit)))) {
        return accept(step, interceptStep);
      } else {
        step = shortened(step, secant, step * reach);
      }
    }
    return 0;
  }

  /** The next trial after one that went too far. The further it reached, the less a secant says. */
  private static double shortened(double step, double secant, double reach) {
    if (reach < NEAR && secant > 0) {
      return secant;
    }
    return reach < 10 && secant > step / 10 ? Math.min(secant, 0.75 * step) : step / 10;
  }

  private double accept(double step, double interceptStep) {
    double[] oldFit = fit;
    fit = trialFit;
    trialFit = oldFit;
    double[] oldResidual = residual;
    residual = trialResidual;
    trialResidual = oldResidual;
    intercept += step * interceptStep;
    return step;
  }
}
