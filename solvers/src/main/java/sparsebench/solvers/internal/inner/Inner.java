package sparsebench.solvers.internal.inner;

import java.util.List;
import sparsebench.solvers.internal.norm.Atom;

/** Steps 1 and 2 of Algorithm 1: improves β on the active columns of one working set. */
public interface Inner {
  /**
   * Solves at λ, given that Step 3 has just made the columns of {@code entering} active.
   *
   * @return false if rounding kept it from making use of them
   */
  boolean solve(double lambda, List<Atom> entering);

  /** Whether rounding has left it unable to go on, at this penalty or any later one. */
  default boolean hasBrokenDown() {
    return false;
  }

  /** Called when Step 3 has found nothing more to add at λ, from the set's present correlation. */
  default void finish(double lambda) {}

  /** Called when the shell has put back earlier coefficients. */
  default void restored() {}
}
