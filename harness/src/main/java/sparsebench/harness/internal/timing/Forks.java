package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.store.RunFolder;

/** Starts JMH forks. */
public final class Forks {
  /** Keeps the solvers from starting on the scalar kernels. */
  static final String ONE_KERNEL = "-Dsparsebench.kernel=vector";

  /**
   * Put before the flags of this JVM, so that a user's have the last word. One processor means a
   * single-threaded collector. Compiling in the foreground gives each fork the same code however
   * busy the machine is, and a heap that is touched beforehand and never shrinks keeps page faults
   * out of the samples.
   */
  public static final List<String> FLAGS =
      List.of(
          "--add-modules=jdk.incubator.vector",
          ONE_KERNEL,
          "-XX:ActiveProcessorCount=1",
          "-Xbatch",
          "-Xms96m",
          "-XX:NewSize=48m",
          "-XX:MaxHeapFreeRatio=100",
          "-XX:+AlwaysPreTouch");

  /** What one core can do: GB/s from memory and GFLOP/s, with the file of JMH's JSON. */
  public record Peak(double bandwidth, double fma, String jmh) {}

  private final JmhLock lock;
  private final Path scratch;
  private final Optional<RunFolder> archive;

  /** JMH's JSON and the logs of crashes go to the {@code archive}, if there is one. */
  public Forks(JmhLock lock, Path scratch, Optional<RunFolder> archive) {
    this.lock = lock;
    this.scratch = scratch;
    this.archive = archive;
  }

  /** Nothing if a fork failed. */
  public Optional<Peak> measurePeak() throws IOException {
    var options = options(Roofline.class).jvmArgsAppend("-Xms1g", "-Xmx1g").build();
    Collection<RunResult> results = lock.run(new Runner(options, new Recorder()));
    if (results.size() < 2) {
      return Optional.empty();
    }
    String json = Recorder.json(results.toArray(RunResult[]::new));
    String file = archive.orElseThrow().keep("jmh", "machine", ".json", json);
    return Optional.of(new Peak(best(results, ".bandwidth"), best(results, ".fma"), file));
  }

  private static double best(Collection<RunResult> results, String method) {
    return results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith(method))
        .mapToDouble(result -> result.getPrimaryResult().getStatistics().getMax())
        .sum();
  }

  /** Runs one fork, and returns the timings of its first cases: at least one, usually all. */
  public List<Timing> time(ForkPlan plan) throws IOException {
    try (Fork fork = start(plan)) {
      return fork.time(plan.cases(), plan.seconds().limit());
    }
  }

  Fork start(ForkPlan plan) throws IOException {
    Fork fork = new Fork(plan, lock, scratch, archive);
    if (fork.isAlive() || plan.cases().size() == 1) {
      return fork;
    }
    // Any of the tasks may have ended the warm-up, so the first case gets a fork to itself.
    fork.close();
    var first = List.of(plan.cases().get(0));
    return start(
        new ForkPlan(plan.build(), plan.solver(), plan.tasksFile(), first, plan.seconds()));
  }

  static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(Pattern.quote(benchmark.getName() + "."))
        .forks(1)
        .threads(1)
        .timeout(TimeValue.days(10_000))
        .jvmArgsPrepend(FLAGS.toArray(String[]::new));
  }
}
