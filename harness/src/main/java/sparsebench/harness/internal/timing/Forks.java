package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.timing.CaseReport.Sample;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TrialStatus;

/** Starts JMH forks and reads what they measured. */
public final class Forks {
  /**
   * Put before the flags of this JVM, so that a user's have the last word. One processor means a
   * single-threaded collector. Compiling in the foreground gives each fork the same code however
   * busy the machine is, and a heap touched beforehand keeps page faults out of the samples.
   */
  public static final List<String> FLAGS =
      List.of(
          "--add-modules=jdk.incubator.vector",
          "-XX:ActiveProcessorCount=1",
          "-Xbatch",
          "-Xms96m",
          "-XX:NewSize=48m",
          "-XX:+AlwaysPreTouch");

  private static final String CLASS_PATH = "java.class.path";

  /** Stores JMH's JSON or a fork's log, and says where; nowhere is the empty string. */
  public interface Archive {
    String keep(String group, String name, String extension, String text) throws IOException;
  }

  /** What one core can do: GB/s from memory and GFLOP/s, with the file of JMH's JSON. */
  public record Peak(double bandwidth, double fma, String jmh) {}

  private final JmhLock lock;
  private final Path scratch;
  private final Archive archive;

  public Forks(JmhLock lock, Path scratch, Archive archive) {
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
    String file = archive.keep("jmh", "machine", ".json", json);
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
    SerializedFile.write(scratch.resolve(PathBenchmark.PLAN), plan);
    Path reportsFile = Files.write(scratch.resolve(PathBenchmark.REPORTS), new byte[0]);
    Path warmingUp = Files.write(scratch.resolve(PathBenchmark.WARMING_UP), new byte[0]);
    var options = options(PathBenchmark.class).param("folder", scratch.toString());
    Recorder recorder = new Recorder();
    // JMH has no option for a fork's class path: it reads this property.
    String ours = System.setProperty(CLASS_PATH, plan.build().classPath());
    try {
      lock.run(new Runner(options.build(), recorder));
    } finally {
      System.setProperty(CLASS_PATH, ours);
    }
    if (Files.exists(warmingUp) && plan.cases().size() > 1) {
      // Any of the tasks may have ended the warm-up, so the first case gets a fork to itself.
      var first = List.of(plan.cases().get(0));
      return time(
          new ForkPlan(plan.build(), plan.solver(), plan.tasksFile(), first, plan.seconds()));
    }
    List<IterationResult> measured = recorder.iterations();
    List<CaseReport> reports =
        SerializedFile.read(reportsFile, CaseReport.class).stream()
            .takeWhile(r -> r.samples().stream().allMatch(s -> s.iteration() < measured.size()))
            .toList();
    if (reports.isEmpty()) {
      String log = archive.keep("logs", plan.solver(), ".txt", recorder.output() + "\n");
      return List.of(
          Timing.failed(
              TrialStatus.CRASHED, "its JVM died" + (log.isEmpty() ? "" : "; see " + log)));
    }
    // A case that killed the fork comes first in the next one, and is blamed there.
    return timings(plan.solver(), reports, measured);
  }

  private List<Timing> timings(
      String solver, List<CaseReport> reports, List<IterationResult> measured) throws IOException {
    List<IterationResult> kept =
        reports.stream()
            .flatMap(report -> report.samples().stream())
            .map(sample -> measured.get(sample.iteration()))
            .toList();
    String json = kept.isEmpty() ? "" : archive.keep("jmh", solver, ".json", Recorder.json(kept));
    List<Timing> timings = new ArrayList<>();
    int first = 0;
    for (CaseReport report : reports) {
      timings.add(
          report.status() == TrialStatus.OK
              ? timing(report, measured, json, first)
              : Timing.failed(report.status(), report.message()));
      first += report.samples().size();
    }
    return timings;
  }

  private static Timing timing(
      CaseReport report, List<IterationResult> measured, String json, int first) {
    List<Sample> samples = report.samples();
    List<Double> seconds =
        samples.stream()
            .map(s -> measured.get(s.iteration()).getPrimaryResult().getScore() / s.solves())
            .toList();
    int points = samples.stream().mapToInt(s -> s.pathSeconds().length).min().orElse(0);
    return new Timing(
        TrialStatus.OK,
        "",
        report.path().stream().map(PackedPoint::unpack).toList(),
        median(seconds.stream().mapToDouble(Double::doubleValue)),
        median(samples.stream().mapToDouble(Sample::cpuSeconds)),
        IntStream.range(0, points)
            .mapToDouble(k -> median(samples.stream().mapToDouble(s -> s.pathSeconds()[k])))
            .toArray(),
        new Measurement(
            samples.stream().map(Sample::solves).toList(),
            seconds,
            samples.stream().map(Sample::cpuSeconds).toList(),
            report.kernel(),
            samples.stream().mapToLong(Sample::bytes).min().orElseThrow(),
            json,
            first,
            ""));
  }

  static double median(DoubleStream values) {
    return Median.withDefaults().evaluate(values.toArray());
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(Pattern.quote(benchmark.getName() + "."))
        .forks(1)
        .threads(1)
        .timeout(TimeValue.days(10_000))
        .jvmArgsPrepend(FLAGS.toArray(String[]::new));
  }
}
