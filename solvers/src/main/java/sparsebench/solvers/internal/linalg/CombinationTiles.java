package sparsebench.solvers.internal.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sparsebench.solvers.internal.linalg.Kernels.PANEL;
import static sparsebench.solvers.internal.linalg.VectorKernels.LANES;
import static sparsebench.solvers.internal.linalg.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The register tiles that run along a few rows, and combine them or their entries. */
final class CombinationTiles {
  private CombinationTiles() {}

  /** The products with x of four rows, {@code stride} apart. */
  static void fourDots(double[][] rows, int r, int stride, double[] x, int length, double[] out) {
    double[] a0 = rows[r];
    double[] a1 = rows[r + stride];
    double[] a2 = rows[r + 2 * stride];
    double[] a3 = rows[r + 3 * stride];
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
    double t0 = VectorKernels.sumOfLanes(s0);
    double t1 = VectorKernels.sumOfLanes(s1);
    double t2 = VectorKernels.sumOfLanes(s2);
    double t3 = VectorKernels.sumOfLanes(s3);
    for (; i < length; i++) {
      t0 += a0[i] * x[i];
      t1 += a1[i] * x[i];
      t2 += a2[i] * x[i];
      t3 += a3[i] * x[i];
    }
    out[r] = t0;
    out[r + stride] = t1;
    out[r + 2 * stride] = t2;
    out[r + 3 * stride] = t3;
  }

