package sparsebench.harness.internal.timing;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.format.OutputFormat;

/** Takes JMH's measurements as they arrive, so that a fork that dies loses only its last case. */
final class Recorder implements OutputFormat {
  private static final int OUTPUT_KEPT = 2000;

  private final List<IterationResult> iterations = new ArrayList<>();
  private final StringBuilder output = new StringBuilder();

  /** Waits for an iteration's result, and says whether it came before {@code jmh} ended. */
  synchronized boolean await(int index, Future<?> jmh) {
    try {
      while (index >= iterations.size() && !jmh.isDone()) {
        wait(100);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while waiting for a fork");
    }
    return index < iterations.size();
  }

  synchronized IterationResult result(int index) {
    return iterations.get(index);
  }

  /** The end of what JMH and the fork printed. */
  synchronized String output() {
    return output.toString().strip();
  }

  /** JMH's JSON for some iterations of one benchmark. */
  static String json(List<IterationResult> iterations) {
    BenchmarkParams params = iterations.get(0).getBenchmarkParams();
    RunResult result = new RunResult(params, List.of(new BenchmarkResult(params, iterations)));
    return json(result);
  }

  static String json(RunResult... results) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    ResultFormatFactory.getInstance(ResultFormatType.JSON, out).writeOut(List.of(results));
    return bytes.toString(StandardCharsets.UTF_8);
  }

  @Override
  public synchronized void iterationResult(
      BenchmarkParams benchmark, IterationParams params, int index, IterationResult result) {
    iterations.add(result);
    notifyAll();
  }

  @Override
  public synchronized void print(String text) {
    output.append(text).delete(0, Math.max(0, output.length() - OUTPUT_KEPT));
  }

  @Override
  public void println(String line) {
    if (!line.startsWith("# ")) {
      print(line + "\n");
    }
  }

  // JMH repeats the last lines of a failed fork's output through println.
  @Override
  public void write(int b) {}

  @Override
  public void write(byte[] bytes) {}

  @Override
  public void iteration(BenchmarkParams benchmark, IterationParams params, int index) {}

  @Override
  public void startBenchmark(BenchmarkParams benchmark) {}

  @Override
  public void endBenchmark(BenchmarkResult result) {}

  @Override
  public void startRun() {}

  @Override
  public void endRun(Collection<RunResult> results) {}

  @Override
  public void flush() {}

  @Override
  public void close() {}

  @Override
  public void verbosePrintln(String line) {}
}
