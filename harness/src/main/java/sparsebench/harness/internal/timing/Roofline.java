package sparsebench.harness.internal.timing;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import sparsebench.solvers.Solvers;

/** What one core can do at best: GB/s read from memory, and GFLOP/s of multiply-adds. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class Roofline {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

  /** Larger than the caches of today's processors. */
  private static final int BYTES = 1 << 29;

  private static final int FLOPS = 20 << 16;

  /** Without the instruction, Java's fused multiply-add is thousands of times slower. */
  private static final boolean FUSED = !Solvers.kernel().startsWith("scalar");

  /** Not a constant, which the compiler would fold. */
  double factor = 0.5;

  @State(Scope.Thread)
  public static class Memory {
    final double[] values = new double[BYTES / Double.BYTES];

    @Setup
    public void fill() {
      Arrays.fill(values, 1);
    }
  }

  @Setup
  public void endWithParent() {
    Watchdog.start(() -> {});
  }

  /** Reads four streams at once, as one alone does not keep the memory busy. */
  @Benchmark
  @OperationsPerInvocation(BYTES)
  public double bandwidth(Memory memory) {
    double sum = 0;
    int quarter = memory.values.length / 4;
    for (int from = 0; from < quarter; from += 1 << 12) {
      sum += sum(memory.values, from, 1 << 12, quarter);
    }
    return sum;
  }

  private static double sum(double[] values, int from, int length, int stride) {
    DoubleVector a = DoubleVector.zero(LANES);
    DoubleVector b = a;
    for (int i = from; i < from + length; i += LANES.length()) {
      a = a.add(load(values, i).add(load(values, i + stride)));
      b = b.add(load(values, i + 2 * stride).add(load(values, i + 3 * stride)));
    }
    return a.add(b).reduceLanes(VectorOperators.ADD);
  }

  private static DoubleVector load(double[] values, int index) {
    return DoubleVector.fromArray(LANES, values, index);
  }

  /** Ten independent chains hide the instruction's latency on two units. */
  @Benchmark
  @OperationsPerInvocation(FLOPS)
  public double fma() {
    DoubleVector x = DoubleVector.broadcast(LANES, factor);
    DoubleVector a = x.add(1);
    DoubleVector b = x.add(2);
    DoubleVector c = x.add(3);
    DoubleVector d = x.add(4);
    DoubleVector e = x.add(5);
    DoubleVector f = x.add(6);
    DoubleVector g = x.add(7);
    DoubleVector h = x.add(8);
    DoubleVector i = x.add(9);
    DoubleVector j = x.add(10);
    for (int done = 0; done < FLOPS; done += 20 * LANES.length()) {
      a = multiplyAdd(x, a);
      b = multiplyAdd(x, b);
      c = multiplyAdd(x, c);
      d = multiplyAdd(x, d);
      e = multiplyAdd(x, e);
      f = multiplyAdd(x, f);
      g = multiplyAdd(x, g);
      h = multiplyAdd(x, h);
      i = multiplyAdd(x, i);
      j = multiplyAdd(x, j);
    }
    DoubleVector sum = a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j);
    return sum.reduceLanes(VectorOperators.ADD);
  }

  private static DoubleVector multiplyAdd(DoubleVector x, DoubleVector chain) {
    return FUSED ? x.fma(x, chain) : chain.mul(x).add(x);
  }
}
