package sparsebench.solvers;

/**
 * Solves the problem on the active set, for the shell that the paper's three solvers share.
 * Implement it, and list the class as a service, to race a method under the same active set and
 * halting rule.
 *
 * @see Solvers#onShell
 */
public interface InnerSolver {
  /** The name used on the command line and in results. */
  String name();

  /**
   * Improves the warm start {@code beta} in place for as long as {@link Subproblem#needsWork} says
   * so. It may be called from several threads, each with its own subproblem.
   */
  void solve(Subproblem problem, double[] beta);
}
