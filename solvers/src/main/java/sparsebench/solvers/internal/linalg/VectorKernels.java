package sparsebench.solvers.internal.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Register tiles on the Vector API. They are unrolled by hand and kept in small methods, because C2
 * boxes any vector that is put in an array or crosses a call that it does not inline.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PANEL
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private static final VectorSpecies<Double> NARROW =
      LANES > 4 ? DoubleVector.SPECIES_256 : SPECIES;

  /** Two arrays of this length take 32 MB, which is a large last-level cache. */
  private static final int BEYOND_CACHE = 1 << 21;

  /** JDK 17 has no instructions for masks of two lanes, and emulates them very slowly. */
  private static final int LEAST_SCAN = LANES > 2 ? LANES : Integer.MAX_VALUE;

  private static final ScalarKernels SCALAR = new ScalarKernels("scalar");

  private VectorKernels() {}

  /** Typed as the interface, so that verifying the caller does not load the incubator module. */
  static Kernels create() {
    return new VectorKernels();
  }

  @Override
  public String name() {
    return "vector-" + SPECIES.vectorBitSize();
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public double dot(double[] a, double[] b, int length) {
    if (length >= BEYOND_CACHE) {
      return streamedDot(a, b, length);
    }
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    int i = 0;
    for (int end = length & -(4 * LANES); i < end; i += 4 * LANES) {
      s0 = fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, i), s0);
      s1 = fromArray(SPECIES, a, i + LANES).fma(fromArray(SPECIES, b, i + LANES), s1);
      s2 = fromArray(SPECIES, a, i + 2 * LANES).fma(fromArray(SPECIES, b, i + 2 * LANES), s2);
      s3 = fromArray(SPECIES, a, i + 3 * LANES).fma(fromArray(SPECIES, b, i + 3 * LANES), s3);
    }
    for (int end = length & -LANES; i < end; i += LANES) {
      s0 = fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, i), s0);
    }
    double sum = sumOfLanes(s0.add(s1).add(s2.add(s3)));
    for (; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * In a fixed order. That of {@code reduceLanes} changes when JDK 25 compiles the caller, so the
   * last digits of a fit would depend on when that happens.
   */
  static double sumOfLanes(DoubleVector v) {
    double sum = LANES > 1 ? v.lane(0) + v.lane(1) : v.lane(0);
    if (LANES > 2) {
      sum += v.lane(2) + v.lane(3);
    }
    if (LANES > 4) {
      sum += (v.lane(4) + v.lane(5)) + (v.lane(6) + v.lane(7));
    }
    return sum;
  }

  /** Nearly every load of 512 bits straddles two cache lines, which slows reads from memory. */
  private static double streamedDot(double[] a, double[] b, int length) {
    DoubleVector sums = DoubleVector.zero(NARROW);
    int i = 0;
    for (int end = NARROW.loopBound(length); i < end; i += NARROW.length()) {
      sums = fromArray(NARROW, a, i).fma(fromArray(NARROW, b, i), sums);
    }
    double sum = Arrays.stream(sums.toArray()).sum();
    for (; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public double dotMagnitudes(double[] a, double[] b, int length) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    DoubleVector others = DoubleVector.zero(SPECIES);
    int i = 0;
    for (int end = length & -(2 * LANES); i < end; i += 2 * LANES) {
      others = fromArray(SPECIES, b, i + LANES).abs().fma(fromArray(SPECIES, a, i + LANES), others);
      sums = fromArray(SPECIES, b, i).abs().fma(fromArray(SPECIES, a, i), sums);
    }
    double sum = sumOfLanes(sums.add(others));
    for (; i < length; i++) {
      sum += a[i] * Math.abs(b[i]);
    }
    return sum;
  }

  @Override
  public double largestMagnitude(double[] a, int length) {
    return length < LEAST_SCAN
        ? SCALAR.largestMagnitude(a, length)
        : VectorScans.largestMagnitude(a, length);
  }

  @Override
  public double largestRatio(double[] a, double[] b, int length) {
    return length < LEAST_SCAN
        ? SCALAR.largestRatio(a, b, length)
        : VectorScans.largestRatio(a, b, length);
  }

  @Override
  public int firstAbove(double[] c, double limit, double[] weight, int from, int to) {
    int start = to - from < LEAST_SCAN ? from : VectorScans.skipBelow(c, limit, weight, from, to);
    return SCALAR.firstAbove(c, limit, weight, start, to);
  }

  @Override
  public double largestMiss(
      double[] beta, double[] c, double lambda, double[] weight, double[] scale, int length) {
    return length < LEAST_SCAN
        ? SCALAR.largestMiss(beta, c, lambda, weight, scale, length)
        : VectorScans.largestMiss(beta, c, lambda, weight, scale, length);
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int length) {
    addScaled(factor, x, y, 0, length);
  }

  private static void addScaled(double factor, double[] x, double[] y, int start, int end) {
    DoubleVector f = broadcast(SPECIES, factor);
    int i = start;
    for (int whole = start + ((end - start) & -LANES); i < whole; i += LANES) {
      fromArray(SPECIES, x, i).fma(f, fromArray(SPECIES, y, i)).intoArray(y, i);
    }
    for (; i < end; i++) {
      y[i] += factor * x[i];
    }
  }

  @Override
  public void exp(double[] a, int length) {
    VectorSeries.exp(a, length);
  }

  @Override
  public void dots(double[][] rows, int from, int to, double[] x, int length, double[] out) {
    // Rows far apart, as in addPanelProducts.
    int stride = (to - from) / 4;
    for (int r = from; r < from + stride; r++) {
      CombinationTiles.fourDots(rows, r, stride, x, length, out);
    }
    for (int r = from + 4 * stride; r < to; r++) {
      out[r] = dot(rows[r], x, length);
    }
  }

  @Override
  public void subtractCombination(
      double[][] rows, int from, int to, double[] factors, double[] y, int start, int end) {
    int r = from;
    for (; r + 8 <= to; r += 8) {
      CombinationTiles.subtractEight(rows, r, factors, y, start, end);
    }
    for (; r < to; r++) {
      addScaled(-factors[r], rows[r], y, start, end);
    }
  }

  @Override
  public void addPanelProducts(
      double[][] rows, int from, int to, int offset, int length, double[] panel, double[] out) {
    // A tile takes rows far apart, so that each of its eight streams runs on into the next row in
    // memory and the prefetcher stays ahead.
    int stride = (to - from) / 8;
    for (int r = from; r < from + stride; r++) {
      for (int lane = 0; lane < PANEL; lane += LANES) {
        PanelTiles.eightRows(rows, r, stride, offset, length, panel, lane, out);
      }
    }
    for (int r = from + 8 * stride; r < to; r++) {
      for (int lane = 0; lane < PANEL; lane += LANES) {
        PanelTiles.oneRow(rows[r], offset, length, panel, lane, out, PANEL * r + lane);
      }
    }
  }

  @Override
  public void addPairProducts(
      double[][] rows,
      int from,
      int to,
      int offset,
      int length,
      double[][] panels,
      double[][] outs,
      int pair) {
    // With narrower vectors, C2 runs out of registers for this tile.
    if (LANES < PANEL) {
      Kernels.super.addPairProducts(rows, from, to, offset, length, panels, outs, pair);
      return;
    }
    for (int r = from; r < to; r += 6) {
      PanelTiles.sixRows(rows, r, to - 1, offset, length, panels, outs, pair);
    }
  }

  @Override
  public void subtractPanelCombinations(
      double[][] rows, int count, double[] panel, int vectors, double[][] out, int length) {
    for (int r = 0; r < count; r += 4) {
      for (int q = 0; q < vectors; q += 4) {
        CombinationTiles.fourByFour(rows, r, count - 1, panel, q, out, length);
      }
    }
  }

  @Override
  public void multiplyByBlocks(double[][] rows, int r, int start, double[] blocks, int count) {
    if (LANES == PANEL) {
      CombinationTiles.fourByBlocks(rows, r, start, blocks, count);
    } else {
      SCALAR.multiplyByBlocks(rows, r, start, blocks, count);
    }
  }

  @Override
  public int firstAboveInPanel(
      double[] panel,
      double[] scale,
      double[] margins,
      double[] weight,
      double[] limits,
      int from,
      int to) {
    return PANEL < LEAST_SCAN
        ? SCALAR.firstAboveInPanel(panel, scale, margins, weight, limits, from, to)
        : VectorScans.firstAboveInPanel(panel, scale, margins, weight, limits, from, to);
  }

  @Override
  public void gatherPanel(
      int[] ids,
      int count,
      int[] starts,
      int[] indices,
      double[] values,
      double[] panel,
      double[] out) {
    for (int j = 0; j < count; j++) {
      for (int lane = 0; lane < PANEL; lane += LANES) {
        PanelTiles.gather(
            indices,
            values,
            starts[ids[j]],
            starts[ids[j] + 1],
            panel,
            lane,
            out,
            PANEL * j + lane);
      }
    }
  }

  @Override
  public void scatterPanel(
      int[] indices, double[] values, int from, int to, double[] factors, int at, double[] panel) {
    for (int lane = 0; lane < PANEL; lane += LANES) {
      PanelTiles.scatter(indices, values, from, to, factors, at + lane, panel, lane);
    }
  }

  @Override
  public void eliminate(double[][] rows, int from, int to, double[] scales, double[] panel) {
    for (int lane = 0; lane < PANEL; lane += LANES) {
      PanelTiles.eliminate(rows, from, to, scales, panel, lane);
    }
  }

  @Override
  public void coarseProducts(int[] block, float[] panel, float[] out) {
    Arrays.fill(out, 0);
    for (int lane = 0; lane < PAIRS; lane += CoarseTile.LANES) {
      for (int q = 0; q < PANEL; q += 4) {
        CoarseTile.fourVectors(block, lane, panel, q, out);
      }
    }
  }
}
