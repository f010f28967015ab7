package sparsebench.harness.internal.regress;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** Two versions of one plug-in. The number of columns chooses how the faulty one goes wrong. */
public final class FaultySolvers {
  private FaultySolvers() {}

  /** The old version. */
  public static class Sound implements Solver {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
      return Solvers.quadratic().solve(problem, lambda1, settings);
    }
  }

  /** The new version. */
  public static final class Faulty extends Sound {
    @Override
    public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
      switch (problem.columns().length) {
        case 11 -> {
          return super.solve(
              problem, Arrays.stream(lambda1).map(v -> 1.01 * v).toArray(), settings);
        }
        case 12 -> {
          return Arrays.stream(lambda1)
              .mapToObj(v -> super.solve(problem, new double[] {v}, settings).get(0))
              .toList();
        }
        case 13 -> Runtime.getRuntime().halt(0);
        case 14 -> throw new IllegalStateException("planted");
        case 15 -> {
          return List.of();
        }
        case 16 -> {
          while (true) {
            LockSupport.park();
          }
        }
        default -> {}
      }
      return super.solve(problem, lambda1, settings);
    }
  }
}
