package sparsebench.harness.internal.timing;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.PathListener;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;

/** The timed code: one case solved from scratch, over and over. */
public final class Solves implements PathListener {
  private final Solver solver;
  private final Problem problem;
  private final double[] lambda1;
  private final Settings settings;
  private final long[] pathNanos;
  private List<PathPoint> path = List.of();
  private long count;
  private long solveStart;
  private int pointsSolved;

  Solves(Solver solver, PackedTask task, double tolerance) {
    this.solver = solver;
    this.problem = task.problemFor(solver);
    this.lambda1 = task.lambda1();
    this.pathNanos = new long[lambda1.length];
    Settings chosen = Settings.defaults();
    if (!Double.isNaN(tolerance)) {
      double scale = task.paperRules() ? correlationScale(task) : 1;
      chosen = chosen.withTolerance(tolerance / scale);
    }
    this.settings = task.paperRules() ? chosen.withOneAtATime(true).withListener(this) : chosen;
  }

  /** ‖Xᵀy‖∞, which solvers multiply their tolerance by. */
  private static double correlationScale(PackedTask task) {
    double scale = task.lasso().lambdaMax();
    return scale > 0 ? scale : 1;
  }

  /** Solves at least once, and on until {@code seconds} have passed. */
  List<PathPoint> repeatFor(double seconds) {
    Arrays.fill(pathNanos, 0);
    count = 0;
    long start = System.nanoTime();
    solveStart = start;
    do {
      pointsSolved = 0;
      path = solver.solve(problem, lambda1, settings);
      count++;
      solveStart = System.nanoTime();
    } while (solveStart - start < seconds * 1e9 && !Thread.currentThread().isInterrupted());
    return path;
  }

  /** Solves exactly so many times, unless it is interrupted. */
  void repeat(int times) {
    for (int k = 0; k < times && !Thread.currentThread().isInterrupted(); k++) {
      repeatFor(0);
    }
  }

  @Override
  public void solved(PathPoint point) {
    if (pointsSolved < pathNanos.length) {
      pathNanos[pointsSolved++] += System.nanoTime() - solveStart;
    }
  }

  /** What a solver threw, in one line. */
  public static String describe(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    return failure instanceof OutOfMemoryError
        ? "out of memory; raise -Xmx in SPARSEBENCH_JAVA_OPTS"
        : failure + (trace.length == 0 ? "" : " at " + trace[0]);
  }

  long count() {
    return count;
  }

  List<PathPoint> path() {
    return path;
  }

  /** The mean time until each penalty was solved; empty unless the solver reported them all. */
  double[] pathSeconds() {
    return pointsSolved < pathNanos.length
        ? new double[0]
        : Arrays.stream(pathNanos).mapToDouble(nanos -> nanos * 1e-9 / count).toArray();
  }
}
