package sparsebench.solvers.internal.certify;

import sparsebench.solvers.internal.norm.HaltingRule;

/** What a {@link DualityGap} needs to know of the loss and the ridge at one point. */
public interface SmoothPart {
  double value();

  /** The rounding in the correlation of a column of unit length. */
  double noise();

  /** Whether the intercept, if there is one, meets its optimality condition. */
  default boolean interceptHolds(HaltingRule rule) {
    return true;
  }

  /**
   * Bounds the step that would give these columns exactly the correlations wanted.
   *
   * @param misses by how much each one's correlation may be off
   * @param atFullRank whether the wanted correlations could contradict each other on dependent
   *     columns
   */
  Refit refit(int[] ids, double[] misses, boolean atFullRank);

  /**
   * At least the smooth part's share of Fenchel's gap, where the dual point is the residual after
   * the refit, times α. This one is for least squares: ½‖(1 − α)r + α·refit‖².
   */
  default double conjugateGap(double alpha, Refit refit) {
    double length = (1 - alpha) * Math.sqrt(2 * value()) + refit.length();
    return length * length / 2;
  }

  /**
   * That of a sum of terms, per unit of their lengths. Errors are independent, so they add up as
   * the root of their squares.
   */
  static double rounding(int terms) {
    return Math.ulp(1.0) * (2 + Math.sqrt(terms) / 4);
  }
}
