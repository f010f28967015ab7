package sparsebench.harness.internal.regress;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.nd4j.linalg.api.blas.Level1;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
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
import sparsebench.solvers.internal.regression.ForHarness;

/** One dot product by the vector kernels, their scalar twin and ND4J, each on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 2,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xbatch"})
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark {

  /** The two arrays take 6 kB, 256 kB and 512 MB: in the first cache, the second, and none. */
  @Param({"400", "16000", "32000000"})
  public int length;

  private double[] a;
  private double[] b;

  /** A state of its own, so that only its forks start ND4J. */
  @State(Scope.Thread)
  public static class OffHeap {
    private Level1 blas;
    private INDArray a;
    private INDArray b;

    @Setup
    public void copy(KernelBenchmark onHeap) {
      Nd4j.getEnvironment().setMaxThreads(1);
      Nd4j.factory().blas().setMaxThreads(1);
      blas = Nd4j.getBlasWrapper().level1();
      a = Nd4j.createFromArray(onHeap.a);
      b = Nd4j.createFromArray(onHeap.b);
    }
  }

  @Setup
  public void fill() {
    SplittableRandom random = new SplittableRandom(1);
    a = random.doubles(length, -1, 1).toArray();
    b = random.doubles(length, -1, 1).toArray();
  }

  @Benchmark
  public double vector() {
    return ForHarness.dot(a, b, false);
  }

  @Benchmark
  public double scalar() {
    return ForHarness.dot(a, b, true);
  }

  @Benchmark
  public double nd4j(OffHeap arrays) {
    return arrays.blas.dot(length, 1, arrays.a, arrays.b);
  }
}
