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

  /**
   * Called when a built-in solver turns to one of its methods at this penalty, such as {@code
   * factor} or {@code 32-digits}. The choice depends only on the problem and the settings. It is
   * for diagnosis: later releases may have other routes and names.
   */
  default void routeChosen(double lambda1, String route) {}
}
