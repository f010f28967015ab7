package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** One solver on a problem of the built-in suite, for JMH's profilers. No verdict rests on it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
@SuppressWarnings("NullAway.Init")
public class SuiteBenchmark {

  @Param("quadratic")
  public String solver;

  @Param("medium-ill")
  public String problem;

  private Supplier<List<PathPoint>> solve;

  @Setup
  public void load() throws IOException {
    Solver named = Solvers.named(solver);
    PackedTask task = Suite.builtIn().draw(problem);
    Problem drawn = task.problem();
    solve = () -> named.solve(drawn, task.lambda1(), Settings.defaults());
  }

  @Benchmark
  public List<PathPoint> path() {
    return solve.get();
  }
}
