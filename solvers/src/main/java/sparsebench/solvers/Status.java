package sparsebench.solvers;

/** How the work on a path point ended. Later releases may add reasons. */
public enum Status {
  /** The optimality conditions hold on all columns, to the tolerance. */
  OPTIMAL,
  /** The iteration limit came first. */
  ITERATION_LIMIT,
  /** Rounding stopped progress before the optimality conditions held. */
  STALLED,
  /** The thread was interrupted. */
  INTERRUPTED
}
