package sparsebench.harness.internal.regress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** The solver {@code quadratic} as a plug-in, and faulty versions for the gate to catch. */
public class Planted implements Solver {
  @Override
  public String name() {
    return "planted";
  }

  @Override
  public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    return Solvers.quadratic().solve(problem, lambda1, settings);
  }

  /** Has lost its warm start: it solves for each penalty from zero. */
  public static final class Cold extends Planted {
    @Override
    public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
      List<PathPoint> path = new ArrayList<>();
      for (double value : lambda1) {
        path.addAll(super.solve(problem, new double[] {value}, settings));
      }
      return path;
    }
  }

  /** Solves for penalties that are off by one part in 10,000, and calls that optimal. */
  public static final class Wrong extends Planted {
    @Override
    public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
      return super.solve(problem, Arrays.stream(lambda1).map(v -> v * 1.0001).toArray(), settings);
    }
  }

  /** Has a fault for each number of columns from 11 to 18, so that one suite shows them all. */
  public static final class ByWidth extends Planted {
    private int calls;

    @Override
    public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
      switch (problem.columns().length) {
        case 11 -> {
          return new Wrong().solve(problem, lambda1, settings);
        }
        case 12 -> {
          return new Cold().solve(problem, lambda1, settings);
        }
        case 13 -> Runtime.getRuntime().halt(0);
        case 14 -> throw new IllegalStateException("planted");
        case 15 -> {
          return List.of();
        }
        case 16, 18 -> {
          while (true) {
            LockSupport.park();
          }
        }
        case 17 -> {
          // The checks of the answer make three calls, so only a timed fork gets here.
          if (++calls > 3) {
            throw new IllegalStateException("worn out");
          }
        }
        default -> {}
      }
      return super.solve(problem, lambda1, settings);
    }
  }
}
