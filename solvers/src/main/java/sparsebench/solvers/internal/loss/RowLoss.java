package sparsebench.solvers.internal.loss;

/**
 * A sum of convex functions, one for each row, of the fit η = Xβ + β₀u.
 *
 * <p>Rows come multiplied by the roots u of their observation weights: those of X, of the fit and
 * of the residual θ, which is minus the gradient in η. So nothing above this needs the weights.
 */
public interface RowLoss {
  /** u, or an empty array if the loss has no intercept. */
  double[] interceptColumn();

  /** ‖u‖. */
  double interceptLength();

  /** The best β₀ at β = 0. */
  double nullIntercept();

  /** θ there. */
  double[] nullResidual();

  /** Whether the curvature is the same at every fit. */
  default boolean isQuadratic() {
    return false;
  }

  double value(double[] fit);

  /** Writes θ. */
  void residual(double[] fit, double[] out);

  /** Each row's second derivative, which is at most 1. */
  double[] curvature(double[] fit);

  /** A bound on the curvature of every row, from their residual. */
  double mostCurvature(double[] residual);

  /**
   * The most that this change in the fit moves any row's β₀ + xᵀβ, or 0 for a quadratic loss. No
   * row's curvature changes by more than a factor of exp of it.
   */
  double linearChange(double[] change);

  /**
   * At least the loss's part of Fenchel's gap, where the dual point is (1 − shrink)·θ.
   *
   * @param value the loss at this fit
   */
  double conjugateGap(double[] fit, double value, double shrink);
}
