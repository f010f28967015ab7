package sparsebench.solvers.internal.method.newton;

import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ResidualSet;

/** Moves the intercept, the fit and the residual of a set along a line, by a step that lowers J. */
final class LineSearch {
  /**
   * If no row's β₀ + xᵀβ moves by more, the loss is so nearly quadratic that a secant finds the
   * best step.
   */
  private static final double NEAR = 0.25;

  /** Up to this share, a slope that has turned upward cannot have undone the fall before it. */
  private static final double UPHILL = 0.5;

  /** A trial may shorten the step ten times, so these cover every step that exp leaves in range. */
  private static final int MOST_TRIALS = 200;

  /** A step moves the intercept by at most 1, and odds beyond exp(50) leave no digits. */
  private static final int MOST_INTERCEPT_STEPS = 50;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final RowLoss loss;
  private final ResidualSet set;
  private final double[] change;
  private double[] trialFit;
  private double[] trialResidual;

  LineSearch(Job job, ResidualSet set) {
    this.job = job;
    this.set = set;
    loss = job.loss();
    change = new double[job.rows()];
    trialFit = new double[job.rows()];
    trialResidual = new double[job.rows()];
  }

  /** The {@link RowLoss#linearChange} of the last direction that was searched. */
  double linearChange() {
    return loss.linearChange(change);
  }

  /** Solves for the intercept alone, and tells whether that moved it. */
  boolean settleIntercept(HaltingRule rule) {
    double[] constant = loss.interceptColumn();
    int steps = 0;
    for (; steps < MOST_INTERCEPT_STEPS; steps++) {
      double pull = set.interceptCorrelation();
      if (Math.abs(pull) <= rule.noise() * loss.interceptLength()) {
        break;
      }
      double[] weighted = Entrywise.product(loss.curvature(set.fit), constant);
      double step =
          Math.max(-1, Math.min(1, pull / kernels.dot(weighted, constant, constant.length)));
      if (search(SparseVector.ZERO, step, -pull * step) == 0) {
        break;
      }
    }
    return steps > 0;
  }

  /**
   * Searches as if the penalty were linear along the direction; by convexity it is no higher. The
   * caller places the coefficients. It goes by slopes, since values of J cannot tell two points
   * apart once half of their digits agree.
   *
   * @param slope J's derivative at the start
   * @return the step, 1 if possible; zero if none descends
   */
  double search(SparseVector direction, double interceptStep, double slope) {
    if (!(slope < 0 && Double.isFinite(slope))) {
      return 0;
    }
    job.fit(direction, interceptStep, change);
    double[] fit = set.fit;
    double moved = Double.NaN;
    // The two penalties add step·linear + ½step²·ridge to J.
    double linear = slope + kernels.dot(set.residual, change, change.length);
    double ridge = job.ridge().along(direction);
    double step = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      System.arraycopy(fit, 0, trialFit, 0, fit.length);
      kernels.addScaled(step, change, trialFit, fit.length);
      loss.residual(trialFit, trialResidual);
      double slopeLeft =
          (linear + step * ridge - kernels.dot(trialResidual, change, fit.length)) / slope;
      moved = !(slopeLeft >= 0) && Double.isNaN(moved) ? linearChange() : moved;
      if (slopeLeft >= 0
          || (slopeLeft >= -UPHILL
              && (step * moved <= 1
                  || loss.value(trialFit) + step * (linear + step * ridge / 2)
                      < loss.value(fit)))) {
        return accept(step, interceptStep);
      }
      step = shortened(step, step / (1 - slopeLeft), step * moved);
    }
    return 0;
  }

  /**
   * The next trial after one that went too far. The further it moved the rows, the less a secant
   * says.
   */
  private static double shortened(double step, double secant, double moved) {
    if (moved < NEAR && secant > 0) {
      return secant;
    }
    return moved < 10 && secant > step / 10 ? Math.min(secant, 0.75 * step) : step / 10;
  }

  private double accept(double step, double interceptStep) {
    double[] oldFit = set.fit;
    set.fit = trialFit;
    trialFit = oldFit;
    double[] oldResidual = set.residual;
    set.residual = trialResidual;
    trialResidual = oldResidual;
    set.intercept += step * interceptStep;
    return step;
  }
}
