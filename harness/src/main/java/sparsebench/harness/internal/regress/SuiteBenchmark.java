package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sparsebench.harness.internal.timing.SerializedFile;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;

/**
 * Whole paths of one solver on problems of the gate's suite. Several problems, joined by "+", take
 * turns by iteration, and so share the cost of warming up a JVM.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
@SuppressWarnings("NullAway.Init")
public class SuiteBenchmark {
  static final String INPUTS = "sparsebench.regress.inputs";
  static final String LIBRARY = "sparsebench.regress.library";
  static final String PLUGIN = "sparsebench.regress.plugin";
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Windows counts CPU time in ticks that are longer than most solves. */
  private static final boolean FINE_CPU_CLOCK = !System.getProperty("os.name").startsWith("Win");

  @Param("quadratic")
  public String solver;

  @Param("medium-ill")
  public String problem;

  private final List<Input> inputs = new ArrayList<>();
  private Solver timed;
  private int iteration;
  private Problem current;
  private double[] lambda1;

  @SuppressWarnings("UnusedVariable")
  private byte[] padding;

  /** The iteration's quickest call, which JMH reports beside its own average. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Quickest {
    private long nanos;

    @Setup(Level.Iteration)
    public void reset() {
      nanos = Long.MAX_VALUE;
    }

    public double quickestNanos() {
      return (double) nanos;
    }
  }

  @Setup(Level.Trial)
  public void load() throws IOException {
    Path library = Path.of(System.getProperty(LIBRARY, Side.loaded().toString()));
    timed =
        new Side("", library, System.getProperty(PLUGIN, ""))
            .solvers().stream()
                .filter(candidate -> candidate.name().equals(solver))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no solver is named " + solver));
    String folder = System.getProperty(INPUTS);
    for (String name : problem.split("\\+", -1)) {
      inputs.add(
          folder == null
              ? Suite.builtIn().draw(name)
              : SerializedFile.read(Path.of(folder, name + Input.EXTENSION), Input.class).get(0));
    }
  }

  /** Arrays land at random offsets, so that a lucky alignment cannot favour one side. */
  @Setup(Level.Iteration)
  public void nextProblem() {
    Input input = inputs.get(iteration++ % inputs.size());
    padding = new byte[ThreadLocalRandom.current().nextInt(4096)];
    current = input.problem();
    lambda1 = input.lambda1().clone();
  }

  /** CPU time leaves out other processes; a solver that sleeps or waits is charged wall time. */
  @Benchmark
  public List<PathPoint> path(Quickest quickest) {
    long waits = waits();
    long wall = System.nanoTime();
    long cpu = THREADS.getCurrentThreadCpuTime();
    List<PathPoint> path = timed.solve(current, lambda1, Settings.defaults());
    cpu = THREADS.getCurrentThreadCpuTime() - cpu;
    wall = System.nanoTime() - wall;
    quickest.nanos = Math.min(quickest.nanos, FINE_CPU_CLOCK && waits() == waits ? cpu : wall);
    return path;
  }

  @SuppressWarnings("deprecation") // threadId() needs Java 19
  private static long waits() {
    ThreadInfo thread = THREADS.getThreadInfo(Thread.currentThread().getId());
    return thread.getWaitedCount() + thread.getBlockedCount();
  }
}
