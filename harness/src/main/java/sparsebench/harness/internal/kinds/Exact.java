package sparsebench.harness.internal.kinds;

import java.util.List;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

/** The paper's solver, for experiments that take its answer as the truth. */
final class Exact {
  static final String NAME = "quadratic";

  private Exact() {}

  static List<PathPoint> solve(Problem problem, double[] lambda1) {
    return solve(problem, lambda1, Settings.defaults());
  }

  static List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    return requireOptimal(NAME, Solvers.named(NAME).solve(problem, lambda1, settings));
  }

  /** A table has no status column, so a point that was not solved fails its whole unit. */
  static List<PathPoint> requireOptimal(String solver, List<PathPoint> path) {
    for (PathPoint point : path) {
      if (point.status() != Status.OPTIMAL) {
        throw new IllegalStateException(
            solver + " ended as " + point.status() + " at lambda1 = " + point.lambda1());
      }
    }
    return path;
  }
}
