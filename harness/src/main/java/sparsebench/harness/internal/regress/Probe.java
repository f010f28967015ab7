package sparsebench.harness.internal.regress;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.PackedPoint;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.harness.internal.timing.SerializedFile;
import sparsebench.harness.internal.timing.Solves;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Status;

/**
 * A JVM that solves the suite with one side's solvers, and saves each answer with its counts. It
 * passes over the answers that are already there, so that it can be started again after a crash.
 */
final class Probe {
  /** Not zero, which a solver that calls {@code System.exit} is likely to give. */
  static final int FINISHED = 42;

  private static final int REPEATS = 2;

  /** {@code solvers} is empty for all; {@code answers} is a folder. */
  record Request(
      Build build,
      List<String> solvers,
      List<String> problems,
      String tasksFile,
      String answers,
      double timeLimit)
      implements Serializable {}

  /** The outcome lacks its gap, which the referee finds from the path. */
  record Answer(Benchmark benchmark, Outcome outcome, List<PackedPoint> path)
      implements Serializable {

    Answer(Benchmark benchmark, Outcome outcome) {
      this(benchmark, outcome, List.of());
    }
  }

  private Probe() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Request request = SerializedFile.read(Path.of(args[0]), Request.class).get(0);
    List<Solver> solvers;
    try {
      solvers = Plugins.orBuiltIn(request.build().checkedPlugins());
    } catch (RuntimeException | LinkageError e) {
      System.err.println(e instanceof UsageException ? e.getMessage() : Solves.describe(e));
      Runtime.getRuntime().halt(1);
      return;
    }
    for (int k = 0; k < solvers.size(); k++) {
      Solver solver = solvers.get(k);
      if (request.solvers().isEmpty() || request.solvers().contains(solver.name())) {
        probe(solver, k, request);
      }
    }
    // A solver's own threads must not keep this JVM alive.
    Runtime.getRuntime().halt(FINISHED);
  }

  private static void probe(Solver solver, int number, Request request)
      throws IOException, InterruptedException {
    PackedTask[] tasks =
        SerializedFile.read(Path.of(request.tasksFile()), PackedTask[].class).get(0);
    boolean hung = false;
    for (int k = 0; k < request.problems().size(); k++) {
      Path file = Path.of(request.answers(), String.format(Locale.ROOT, "%06d-%06d", number, k));
      if (Files.exists(file)) {
        continue;
      }
      Benchmark benchmark = new Benchmark(solver.name(), request.problems().get(k));
      // Written first, so that it stands if this JVM dies.
      String cause = hung ? "not tried after a timeout" : "the JVM crashed or exited";
      SerializedFile.write(file, new Answer(benchmark, Outcome.failed(cause)));
      if (hung) {
        continue;
      }
      PackedTask input = tasks[k];
      FutureTask<Answer> task = new FutureTask<>(() -> solve(benchmark, solver, input));
      new Thread(task).start();
      Answer answer;
      try {
        answer = task.get((long) (1e3 * request.timeLimit()), TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        hung = true;
        answer =
            new Answer(benchmark, Outcome.failed("no answer in " + request.timeLimit() + " s"));
      } catch (ExecutionException e) {
        answer = new Answer(benchmark, thrown(e.getCause() == null ? e : e.getCause()));
      }
      SerializedFile.write(file, answer);
    }
    if (hung) {
      Runtime.getRuntime().halt(1);
    }
  }

  private static Answer solve(Benchmark benchmark, Solver solver, PackedTask input) {
    Optional<String> refusal = solver.refusal(input.problem());
    if (refusal.isPresent()) {
      return new Answer(benchmark, Outcome.refused("refused: " + refusal.get()));
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<PathPoint> path = List.of();
    long bytes = Long.MAX_VALUE;
    // The least is the solver's own: the JVM also allocates as it loads classes and links lambdas.
    for (int call = 0; call <= REPEATS; call++) {
      PackedTask fresh = input.copy();
      Problem problem = fresh.problem();
      long before = threads.getCurrentThreadAllocatedBytes();
      path = solver.solve(problem, fresh.lambda1(), Settings.defaults());
      bytes = Math.min(bytes, threads.getCurrentThreadAllocatedBytes() - before);
      Optional<String> fault = fault(path, input);
      if (fault.isPresent()) {
        return new Answer(benchmark, Outcome.failed(fault.get()));
      }
    }
    Map<Count, Long> counts = new EnumMap<>(Map.of(Count.ALLOCATED_BYTES, bytes));
    for (PathPoint point : path) {
      counts.merge(Count.ITERATIONS, point.work().iterations(), Long::sum);
      counts.merge(Count.DOT_PRODUCTS, point.work().dotProducts(), Long::sum);
      counts.merge(Count.FACTOR_UPDATES, point.work().factorUpdates(), Long::sum);
    }
    return new Answer(
        benchmark, Outcome.solved(Double.NaN, counts), path.stream().map(PackedPoint::of).toList());
  }

  private static Optional<String> fault(List<PathPoint> path, PackedTask input) {
    if (path.size() != input.lambda1().length) {
      return Optional.of("the path has " + path.size() + " points, not " + input.lambda1().length);
    }
    for (int k = 0; k < path.size(); k++) {
      if (path.get(k).status() != Status.OPTIMAL) {
        return Optional.of("point " + (k + 1) + " has the status " + path.get(k).status());
      }
      if (path.get(k).coefficients().length != input.columns().length) {
        return Optional.of("point " + (k + 1) + " has the wrong number of coefficients");
      }
    }
    return Optional.empty();
  }

  /** An early revision may not have a penalty at all, and so cannot refuse it politely. */
  private static Outcome thrown(Throwable cause) {
    return cause instanceof UnsupportedOperationException || cause instanceof NoSuchMethodError
        ? Outcome.refused(Solves.describe(cause))
        : Outcome.failed(Solves.describe(cause));
  }
}
