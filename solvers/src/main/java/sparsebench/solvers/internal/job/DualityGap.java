package sparsebench.solvers.internal.job;

import sparsebench.solvers.internal.loss.SquaredLoss;

/**
 * Fenchel's bound on J(β) − J*, widened for rounding.
 *
 * <p>The dual point is the residual, less its part in the span of the {@link FreeColumns}, and
 * scaled by α into the dual ball. Removing a part of length e moves the correlation of a column by
 * at most e times the column's length, just as rounding moves it by the noise times that length.
 *
 * @param penalty λ₁·norm(β)
 * @param attained cᵀβ over the penalized columns
 * @param mass Σ length_j·|β_j| over them
 * @param dual the dual norm of c over them
 */
public record DualityGap(
    double lambda, double loss, double penalty, double attained, double mass, double dual) {
  /** Covers the rounding of a bound that is tight. */
  public static final double MARGIN = 1 + 1e-9;

  /** Covers the rounding of the penalty, less what the correlation attains of it. */
  private static final double SUMMING = 16 * Math.ulp(1.0);

  /** The bound, where {@code refit} is at least e. */
  public double bound(SquaredLoss smooth, FreeColumns free, double noise, double refit) {
    double error = noise + refit;
    double worstDual = Math.max(dual, lambda) + error * free.dualPerLength();
    double alpha = worstDual > lambda ? lambda / worstDual : 1;
    double gap =
        smooth.conjugateGap(loss, alpha)
            + refit * refit / 2
            + Math.max(0, penalty - alpha * (attained - error * mass))
            + SUMMING * penalty;
    // The minimum is not negative. NaN falls to this side too.
    return MARGIN * (gap < loss + penalty ? gap : loss + penalty);
  }
}
