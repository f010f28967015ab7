package sparsebench.solvers;

import java.util.function.Supplier;

/** Watches a solve, on the solver's thread. Penalties are visited from largest to smallest. */
public interface PathListener {
  /**
   * Called each time the shell has solved the problem on its active set, before Step 3 changes the
   * set. The supplier gives all p coefficients, and is valid only during the call.
   */
  default void iterated(double lambda1, Supplier<double[]> coefficients) {}

  /**
   * Called when a point is final. Points can arrive in bursts, as several are checked in one pass
   * over X, except under {@link Settings#withOneAtATime}.
   */
  default void solved(PathPoint point) {}
}
