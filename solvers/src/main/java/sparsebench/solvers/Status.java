package sparsebench.solvers;

/** How the work on a path point ended. Later releases may add reasons. */
public enum Status {
  /** The optimality conditions hold on all columns, to the tolerance. */
  OPTIMAL,
  /** The iteration limit came first. */
  ITERATION_LIMIT,
  /**
   * Rounding stopped progress before the optimality conditions held. A combination of unpenalized
   * columns that is under 1e-15 of its terms counts as zero, but centring far-off values can leave
   * more. With the logistic loss and no ridge, a point with over 8,192 unpenalized columns is not
   * proved.
   */
  STALLED,
  /** The thread was interrupted. */
  INTERRUPTED
}
