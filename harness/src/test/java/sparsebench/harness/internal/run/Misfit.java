package sparsebench.harness.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;

/** A plug-in that answers zero, and goes wrong in a way that its tolerance chooses. */
public final class Misfit implements Solver {
  /** Makes {@code folder} a plug-in that provides this solver. */
  public static void install(Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Solver.class.getName()), Misfit.class.getName());
  }

  @Override
  public String name() {
    return "misfit";
  }

  @Override
  public List<PathPoint> solve(Problem problem, double[] lambda1, Settings settings) {
    int fault = (int) settings.tolerance().orElse(0);
    double[] beta = new double[problem.columns().length];
    switch (fault) {
      case 9 -> throw new IllegalStateException("=broken");
      case 8 -> beta[0] = Double.NaN;
      case 5 -> Runtime.getRuntime().halt(7);
      case 3 -> {
        while (true) {
          Thread.interrupted();
          LockSupport.park();
        }
      }
      case 1 -> LockSupport.parkNanos(500_000_000L);
      default -> {}
    }
    Status status = fault == 6 ? Status.ITERATION_LIMIT : Status.OPTIMAL;
    return Arrays.stream(lambda1)
        .skip(fault == 7 ? 1 : 0)
        .mapToObj(lambda -> PathPoint.of(lambda, beta, status))
        .toList();
  }
}
