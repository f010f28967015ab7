package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/**
 * Deals a fork's JMH iterations out to its cases. A case gets iterations until enough of them were
 * steady; the others are its warm-up.
 */
final class Sampler {
  /** The most iterations that one case may spend on warm-up. */
  static final int MOST_DISCARDED = 100;

  /** After this long a fork takes no new case, so that the finished ones get stored. */
  private static final double SHIFT_SECONDS = 30;

  /**
   * Vector code that has been deoptimized runs a hundred times slower, with the JIT idle, until it
   * is hot again. So after each compilation this much CPU time must pass without another.
   */
  private static final double SETTLING_SECONDS = 0.1;

  private final ForkPlan plan;
  private final Limits limits;
  private final Solver solver;
  private final PackedTask[] tasks;
  private final ObjectOutputStream reports;
  private final Watchdog watchdog = Watchdog.start(this::reportTimeout);
  private final Clocks forkStart = Clocks.now();
  private final List<CaseReport.Sample> samples = new ArrayList<>();

  private int nextCase;
  private boolean stopped;
  private int iteration = -1;
  private @Nullable Solves current;
  private @Nullable Throwable failure;
  private Clocks sampleStart = forkStart;
  private int discarded;
  private double secondsDiscarded;
  private double secondsKept;
  private double unsettled;

  Sampler(ForkPlan plan) throws IOException {
    this.plan = plan;
    limits = plan.limits();
    solver = Plugins.solver(plan.solver(), plan.plugins().stream().map(Path::of).toList());
    tasks = SerializedFile.read(Path.of(plan.tasksFile()), PackedTask[].class).get(0);
    reports = SerializedFile.open(Path.of(plan.reportsFile()));
  }

  /** Solves a corner of the first task until the JIT falls quiet: a big one would take too long. */
  void warmUp() {
    ForkPlan.Case first = plan.cases().get(0);
    try {
      Solves solves = new Solves(solver, tasks[first.task()].corner(100, 400), first.tolerance());
      for (int round = 0; round < 60; round++) {
        Clocks start = Clocks.now();
        watchdog.watch(SETTLING_SECONDS + limits.limit());
        solves.repeatFor(SETTLING_SECONDS);
        if (watchdog.release() || start.elapsed().isSteady()) {
          break;
        }
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // The corner is not the user's problem: a failure counts only if the case repeats it.
      watchdog.release();
    }
    System.gc();
  }

  void beforeSample() {
    iteration++;
    if (current == null && !stopped && nextCase < plan.cases().size()) {
      ForkPlan.Case next = plan.cases().get(nextCase++);
      current = new Solves(solver, tasks[next.task()], next.tolerance());
    }
    if (current != null) {
      watchdog.watch(sampleSeconds() + limits.limit());
      sampleStart = Clocks.now();
    }
  }

  /** What JMH times. Iterations left over when all cases are done are empty. */
  Object sample() {
    try {
      return current == null ? List.of() : current.repeatFor(sampleSeconds());
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
      failure = e;
      return e;
    }
  }

  void afterSample() {
    Solves solves = current;
    if (solves == null) {
      return;
    }
    Clocks spent = sampleStart.elapsed();
    boolean expired = watchdog.release();
    if (failure != null && !expired) {
      report(CaseReport.failed(TrialStatus.CRASHED, describe(failure)));
    } else if (expired || (spent.wall() - spent.compiler()) / solves.count() > limits.limit()) {
      reportTimeout();
    } else if (isWarmUp(spent)) {
      discarded++;
      secondsDiscarded += spent.wall();
      unsettled = spent.isSteady() ? unsettled - spent.thread() : SETTLING_SECONDS;
      samples.clear();
      secondsKept = 0;
    } else {
      unsettled = 0;
      double cpu = spent.cpu() / solves.count();
      samples.add(
          new CaseReport.Sample(
              iteration,
              solves.count(),
              cpu,
              spent.allocated() / solves.count(),
              solves.pathSeconds()));
      secondsKept += spent.wall();
      if (samples.size() == Limits.SAMPLES || secondsKept >= limits.budget()) {
        var path = solves.path().stream().map(CaseReport.Point::of).toList();
        report(new CaseReport(TrialStatus.OK, "", Solvers.kernel(), List.copyOf(samples), path));
      }
    }
  }

  /** Cold caches and unsettled code spoil an early sample, unless it is a long one. */
  private boolean isWarmUp(Clocks spent) {
    boolean early = unsettled > 0 || discarded + samples.size() == 0;
    boolean brief = spent.thread() < 2 * Math.max(limits.budget(), SETTLING_SECONDS);
    boolean patient = discarded < MOST_DISCARDED && (discarded < 3 || secondsDiscarded < 20);
    return patient && ((early && brief) || !spent.isSteady());
  }

  private double sampleSeconds() {
    return Math.max(unsettled, limits.budget() / Limits.SAMPLES);
  }

  private static String describe(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    return failure instanceof OutOfMemoryError
        ? "out of memory; raise -Xmx in SPARSEBENCH_JAVA_OPTS"
        : failure + (trace.length == 0 ? "" : " at " + trace[0]);
  }

  /** Ends the shift too, as the run will strike the rest of this sweep from the plan. */
  private void reportTimeout() {
    stopped = true;
    report(CaseReport.failed(TrialStatus.TIMEOUT, limits.timeoutMessage()));
  }

  private void report(CaseReport report) {
    try {
      reports.writeObject(report);
      reports.reset();
      reports.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    stopped |= forkStart.elapsed().wall() > SHIFT_SECONDS;
    current = null;
    failure = null;
    samples.clear();
    discarded = 0;
    secondsDiscarded = 0;
    secondsKept = 0;
  }
}
