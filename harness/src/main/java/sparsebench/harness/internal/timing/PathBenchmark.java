package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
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

/** The benchmark behind {@code run} and {@code regress}. An iteration is one sample of one case. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1_000_000) // the Sampler ends the fork when its cases are done
public class PathBenchmark {
  static final String PLAN = "plan";
  static final String REPORTS = "reports";

  /** Holds the file of the {@link ForkPlan}, and receives that of the reports. */
  @Param("")
  public String folder = "";

  @SuppressWarnings("NullAway.Init")
  private Sampler sampler;

  @Setup(Level.Trial)
  public void load() throws IOException {
    ForkPlan plan = SerializedFile.read(Path.of(folder, PLAN), ForkPlan.class).get(0);
    sampler = new Sampler(plan, Path.of(folder, REPORTS));
    sampler.warmUp();
  }

  @Setup(Level.Iteration)
  public void before() {
    sampler.beforeSample();
  }

  @Benchmark
  public Object solve() {
    return sampler.sample();
  }

  @TearDown(Level.Iteration)
  public void after() {
    sampler.afterSample();
  }
}
