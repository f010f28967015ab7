package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** The benchmark behind every trial of a Java solver. An iteration is one sample of one case. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
public class PathBenchmark {
  /** The file of a {@link ForkPlan}. */
  @Param("")
  public String plan = "";

  @SuppressWarnings("NullAway.Init")
  private Sampler sampler;

  @Setup(Level.Trial)
  public void load() throws IOException {
    if (plan.isEmpty()) {
      throw new IllegalStateException("only `sparsebench run` can start this benchmark");
    }
    sampler = new Sampler(SerializedFile.read(Path.of(plan), ForkPlan.class).get(0));
  }

  @Setup(Level.Iteration)
  public void before(IterationParams iteration) {
    if (iteration.getType() == IterationType.WARMUP) {
      sampler.warmUp();
    } else {
      sampler.beforeSample();
    }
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
