package sparsebench.harness.internal.timing;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.harness.internal.timing.CaseReport.Sample;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/**
 * The benchmark behind {@code run}. It gives JMH's iterations to each case that its {@link Fork}
 * sends, reports on it, and ends when their link is closed.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1_000_000)
@SuppressWarnings("NullAway.Init")
public class PathBenchmark {
  static final String PLAN = "plan";
  static final String REPORT = "report";

  private static final int MOST_MINIATURES = 8;
  private static final int MOST_WARM_UP_ROUNDS = 60;

  /** Moves the problems to other addresses in each fork, so that no build has a lucky alignment. */
  @SuppressWarnings("UnusedVariable")
  private final byte[] padding = new byte[ThreadLocalRandom.current().nextInt(4096)];

  /** Holds the file of the plan, and receives that of each {@link CaseReport}. */
  @Param("")
  public String folder;

  /** Where the {@link Fork} listens, on the loopback interface. */
  @Param("0")
  public int port;

  private final Watchdog watchdog = Watchdog.start(this::reportTimeout);
  private final Clocks forkStart = Clocks.now();
  private ForkPlan.Seconds seconds;
  private double limit;
  private Solver solver;
  private PackedTask[] tasks;
  private Socket link;

  private int iteration = -1;
  private Solves solves;
  private Samples samples;
  private boolean reported = true;
  private @Nullable Throwable failure;
  private Clocks sampleStart;

  @Setup(Level.Trial)
  public void load() throws IOException {
    ForkPlan plan = SerializedFile.read(Path.of(folder, PLAN), ForkPlan.class).get(0);
    // Tells the Fork that this JVM did start, so that a death from here on is the solver's.
    Files.delete(Path.of(folder, PLAN));
    seconds = plan.seconds();
    limit = seconds.limit();
    solver = Plugins.solver(plan.solver(), plan.build().checkedPlugins());
    tasks = SerializedFile.read(Path.of(plan.tasksFile()), PackedTask[].class).get(0);
    warmUp(plan.cases());
    link = new Socket(InetAddress.getLoopbackAddress(), port);
  }

  /** Solves miniatures of the first tasks in turn, until the JIT falls quiet. */
  private void warmUp(List<ForkPlan.Case> cases) {
    try {
      Map<Integer, Solves> miniatures = new LinkedHashMap<>();
      for (ForkPlan.Case next : cases) {
        if (miniatures.size() < MOST_MINIATURES) {
          miniatures.computeIfAbsent(
              next.task(), k -> new Solves(solver, quick(tasks[k]), next.tolerance()));
        }
      }
      boolean settled = false;
      for (int round = 1; !settled || forkStart.elapsed().wall() < seconds.warmUp(); round++) {
        Clocks start = Clocks.now();
        watchdog.watch(Samples.SETTLING_SECONDS + limit);
        miniatures.values().forEach(s -> s.repeatFor(Samples.SETTLING_SECONDS / miniatures.size()));
        if (watchdog.release()) {
          break;
        }
        settled = start.elapsed().isSteady() || round >= MOST_WARM_UP_ROUNDS;
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // A failure counts only if a case repeats it.
      watchdog.release();
    }
    System.gc();
  }

  /** A task that is quick already stands for itself, which spares compiling for two shapes. */
  private static PackedTask quick(PackedTask task) {
    double cells = (double) task.columnCount() * task.response().length;
    return cells <= 200_000 && task.lambda1().length <= 30 ? task : task.miniature(100, 400);
  }

  @Setup(Level.Iteration)
  public void beforeSample() {
    iteration++;
    if (reported) {
      awaitCase();
    }
    watchdog.watch(samples.nextSeconds() + limit);
    sampleStart = Clocks.now();
  }

  /** Says that the last case is reported only now, when JMH has passed on all its samples. */
  private void awaitCase() {
    try {
      if (iteration > 0) {
        link.getOutputStream().write(1);
      }
      DataInputStream request = new DataInputStream(link.getInputStream());
      solves = new Solves(solver, tasks[request.readInt()], request.readDouble());
      limit = request.readDouble();
    } catch (IOException closed) {
      // JMH has no way to stop before its last iteration.
      Runtime.getRuntime().halt(0);
    }
    samples = new Samples(seconds.budget());
    reported = false;
  }

  @Benchmark
  public Object solve() {
    try {
      return solves.repeatFor(samples.nextSeconds());
    } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError e) {
      failure = e;
      return e;
    }
  }

  @TearDown(Level.Iteration)
  public void afterSample() {
    Clocks spent = sampleStart.elapsed();
    boolean expired = watchdog.release();
    long count = solves.count();
    if (failure != null && !expired) {
      report(CaseReport.failed(TrialStatus.CRASHED, Solves.describe(failure)));
    } else if (expired || (spent.wall() - spent.compiler()) / count > limit) {
      reportTimeout();
    } else {
      samples.add(
          new Sample(
              iteration,
              count,
              spent.cpu() / count,
              spent.allocated() / count,
              solves.pathSeconds()),
          spent);
      if (samples.areEnough()) {
        var path = solves.path().stream().map(PackedPoint::of).toList();
        report(new CaseReport(TrialStatus.OK, "", Solvers.kernel(), samples.kept(), path));
      }
    }
  }

  private void reportTimeout() {
    String text = BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
    report(
        CaseReport.failed(
            TrialStatus.TIMEOUT, "no answer within the time_limit of " + text + " s"));
  }

  private void report(CaseReport report) {
    try {
      SerializedFile.write(Path.of(folder, REPORT), report);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    reported = true;
    failure = null;
  }
}