  /** Takes eight rows from r on, times their factors, out of y. */
  static void subtractEight(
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

  /** Four rows from r on, or those up to {@code last}, out of the four vectors from q on. */
  static void fourByFour(
      double[][] rows, int r, int last, double[] panel, int q, double[][] out, int length) {
    double[] a0 = rows[r];
    double[] a1 = rows[Math.min(r + 1, last)];
    double[] a2 = rows[Math.min(r + 2, last)];
    double[] a3 = rows[Math.min(r + 3, last)];
    DoubleVector e0 = broadcast(SPECIES, factor(panel, r, last, q));
    DoubleVector e1 = broadcast(SPECIES, factor(panel, r + 1, last, q));
    DoubleVector e2 = broadcast(SPECIES, factor(panel, r + 2, last, q));
    DoubleVector e3 = broadcast(SPECIES, factor(panel, r + 3, last, q));
    DoubleVector f0 = broadcast(SPECIES, factor(panel, r, last, q + 1));
    DoubleVector f1 = broadcast(SPECIES, factor(panel, r + 1, last, q + 1));
    DoubleVector f2 = broadcast(SPECIES, factor(panel, r + 2, last, q + 1));
    DoubleVector f3 = broadcast(SPECIES, factor(panel, r + 3, last, q + 1));
    DoubleVector g0 = broadcast(SPECIES, factor(panel, r, last, q + 2));
    DoubleVector g1 = broadcast(SPECIES, factor(panel, r + 1, last, q + 2));
    DoubleVector g2 = broadcast(SPECIES, factor(panel, r + 2, last, q + 2));
    DoubleVector g3 = broadcast(SPECIES, factor(panel, r + 3, last, q + 2));
    DoubleVector h0 = broadcast(SPECIES, factor(panel, r, last, q + 3));
    DoubleVector h1 = broadcast(SPECIES, factor(panel, r + 1, last, q + 3));
    DoubleVector h2 = broadcast(SPECIES, factor(panel, r + 2, last, q + 3));
    DoubleVector h3 = broadcast(SPECIES, factor(panel, r + 3, last, q + 3));
    double[] y0 = out[q];
    double[] y1 = out[q + 1];
    double[] y2 = out[q + 2];
    double[] y3 = out[q + 3];
    int i = 0;
    for (int end = length & -LANES; i < end; i += LANES) {
      DoubleVector v = fromArray(SPECIES, a0, i);
      DoubleVector s0 = v.fma(e0, fromArray(SPECIES, y0, i));
      DoubleVector s1 = v.fma(f0, fromArray(SPECIES, y1, i));
      DoubleVector s2 = v.fma(g0, fromArray(SPECIES, y2, i));
      DoubleVector s3 = v.fma(h0, fromArray(SPECIES, y3, i));
      v = fromArray(SPECIES, a1, i);
      s0 = v.fma(e1, s0);
      s1 = v.fma(f1, s1);
      s2 = v.fma(g1, s2);
      s3 = v.fma(h1, s3);
      v = fromArray(SPECIES, a2, i);
      s0 = v.fma(e2, s0);
      s1 = v.fma(f2, s1);
      s2 = v.fma(g2, s2);
      s3 = v.fma(h2, s3);
      v = fromArray(SPECIES, a3, i);
      v.fma(e3, s0).intoArray(y0, i);
      v.fma(f3, s1).intoArray(y1, i);
      v.fma(g3, s2).intoArray(y2, i);
      v.fma(h3, s3).intoArray(y3, i);
    }
    for (int m = r; m <= Math.min(r + 3, last) && i < length; m++) {
      subtractTail(rows[m], panel, PANEL * m, q, out, i, length);
    }
  }

  private static void subtractTail(
      double[] row, double[] panel, int at, int q, double[][] out, int from, int to) {
    double[] y0 = out[q];
    double[] y1 = out[q + 1];
    double[] y2 = out[q + 2];
    double[] y3 = out[q + 3];
    for (int i = from; i < to; i++) {
      y0[i] -= row[i] * panel[at + q];
      y1[i] -= row[i] * panel[at + q + 1];
      y2[i] -= row[i] * panel[at + q + 2];
      y3[i] -= row[i] * panel[at + q + 3];
    }
  }

  private static double factor(double[] panel, int r, int last, int q) {
    return r <= last ? -panel[PANEL * r + q] : 0;
  }

  /**
   * For vectors as wide as a panel. A stretch's first entry is added last, as it has to wait for
   * the stretch before.
   */
  static void fourByBlocks(double[][] rows, int r, int start, double[] blocks, int count) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    for (int k = 0; k < count; k++) {
      int at = start + k * (PANEL - 1);
      int block = PANEL * PANEL * k;
      DoubleVector v0 = fromArray(SPECIES, blocks, block);
      DoubleVector v1 = fromArray(SPECIES, blocks, block + PANEL);
      DoubleVector v2 = fromArray(SPECIES, blocks, block + 2 * PANEL);
      DoubleVector v3 = fromArray(SPECIES, blocks, block + 3 * PANEL);
      DoubleVector v4 = fromArray(SPECIES, blocks, block + 4 * PANEL);
      DoubleVector v5 = fromArray(SPECIES, blocks, block + 5 * PANEL);
      DoubleVector v6 = fromArray(SPECIES, blocks, block + 6 * PANEL);
      DoubleVector v7 = fromArray(SPECIES, blocks, block + 7 * PANEL);
      DoubleVector s = broadcast(SPECIES, a[at + 7]).mul(v7);
      s = broadcast(SPECIES, a[at + 6]).fma(v6, s);
      s = broadcast(SPECIES, a[at + 5]).fma(v5, s);
      s = broadcast(SPECIES, a[at + 4]).fma(v4, s);
      s = broadcast(SPECIES, a[at + 3]).fma(v3, s);
      s = broadcast(SPECIES, a[at + 2]).fma(v2, s);
      s = broadcast(SPECIES, a[at + 1]).fma(v1, s);
      broadcast(SPECIES, a[at]).fma(v0, s).intoArray(a, at);
      s = broadcast(SPECIES, b[at + 7]).mul(v7);
      s = broadcast(SPECIES, b[at + 6]).fma(v6, s);
      s = broadcast(SPECIES, b[at + 5]).fma(v5, s);
      s = broadcast(SPECIES, b[at + 4]).fma(v4, s);
      s = broadcast(SPECIES, b[at + 3]).fma(v3, s);
      s = broadcast(SPECIES, b[at + 2]).fma(v2, s);
      s = broadcast(SPECIES, b[at + 1]).fma(v1, s);
      broadcast(SPECIES, b[at]).fma(v0, s).intoArray(b, at);
      s = broadcast(SPECIES, c[at + 7]).mul(v7);
      s = broadcast(SPECIES, c[at + 6]).fma(v6, s);
      s = broadcast(SPECIES, c[at + 5]).fma(v5, s);
      s = broadcast(SPECIES, c[at + 4]).fma(v4, s);
      s = broadcast(SPECIES, c[at + 3]).fma(v3, s);
      s = broadcast(SPECIES, c[at + 2]).fma(v2, s);
      s = broadcast(SPECIES, c[at + 1]).fma(v1, s);
      broadcast(SPECIES, c[at]).fma(v0, s).intoArray(c, at);
      s = broadcast(SPECIES, d[at + 7]).mul(v7);
      s = broadcast(SPECIES, d[at + 6]).fma(v6, s);
      s = broadcast(SPECIES, d[at + 5]).fma(v5, s);
      s = broadcast(SPECIES, d[at + 4]).fma(v4, s);
      s = broadcast(SPECIES, d[at + 3]).fma(v3, s);
      s = broadcast(SPECIES, d[at + 2]).fma(v2, s);
      s = broadcast(SPECIES, d[at + 1]).fma(v1, s);
      broadcast(SPECIES, d[at]).fma(v0, s).intoArray(d, at);
    }
  }
}
