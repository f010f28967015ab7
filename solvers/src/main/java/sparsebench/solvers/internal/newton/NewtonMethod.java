package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.norm.HaltingRule;

/** What differs between the solvers on a {@link NewtonPath}. An instance serves one path. */
public interface NewtonMethod {
  /** Moves the iterate to a guess at the solution for the next penalty. */
  void predict(double lambda);

  /** Improves the iterate on these columns, which include its own, until the goal is met there. */
  void solve(Subset columns, HaltingRule goal);

  /** Whether it wants every column, in place of a shortlist. */
  default boolean usesAllColumns() {
    return false;
  }
}
