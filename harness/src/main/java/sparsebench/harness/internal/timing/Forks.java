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
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.timing.CaseReport.Sample;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TrialStatus;

/** Starts JMH forks and reads what they measured. */
public final class Forks {
  /** Added to the flags of this JVM. */
  public static final List<String> FLAGS =
      List.of("--add-modules=jdk.incubator.vector", "-XX:ActiveProcessorCount=1", "-Xbatch");

  /** What one core can do: GB/s from memory and GFLOP/s, with the file of JMH's JSON. */
  public record Peak(double bandwidth, double fma, String jmh) {}

  private final JmhLock lock;
  private final RunFolder folder;

  public Forks(JmhLock lock, RunFolder folder) {
    this.lock = lock;
    this.folder = folder;
  }

  /** Nothing if a fork failed. */
  public Optional<Peak> measurePeak() throws IOException {
    var options = options(Roofline.class, "-Xms1g", "-Xmx1g").build();
    Collection<RunResult> results = lock.lendTo(new Runner(options, new Recorder()));
    if (results.size() < 2) {
      return Optional.empty();
    }
    String json = Recorder.json(results.toArray(RunResult[]::new));
    String file = folder.keep("jmh", "machine", ".json", json);
    return Optional.of(new Peak(best(results, ".bandwidth"), best(results, ".fma"), file));
  }

  private static double best(Collection<RunResult> results, String method) {
    return results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith(method))
        .mapToDouble(result -> result.getPrimaryResult().getStatistics().getMax())
        .sum();
  }

  /** Runs one fork, and returns the timings of its first cases: at least one, usually all. */
  List<Timing> time(ForkPlan plan) throws IOException {
    Path planFile = folder.scratch().resolve("plan");
    Path reportsFile = Path.of(plan.reportsFile());
    SerializedFile.write(planFile, plan);
    Files.write(reportsFile, new byte[0]);
    // Enough for the first case whatever its warm-up, and most likely for the others.
    int iterations = plan.cases().size() * (Limits.SAMPLES + 2) + 4 * Sampler.MOST_DISCARDED;
    var options =
        options(PathBenchmark.class)
            .param("plan", planFile.toString())
            .measurementIterations(iterations);
    Recorder recorder = new Recorder();
    boolean died = lock.lendTo(new Runner(options.build(), recorder)).isEmpty();
    List<IterationResult> measured = recorder.iterations();
    List<CaseReport> reports =
        SerializedFile.read(reportsFile, CaseReport.class).stream()
            .takeWhile(r -> r.samples().stream().allMatch(s -> s.iteration() < measured.size()))
            .toList();
    if (reports.isEmpty()) {
      String log = folder.keep("logs", plan.solver(), ".txt", recorder.output() + "\n");
      String what = died ? "its JVM died" : "its JVM reported nothing";
      return List.of(Timing.failed(TrialStatus.CRASHED, what + "; see " + log));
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
    String json = kept.isEmpty() ? "" : folder.keep("jmh", solver, ".json", Recorder.json(kept));
    List<Timing> timings = new ArrayList<>();
    int first = 0;
    for (CaseReport report : reports) {
      timings.add(
          report.isOk()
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
        report.path().stream().map(CaseReport.Point::unpack).toList(),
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

  private static double median(DoubleStream values) {
    return Median.withDefaults().evaluate(values.toArray());
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark, String... moreFlags) {
    List<String> flags = new ArrayList<>(FLAGS);
    flags.addAll(List.of(moreFlags));
    return new OptionsBuilder()
        .include(Pattern.quote(benchmark.getName() + "."))
        .forks(1)
        .threads(1)
        .timeout(TimeValue.days(10_000))
        .jvmArgsAppend(flags.toArray(String[]::new));
  }
}
