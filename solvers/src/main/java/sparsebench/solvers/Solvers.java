package sparsebench.solvers;

import java.util.List;

/** The built-in solvers. */
public final class Solvers {
  private Solvers() {}

  /** Algorithm 1 of the paper: exact, by linear systems on an updated Cholesky factor. */
  public static Solver quadratic() {
    return named("quadratic");
  }

  /**
   * {@code quadratic}, {@code proximal}, {@code coordinate}, {@code lars}, {@code proximal-full}.
   */
  public static List<Solver> all() {
    throw new UnsupportedOperationException();
  }

  /** The built-in solver of that name; an unknown name is an {@link IllegalArgumentException}. */
  public static Solver named(String name) {
    throw new UnsupportedOperationException();
  }

  /** The shared active-set shell around an inner solver of your own. */
  public static Solver onShell(InnerSolver inner) {
    throw new UnsupportedOperationException();
  }

  /**
   * The first {@code count} positive penalties at which a column enters or leaves the exact
   * elastic-net path, descending from λmax; fewer if the path ends sooner.
   */
  public static double[] knots(Problem problem, int count) {
    throw new UnsupportedOperationException();
  }

  /** Which kernels this JVM runs: {@code vector-512} and the like, or {@code scalar} and why. */
  public static String kernel() {
    throw new UnsupportedOperationException();
  }
}
