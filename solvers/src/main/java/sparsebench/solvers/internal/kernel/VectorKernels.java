package sparsebench.solvers.internal.kernel;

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
      s0 = load(a, i).fma(load(b, i), s0);
      s1 = load(a, i + LANES).fma(load(b, i + LANES), s1);
      s2 = load(a, i + 2 * LANES).fma(load(b, i + 2 * LANES), s2);
      s3 = load(a, i + 3 * LANES).fma(load(b, i + 3 * LANES), s3);
    }
    for (int end = length & -LANES; i < end; i += LANES) {
      s0 = load(a, i).fma(load(b, i), s0);
    }
    double sum = s0.add(s1).add(s2.add(s3)).reduceLanes(VectorOperators.ADD);
    for (; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void addScaled(double factor, double[] x, double[] y, int length) {
    DoubleVector f = spread(factor);
    int i = 0;
    for (int end = length & -LANES; i < end; i += LANES) {
      load(x, i).fma(f, load(y, i)).intoArray(y, i);
    }
    for (; i < length; i++) {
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
      DoubleVector v = load(x, i);
      s0 = load(a0, i).fma(v, s0);
      s1 = load(a1, i).fma(v, s1);
      s2 = load(a2, i).fma(v, s2);
      s3 = load(a3, i).fma(v, s3);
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
      double[][] rows, int from, int to, double[] factors, double[] y, int length) {
    int r = from;
    for (; r + 8 <= to; r += 8) {
      subtractEight(rows, r, factors, y, length);
    }
    for (; r < to; r++) {
      addScaled(-factors[r], rows[r], y, length);
    }
  }

  private static void subtractEight(
      double[][] rows, int r, double[] factors, double[] y, int length) {
    double[] a0 = rows[r];
    double[] a1 = rows[r + 1];
    double[] a2 = rows[r + 2];
    double[] a3 = rows[r + 3];
    double[] a4 = rows[r + 4];
    double[] a5 = rows[r + 5];
    double[] a6 = rows[r + 6];
    double[] a7 = rows[r + 7];
    DoubleVector f0 = spread(factors[r]);
    DoubleVector f1 = spread(factors[r + 1]);
    DoubleVector f2 = spread(factors[r + 2]);
    DoubleVector f3 = spread(factors[r + 3]);
    DoubleVector f4 = spread(factors[r + 4]);
    DoubleVector f5 = spread(factors[r + 5]);
    DoubleVector f6 = spread(factors[r + 6]);
    DoubleVector f7 = spread(factors[r + 7]);
    int i = 0;
    for (int end = length & -LANES; i < end; i += LANES) {
      DoubleVector sum = load(a0, i).mul(f0);
      sum = load(a1, i).fma(f1, sum);
      sum = load(a2, i).fma(f2, sum);
      sum = load(a3, i).fma(f3, sum);
      sum = load(a4, i).fma(f4, sum);
      sum = load(a5, i).fma(f5, sum);
      sum = load(a6, i).fma(f6, sum);
      sum = load(a7, i).fma(f7, sum);
      load(y, i).sub(sum).intoArray(y, i);
    }
    for (; i < length; i++) {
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
    DoubleVector s0 = load(out, PANEL * r + lane);
    DoubleVector s1 = load(out, PANEL * (r + stride) + lane);
    DoubleVector s2 = load(out, PANEL * (r + 2 * stride) + lane);
    DoubleVector s3 = load(out, PANEL * (r + 3 * stride) + lane);
    DoubleVector s4 = load(out, PANEL * (r + 4 * stride) + lane);
    DoubleVector s5 = load(out, PANEL * (r + 5 * stride) + lane);
    DoubleVector s6 = load(out, PANEL * (r + 6 * stride) + lane);
    DoubleVector s7 = load(out, PANEL * (r + 7 * stride) + lane);
    int shift = lane - PANEL * offset;
    for (int i = offset, end = offset + length; i < end; i++) {
      DoubleVector v = load(panel, PANEL * i + shift);
      s0 = spread(a0[i]).fma(v, s0);
      s1 = spread(a1[i]).fma(v, s1);
      s2 = spread(a2[i]).fma(v, s2);
      s3 = spread(a3[i]).fma(v, s3);
      s4 = spread(a4[i]).fma(v, s4);
      s5 = spread(a5[i]).fma(v, s5);
      s6 = spread(a6[i]).fma(v, s6);
      s7 = spread(a7[i]).fma(v, s7);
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
    DoubleVector sum = load(out, at);
    for (int i = 0; i < length; i++) {
      sum = spread(row[offset + i]).fma(load(panel, PANEL * i + lane), sum);
    }
    sum.intoArray(out, at);
  }

  @Override
  public boolean exceeds(
      double[] products, int at, double[][] mixes, int count, double reach, double limit) {
    DoubleVector c0 = spread(products[at]);
    DoubleVector c1 = spread(products[at + 1]);
    DoubleVector c2 = spread(products[at + 2]);
    DoubleVector c3 = spread(products[at + 3]);
    DoubleVector c4 = spread(products[at + 4]);
    DoubleVector c5 = spread(products[at + 5]);
    DoubleVector c6 = spread(products[at + 6]);
    DoubleVector c7 = spread(products[at + 7]);
    for (int m = 0; m < count; m++) {
      double[] mix = mixes[m];
      for (int b = 0; b < PANEL; b += LANES) {
        DoubleVector sum = load(mix, b).mul(c0);
        sum = load(mix, PANEL + b).fma(c1, sum);
        sum = load(mix, 2 * PANEL + b).fma(c2, sum);
        sum = load(mix, 3 * PANEL + b).fma(c3, sum);
        sum = load(mix, 4 * PANEL + b).fma(c4, sum);
        sum = load(mix, 5 * PANEL + b).fma(c5, sum);
        sum = load(mix, 6 * PANEL + b).fma(c6, sum);
        sum = load(mix, 7 * PANEL + b).fma(c7, sum);
        DoubleVector bound = load(mix, PANEL * PANEL + b).fma(spread(reach), sum.abs());
        if (bound.compare(VectorOperators.GT, spread(limit)).anyTrue()) {
          return true;
        }
      }
    }
    return false;
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }

  private static DoubleVector spread(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
