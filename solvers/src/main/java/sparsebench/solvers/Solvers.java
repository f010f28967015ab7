package sparsebench.solvers;

import java.util.ArrayList;
import java.util.List;
import sparsebench.solvers.internal.builtin.BuiltIns;
import sparsebench.solvers.internal.linalg.KernelChoice;

/** The built-in solvers. */
public final class Solvers {
  private Solvers() {}

  /** Algorithm 1 of the paper: exact, by linear systems on an updated Cholesky factor. */
  public static Solver quadratic() {
    return named("quadratic");
  }

  /**
   * {@code quadratic}, {@code proximal}, {@code coordinate}, {@code lars}, {@code proximal-full},
   * {@code coordinate-full}.
   */
  public static List<Solver> all() {
    return BuiltIns.ALL;
  }

  /**
   * One of {@link #all}, or {@code proximal-plain} or {@code coordinate-plain}, which are the
   * paper's slower rivals. An unknown name is an {@link IllegalArgumentException}.
   */
  public static Solver named(String name) {
    List<Solver> known = new ArrayList<>(BuiltIns.ALL);
    known.addAll(BuiltIns.PLAIN);
    for (Solver solver : known) {
      if (solver.name().equals(name)) {
        return solver;
      }
    }
    throw new IllegalArgumentException(
        "no solver is named '"
            + name
            + "'; there are "
            + known.stream().map(Solver::name).toList());
  }

  /** The shared active-set shell around an inner solver of your own. */
  public static Solver onShell(InnerSolver inner) {
    return BuiltIns.around(inner);
  }

  /**
   * The first {@code count} positive penalties at which a column enters or leaves the exact
   * elastic-net path, descending from λmax; fewer if the path ends sooner.
   */
  public static double[] knots(Problem problem, int count) {
    return BuiltIns.knots(problem, count);
  }

  /**
   * Which kernels this JVM runs once it has enough work: {@code vector-512} and the like, or {@code
   * scalar} and why. Until then it runs the scalar ones, which start sooner.
   */
  public static String kernel() {
    return KernelChoice.fastest().name();
  }
}
