package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import sparsebench.harness.internal.timing.JmhLock;

/** Times a solver in JMH forks of either side. A fork's sample is its quickest call. */
final class JmhForks implements Schedule.Forks {
  private static final double ITERATION_SECONDS = 0.02;
  private static final String CLASS_PATH = "java.class.path";

  /**
   * Compiling in the foreground gives each fork the same code, however busy the machine is, and a
   * fixed, touched heap keeps page faults out of the timed calls.
   */
  private static final List<String> FLAGS =
      List.of(
          "--add-modules=jdk.incubator.vector",
          "-Xbatch",
          "-XX:+UseSerialGC",
          "-Xms96m",
          "-Xmn48m",
          "-XX:+AlwaysPreTouch");

  private final Side before;
  private final Side after;
  private final Suite suite;
  private final Path inputs;
  private final JmhLock lock;
  private final Map<String, String> failures = new HashMap<>();

  JmhForks(Side before, Side after, Suite suite, Path inputs, JmhLock lock) {
    this.lock = lock;
    this.before = before;
    this.after = after;
    this.suite = suite;
    this.inputs = inputs;
  }

  /** Why a fork of the new side failed for this solver, if one did. */
  Optional<String> newFailure(String solver) {
    return Optional.ofNullable(failures.get(solver));
  }

  @Override
  public double[] time(boolean isNew, List<Benchmark> benchmarks) {
    Side side = isNew ? after : before;
    String own = System.getProperty(CLASS_PATH);
    // JMH has no option for a fork's class path: it reads this property.
    System.setProperty(CLASS_PATH, side.classPath());
    try {
      Collection<RunResult> runs = lock.lendTo(new Runner(options(side, benchmarks)));
      if (!runs.isEmpty()) {
        return quickest(runs.iterator().next(), benchmarks.size());
      }
      if (isNew) {
        failures.put(benchmarks.get(0).solver(), loggedFailure());
      }
      return new double[0];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      System.setProperty(CLASS_PATH, own);
    }
  }

  private Path log() {
    return inputs.resolve("jmh.log");
  }

  /** JMH prints a marker, and then the exception if there was one. */
  private String loggedFailure() throws IOException {
    return new String(Files.readAllBytes(log()), StandardCharsets.UTF_8)
        .lines()
        .dropWhile(line -> !line.contains("<failure>"))
        .skip(1)
        .filter(line -> !line.isBlank())
        .findFirst()
        .orElse("the JVM crashed or exited");
  }

  private Options options(Side side, List<Benchmark> benchmarks) {
    List<String> flags = new ArrayList<>(FLAGS);
    flags.add("-D" + SuiteBenchmark.INPUTS + "=" + inputs);
    flags.add("-D" + SuiteBenchmark.LIBRARY + "=" + side.library());
    flags.add("-D" + SuiteBenchmark.PLUGIN + "=" + side.plugin());
    int problems = benchmarks.size();
    TimeValue iteration = TimeValue.milliseconds(Math.round(1e3 * ITERATION_SECONDS));
    return new OptionsBuilder()
        .include(Pattern.quote(SuiteBenchmark.class.getName() + ".path"))
        .param("solver", benchmarks.get(0).solver())
        .param("problem", benchmarks.stream().map(Benchmark::problem).collect(joining("+")))
        .forks(1)
        .syncIterations(false)
        .warmupIterations(problems * iterations(suite.warmupSeconds() / problems))
        .warmupTime(iteration)
        .measurementIterations(problems * iterations(suite.problemSeconds()))
        .measurementTime(iteration)
        .timeout(TimeValue.seconds((long) Math.ceil(suite.timeLimit())))
        .jvmArgsAppend(flags.toArray(String[]::new))
        .verbosity(VerboseMode.NORMAL)
        .output(log().toString())
        .build();
  }

  private static int iterations(double seconds) {
    return (int) Math.ceil(seconds / ITERATION_SECONDS);
  }

  private static double[] quickest(RunResult run, int problems) {
    double[] nanos = new double[problems];
    Arrays.fill(nanos, Double.POSITIVE_INFINITY);
    int turn = 0;
    for (BenchmarkResult fork : run.getBenchmarkResults()) {
      for (IterationResult iteration : fork.getIterationResults()) {
        Result<?> call = iteration.getSecondaryResults().get("quickestNanos");
        int problem = turn++ % problems;
        nanos[problem] = Math.min(nanos[problem], Objects.requireNonNull(call).getScore());
      }
    }
    return nanos;
  }
}
