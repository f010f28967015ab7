package sparsebench.solvers.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Register tiles on the Vector API. They are unrolled by hand and kept in small methods, because C2
 * boxes any vector that is put in an array or crosses a call that it does not inline.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PANEL
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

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
  public double dot(double[] a, double[] b, int length) {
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
    double sum = s0.add(s1).add(s2.add(s3)).reduceLanes(VectorOperators.ADD);
    for (; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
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
  public void dots(double[][] rows, int from, int to, double[] x, int length, double[] out) {
    int r = from;
    for (; r + 4 <= to; r += 4) {
      fourDots(rows, r, x, length, out);
    }
    for (; r < to; r++) {
      out[r] = dot(rows[r], x, length);
    }
  }

  private static void fourDots(double[][] rows, int r, double[] x, int length, double[] out) {
    double[] a0 = rows[r];
    double[] a1 = rows[r + 1];
    double[] a2 = rows[r + 2];
    double[] a3 = rows[r + 3];
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    int i = 0;
    for (int end = length & -LANES; i < end; i += LANES) {
      DoubleVector v = fromArray(SPECIES, x, i);
      s0 = fromArray(SPECIES, a0, i).fma(v, s0);
      s1 = fromArray(SPECIES, a1, i).fma(v, s1);
      s2 = fromArray(SPECIES, a2, i).fma(v, s2);
      s3 = fromArray(SPECIES, a3, i).fma(v, s3);
    }
    double t0 = s0.reduceLanes(VectorOperators.ADD);
    double t1 = s1.reduceLanes(VectorOperators.ADD);
    double t2 = s2.reduceLanes(VectorOperators.ADD);
    double t3 = s3.reduceLanes(VectorOperators.ADD);
    for (; i < length; i++) {
      t0 += a0[i] * x[i];
      t1 += a1[i] * x[i];
      t2 += a2[i] * x[i];
      t3 += a3[i] * x[i];
    }
    out[r] = t0;
    out[r + 1] = t1;
    out[r + 2] = t2;
    out[r + 3] = t3;
  }

  @Override
  public void subtractCombination(
      double[][] rows, int from, int to, double[] factors, double[] y, int start, int end) {
    int r = from;
    for (; r + 8 <= to; r += 8) {
      subtractEight(rows, r, factors, y, start, end);
    }
    for (; r < to; r++) {
      addScaled(-factors[r], rows[r], y, start, end);
    }
  }

  private static void subtractEight(
      double[][] rows, int r, double[] factors, double[] y, int start, int end) {
    double[] a0 = rows[r];
    double[] a1 = rows[r + 1];
    double[] a2 = rows[r + 2];
    double[] a3 = rows[r + 3];
    double[] a4 = rows[r + 4];
    double[] a5 = rows[r + 5];
    double[] a6 = rows[r + 6];
    double[] a7 = rows[r + 7];
    DoubleVector f0 = broadcast(SPECIES, factors[r]);
    DoubleVector f1 = broadcast(SPECIES, factors[r + 1]);
    DoubleVector f2 = broadcast(SPECIES, factors[r + 2]);
    DoubleVector f3 = broadcast(SPECIES, factors[r + 3]);
    DoubleVector f4 = broadcast(SPECIES, factors[r + 4]);
    DoubleVector f5 = broadcast(SPECIES, factors[r + 5]);
    DoubleVector f6 = broadcast(SPECIES, factors[r + 6]);
    DoubleVector f7 = broadcast(SPECIES, factors[r + 7]);
    int i = start;
    for (int whole = start + ((end - start) & -LANES); i < whole; i += LANES) {
      DoubleVector sum = fromArray(SPECIES, a0, i).mul(f0);
      sum = fromArray(SPECIES, a1, i).fma(f1, sum);
      sum = fromArray(SPECIES, a2, i).fma(f2, sum);
      sum = fromArray(SPECIES, a3, i).fma(f3, sum);
      sum = fromArray(SPECIES, a4, i).fma(f4, sum);
      sum = fromArray(SPECIES, a5, i).fma(f5, sum);
      sum = fromArray(SPECIES, a6, i).fma(f6, sum);
      sum = fromArray(SPECIES, a7, i).fma(f7, sum);
      fromArray(SPECIES, y, i).sub(sum).intoArray(y, i);
    }
    for (; i < end; i++) {
      y[i] -=
          a0[i] * factors[r]
              + a1[i] * factors[r + 1]
              + a2[i] * factors[r + 2]
              + a3[i] * factors[r + 3];
      y[i] -=
          a4[i] * factors[r + 4]
              + a5[i] * factors[r + 5]
              + a6[i] * factors[r + 6]
              + a7[i] * factors[r + 7];
    }
  }

  @Override
  public void addPanelProducts(
      double[][] rows, int count, int offset, int length, double[] panel, double[] out) {
    // A tile takes rows far apart, so that each of its eight streams runs on into the next row in
    // memory and the prefetcher stays ahead.
    int stride = count / 8;
    for (int r = 0; r < stride; r++) {
      for (int lane = 0; lane < PANEL; lane += LANES) {
        eightRows(rows, r, stride, offset, length, panel, lane, out);
      }
    }
    for (int r = 8 * stride; r < count; r++) {
      for (int lane = 0; lane < PANEL; lane += LANES) {
        oneRow(rows[r], offset, length, panel, lane, out, PANEL * r + lane);
      }
    }
  }

  private static void eightRows(
      double[][] rows,
      int r,
      int stride,
      int offset,
      int length,
      double[] panel,
      int lane,
      double[] out) {
    double[] a0 = rows[r];
    double[] a1 = rows[r + stride];
    double[] a2 = rows[r + 2 * stride];
    double[] a3 = rows[r + 3 * stride];
    double[] a4 = rows[r + 4 * stride];
    double[] a5 = rows[r + 5 * stride];
    double[] a6 = rows[r + 6 * stride];
    double[] a7 = rows[r + 7 * stride];
    DoubleVector s0 = fromArray(SPECIES, out, PANEL * r + lane);
    DoubleVector s1 = fromArray(SPECIES, out, PANEL * (r + stride) + lane);
    DoubleVector s2 = fromArray(SPECIES, out, PANEL * (r + 2 * stride) + lane);
    DoubleVector s3 = fromArray(SPECIES, out, PANEL * (r + 3 * stride) + lane);
    DoubleVector s4 = fromArray(SPECIES, out, PANEL * (r + 4 * stride) + lane);
    DoubleVector s5 = fromArray(SPECIES, out, PANEL * (r + 5 * stride) + lane);
    DoubleVector s6 = fromArray(SPECIES, out, PANEL * (r + 6 * stride) + lane);
    DoubleVector s7 = fromArray(SPECIES, out, PANEL * (r + 7 * stride) + lane);
    // Counting from the offset saves a register; under AVX2 one more makes C2 spill the tile.
    int shift = lane - PANEL * offset;
    for (int i = offset, end = offset + length; i < end; i++) {
      DoubleVector v = fromArray(SPECIES, panel, PANEL * i + shift);
      s0 = broadcast(SPECIES, a0[i]).fma(v, s0);
      s1 = broadcast(SPECIES, a1[i]).fma(v, s1);
      s2 = broadcast(SPECIES, a2[i]).fma(v, s2);
      s3 = broadcast(SPECIES, a3[i]).fma(v, s3);
      s4 = broadcast(SPECIES, a4[i]).fma(v, s4);
      s5 = broadcast(SPECIES, a5[i]).fma(v, s5);
      s6 = broadcast(SPECIES, a6[i]).fma(v, s6);
      s7 = broadcast(SPECIES, a7[i]).fma(v, s7);
    }
    s0.intoArray(out, PANEL * r + lane);
    s1.intoArray(out, PANEL * (r + stride) + lane);
    s2.intoArray(out, PANEL * (r + 2 * stride) + lane);
    s3.intoArray(out, PANEL * (r + 3 * stride) + lane);
    s4.intoArray(out, PANEL * (r + 4 * stride) + lane);
    s5.intoArray(out, PANEL * (r + 5 * stride) + lane);
    s6.intoArray(out, PANEL * (r + 6 * stride) + lane);
    s7.intoArray(out, PANEL * (r + 7 * stride) + lane);
  }

  private static void oneRow(
      double[] row, int offset, int length, double[] panel, int lane, double[] out, int at) {
    DoubleVector sum = fromArray(SPECIES, out, at);
    for (int i = 0; i < length; i++) {
      sum =
          broadcast(SPECIES, row[offset + i]).fma(fromArray(SPECIES, panel, PANEL * i + lane), sum);
    }
    sum.intoArray(out, at);
  }

  @Override
  public void subtractPanelCombinations(
      double[][] rows, int count, double[] panel, double[] y, double[][] out) {
    if (y.length < LANES) {
      Kernels.scalar().subtractPanelCombinations(rows, count, panel, y, out);
      return;
    }
    // The last vector overlaps the one before it, and writes the same values there.
    for (int i = 0; i < y.length; i += LANES) {
      eightCombinations(rows, count, panel, y, out, Math.min(i, y.length - LANES));
    }
  }

  private static void eightCombinations(
      double[][] rows, int count, double[] panel, double[] y, double[][] out, int at) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    DoubleVector s5 = DoubleVector.zero(SPECIES);
    DoubleVector s6 = DoubleVector.zero(SPECIES);
    DoubleVector s7 = DoubleVector.zero(SPECIES);
    for (int r = 0; r < count; r++) {
      DoubleVector v = fromArray(SPECIES, rows[r], at);
      s0 = broadcast(SPECIES, panel[PANEL * r]).fma(v, s0);
      s1 = broadcast(SPECIES, panel[PANEL * r + 1]).fma(v, s1);
      s2 = broadcast(SPECIES, panel[PANEL * r + 2]).fma(v, s2);
      s3 = broadcast(SPECIES, panel[PANEL * r + 3]).fma(v, s3);
      s4 = broadcast(SPECIES, panel[PANEL * r + 4]).fma(v, s4);
      s5 = broadcast(SPECIES, panel[PANEL * r + 5]).fma(v, s5);
      s6 = broadcast(SPECIES, panel[PANEL * r + 6]).fma(v, s6);
      s7 = broadcast(SPECIES, panel[PANEL * r + 7]).fma(v, s7);
    }
    DoubleVector whole = fromArray(SPECIES, y, at);
    whole.sub(s0).intoArray(out[0], at);
    whole.sub(s1).intoArray(out[1], at);
    whole.sub(s2).intoArray(out[2], at);
    whole.sub(s3).intoArray(out[3], at);
    whole.sub(s4).intoArray(out[4], at);
    whole.sub(s5).intoArray(out[5], at);
    whole.sub(s6).intoArray(out[6], at);
    whole.sub(s7).intoArray(out[7], at);
  }
}
