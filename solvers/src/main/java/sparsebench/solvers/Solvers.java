package sparsebench.solvers;

import java.util.ArrayList;
import java.util.List;
import sparsebench.solvers.internal.direct.FullCoordinate;
import sparsebench.solvers.internal.direct.FullProximal;
import sparsebench.solvers.internal.direct.Lars;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.path.QuadraticSolver;
import sparsebench.solvers.internal.path.ShellSolver;

/** The built-in solvers. */
public final class Solvers {
  private static final Lars LARS = new Lars();
  private static final List<Solver> ALL =
      List.of(
          new QuadraticSolver(),
          ShellSolver.proximal(),
          ShellSolver.coordinate(),
          LARS,
          new FullProximal(),
          new FullCoordinate());
  private static final List<Solver> NAMED = withPlainRivals();

  private Solvers() {}

  private static List<Solver> withPlainRivals() {
    List<Solver> solvers = new ArrayList<>(ALL);
    solvers.add(ShellSolver.plainProximal());
    solvers.add(ShellSolver.plainCoordinate());
    return solvers;
  }

  /** Algorithm 1 of the paper: exact, by linear systems on an updated Cholesky factor. */
  public static Solver quadratic() {
    return named("quadratic");
  }

  /**
   * {@code quadratic}, {@code proximal}, {@code coordinate}, {@code lars}, {@code proximal-full},
   * {@code coordinate-full}.
   */
  public static List<Solver> all() {
    return ALL;
  }

  /**
   * One of {@link #all}, or {@code proximal-plain} or {@code coordinate-plain}, which are the
   * paper's slower rivals. An unknown name is an {@link IllegalArgumentException}.
   */
  public static Solver named(String name) {
    for (Solver solver : NAMED) {
      if (solver.name().equals(name)) {
        return solver;
      }
    }
    throw new IllegalArgumentException(
        "no solver is named '"
            + name
            + "'; there are "
            + NAMED.stream().map(Solver::name).toList());
  }

  /** The shared active-set shell around an inner solver of your own. */
  public static Solver onShell(InnerSolver inner) {
    return ShellSolver.around(inner);
  }

  /**
   * The first {@code count} positive penalties at which a column enters or leaves the exact
   * elastic-net path, descending from λmax; fewer if the path ends sooner.
   */
  public static double[] knots(Problem problem, int count) {
    return LARS.knots(problem, count);
  }

  /** Which kernels this JVM runs: {@code vector-512} and the like, or {@code scalar} and why. */
  public static String kernel() {
    return Kernels.best().name();
  }
}
