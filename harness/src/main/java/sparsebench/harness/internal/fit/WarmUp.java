package sparsebench.harness.internal.fit;

import java.nio.file.Path;
import java.util.SplittableRandom;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solver;

/**
 * Solves a small made-up problem on a spare core while a large file is read. Vector code is very
 * slow until it is compiled, and only use gets it compiled.
 */
final class WarmUp implements AutoCloseable {
  private static final long WORTHWHILE_FILE_BYTES = 500_000;
  private static final int ROWS = 70;
  private static final int COLUMNS = 600;

  private final Thread thread;

  WarmUp(Solver solver, Path file) {
    thread = new Thread(() -> exercise(solver), "warm-up");
    thread.setDaemon(true);
    if (Runtime.getRuntime().availableProcessors() > 1
        && file.toFile().length() > WORTHWHILE_FILE_BYTES) {
      thread.start();
    }
  }

  private static void exercise(Solver solver) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[COLUMNS][];
    for (int j = 0; j < COLUMNS; j++) {
      columns[j] = random.doubles(ROWS, -1, 1).toArray();
    }
    Problem problem = Problem.ofColumns(columns, random.doubles(ROWS, -1, 1).toArray());
    solver.solve(problem, LambdaGrid.geometric(problem.lambdaMax(), 0.02, 40));
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
