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
   * more. With the logistic loss, it may also be that the heap lacked the 16k² bytes that prove a
   * point with k unpenalized columns.
   */
  STALLED,
  /** The thread was interrupted. */
  INTERRUPTED
}
