package sparsebench.solvers;

import java.util.List;
import java.util.Optional;

/**
 * Solves a problem at each of several penalties. Implement it, and list the class as a service, to
 * plug a whole solver into the harness.
 *
 * <p>A solver keeps nothing between calls, so threads may share it. When its thread is interrupted
 * it returns soon, with {@link Status#INTERRUPTED} on the unfinished points and the flag still set.
 */
public interface Solver {
  /** The name used on the command line and in results. */
  String name();

  /**
   * One point for each value of {@code lambda1}, in the order given.
   *
   * @throws IllegalArgumentException if a penalty is negative, a number is not finite, no minimum
   *     exists, or this solver has a {@link #refusal} for the problem
   */
  List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings);

  /** Solves with the default settings. */
  default List<PathPoint> solve(Problem problem, double... lambda1) {
    return solve(problem, lambda1, Settings.defaults());
  }

  /** Whether it ends at machine precision. Benchmarks sweep the others over their tolerance. */
  default boolean isExact() {
    return false;
  }

  /**
   * Whether it reads {@link Problem#sparseColumns}. The harness gives any other solver a dense X
   * where that fits, and otherwise leaves it out.
   */
  default boolean takesSparse() {
    return false;
  }

  /**
   * Whether it honours the problem's loss, observation weights, sign constraint and unpenalized
   * columns. A solver that does not say so would ignore them, so ask this before {@link #refusal}
   * and {@link #solve}.
   */
  default boolean understands(Problem problem) {
    return problem.isPlainLeastSquares();
  }

  /** Why this solver cannot take the problem, or nothing if it can. */
  default Optional<String> refusal(Problem problem) {
    return Optional.empty();
  }
}
