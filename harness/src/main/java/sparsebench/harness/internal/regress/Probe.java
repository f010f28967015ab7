package sparsebench.harness.internal.regress;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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

/** A JVM that solves the suite with one side's solvers, and saves each answer with its counts. */
final class Probe {
  /** Not zero, which a solver that calls {@code System.exit} is likely to give. */
  static final int FINISHED = 42;

  private static final int CALLS = 3;

  /** A problem, for these solvers or, if there are none, for all. */
  record Input(String name, PackedTask task, List<String> solvers) implements Serializable {}

  /** {@code solvers} is empty for all; {@code done} has what was answered before a crash. */
  record Request(
      Build build,
      List<String> solvers,
      List<Input> inputs,
      Map<Benchmark, Outcome.State> done,
      double timeLimit,
      boolean withBytes)
      implements Serializable {}

  /** The outcome lacks its gap, which the referee finds from the path. */
  record Answer(Benchmark benchmark, Outcome outcome, List<PackedPoint> path)
      implements Serializable {

    Answer(Benchmark benchmark, Outcome outcome) {
      this(benchmark, outcome, List.of());
    }
  }

  private Probe() {}

  /** Takes the files of the request and of the answers; a later answer replaces an earlier one. */
  public static void main(String[] args) throws IOException {
    try (ObjectOutputStream answers = SerializedFile.open(Path.of(args[1]))) {
      Request request = SerializedFile.read(Path.of(args[0]), Request.class).get(0);
      for (Solver solver : Plugins.orBuiltIn(request.build().checkedPlugins())) {
        if (request.solvers().isEmpty() || request.solvers().contains(solver.name())) {
          probe(solver, request, answer -> SerializedFile.append(answers, answer));
        }
      }
    } catch (RuntimeException | LinkageError e) {
      System.err.println(e instanceof UsageException ? e.getMessage() : Solves.describe(e));
      Runtime.getRuntime().halt(1);
    }
    // A solver's own threads must not keep this JVM alive.
    Runtime.getRuntime().halt(FINISHED);
  }

  private static void probe(Solver solver, Request request, Consumer<Answer> save) {
    long timeouts =
        request.done().entrySet().stream()
            .filter(e -> e.getKey().solver().equals(solver.name()))
            .filter(e -> e.getValue() == Outcome.State.TIMED_OUT)
            .count();
    for (Input input : request.inputs()) {
      if (!input.solvers().isEmpty() && !input.solvers().contains(solver.name())) {
        continue;
      }
      Benchmark benchmark = new Benchmark(solver.name(), input.name());
      if (request.done().containsKey(benchmark)) {
        continue;
      }
      if (timeouts >= Outcome.MOST_TIMEOUTS) {
        save.accept(new Answer(benchmark, Outcome.AFTER_TIMEOUT));
      } else {
        save.accept(
            new Answer(
                benchmark, Outcome.unsolved(Outcome.State.CRASHED, "the JVM crashed or exited")));
        Answer late =
            new Answer(
                benchmark,
                Outcome.unsolved(
                    Outcome.State.TIMED_OUT, "no answer in " + request.timeLimit() + " s"));
        var answer =
            CompletableFuture.supplyAsync(
                    () -> solve(benchmark, solver, input.task(), request.withBytes()),
                    job -> new Thread(job).start())
                .exceptionally(
                    e -> new Answer(benchmark, thrown(Objects.requireNonNull(e.getCause()))))
                .completeOnTimeout(late, (long) (1e3 * request.timeLimit()), TimeUnit.MILLISECONDS)
                .join();
        save.accept(answer);
        if (answer.equals(late)) {
          // The solve is still running, so what is left gets a new JVM.
          Runtime.getRuntime().halt(1);
        }
      }
    }
  }

  private static Answer solve(
      Benchmark benchmark, Solver solver, PackedTask input, boolean withBytes) {
    Problem asked = input.problemFor(solver);
    Optional<String> refusal =
        input.isPlainLeastSquares() || solver.understands(asked)
            ? solver.refusal(asked)
            : Optional.of(Outcome.NOT_UNDERSTOOD);
    if (refusal.isPresent()) {
      return new Answer(benchmark, Outcome.refused("refused: " + refusal.get()));
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<PathPoint> path = List.of();
    long bytes = Long.MAX_VALUE;
    // The least is the solver's own: the JVM also allocates as it loads classes and links lambdas.
    for (int call = 0; call < (withBytes ? CALLS : 1); call++) {
      PackedTask fresh = input.copy();
      Problem problem = fresh.problemFor(solver);
      long before = threads.getCurrentThreadAllocatedBytes();
      path = solver.solve(problem, fresh.lambda1(), Settings.defaults());
      bytes = Math.min(bytes, threads.getCurrentThreadAllocatedBytes() - before);
      Optional<String> fault = fault(path, input);
      if (fault.isPresent()) {
        return new Answer(benchmark, Outcome.failed(fault.get()));
      }
    }
    Map<Count, Long> counts = new EnumMap<>(Count.class);
    if (withBytes) {
      counts.put(Count.ALLOCATED_BYTES, bytes);
    }
    for (PathPoint point : path) {
      counts.merge(Count.ITERATIONS, point.work().iterations(), Long::sum);
      counts.merge(Count.DOT_PRODUCTS, point.work().dotProducts(), Long::sum);
      counts.merge(Count.MULTIPLY_ADDS, point.work().multiplyAdds(), Long::sum);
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
      if (path.get(k).coefficients().length != input.columnCount()) {
        return Optional.of("point " + (k + 1) + " has the wrong number of coefficients");
      }
    }
    return Optional.empty();
  }

  /**
   * An early revision may not have a penalty or sparse X at all, and so cannot refuse it politely.
   */
  private static Outcome thrown(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return Outcome.unsolved(Outcome.State.CRASHED, Solves.describe(cause));
    }
    if (cause instanceof UnsupportedOperationException && cause.getMessage() != null) {
      return Outcome.refused("refused: " + cause.getMessage());
    }
    return cause instanceof UnsupportedOperationException || cause instanceof NoSuchMethodError
        ? Outcome.refused(Solves.describe(cause))
        : Outcome.failed(Solves.describe(cause));
  }
}
