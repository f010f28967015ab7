package sparsebench.solvers.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sparsebench.solvers.internal.kernel.Kernels.PANEL;
import static sparsebench.solvers.internal.kernel.VectorKernels.LANES;
import static sparsebench.solvers.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The register tiles that run along a few rows, and combine them or their entries. */
final class CombinationTiles {
  private CombinationTiles() {}

  /** Six rows from r on, or those up to {@code last}, out of the vectors q and q + 1. */
  static void sixByTwo(
      double[][] rows, int r, int last, double[] panel, int q, double[][] out, int length) {
    double[] a0 = rows[r];
    double[] a1 = rows[Math.min(r + 1, last)];
    double[] a2 = rows[Math.min(r + 2, last)];
    double[] a3 = rows[Math.min(r + 3, last)];
    double[] a4 = rows[Math.min(r + 4, last)];
    double[] a5 = rows[Math.min(r + 5, last)];
    DoubleVector f0 = broadcast(SPECIES, factor(panel, r, last, q));
    DoubleVector f1 = broadcast(SPECIES, factor(panel, r + 1, last, q));
    DoubleVector f2 = broadcast(SPECIES, factor(panel, r + 2, last, q));
    DoubleVector f3 = broadcast(SPECIES, factor(panel, r + 3, last, q));
    DoubleVector f4 = broadcast(SPECIES, factor(panel, r + 4, last, q));
    DoubleVector f5 = broadcast(SPECIES, factor(panel, r + 5, last, q));
    DoubleVector g0 = broadcast(SPECIES, factor(panel, r, last, q + 1));
    DoubleVector g1 = broadcast(SPECIES, factor(panel, r + 1, last, q + 1));
    DoubleVector g2 = broadcast(SPECIES, factor(panel, r + 2, last, q + 1));
    DoubleVector g3 = broadcast(SPECIES, factor(panel, r + 3, last, q + 1));
    DoubleVector g4 = broadcast(SPECIES, factor(panel, r + 4, last, q + 1));
    DoubleVector g5 = broadcast(SPECIES, factor(panel, r + 5, last, q + 1));
    double[] first = out[q];
    double[] second = out[q + 1];
    int i = 0;
    for (int end = length & -LANES; i < end; i += LANES) {
      DoubleVector v = fromArray(SPECIES, a0, i);
      DoubleVector s = v.mul(f0);
      DoubleVector t = v.mul(g0);
      v = fromArray(SPECIES, a1, i);
      s = v.fma(f1, s);
      t = v.fma(g1, t);
      v = fromArray(SPECIES, a2, i);
      s = v.fma(f2, s);
      t = v.fma(g2, t);
      v = fromArray(SPECIES, a3, i);
      s = v.fma(f3, s);
      t = v.fma(g3, t);
      v = fromArray(SPECIES, a4, i);
      s = v.fma(f4, s);
      t = v.fma(g4, t);
      v = fromArray(SPECIES, a5, i);
      s = v.fma(f5, s);
      t = v.fma(g5, t);
      fromArray(SPECIES, first, i).sub(s).intoArray(first, i);
      fromArray(SPECIES, second, i).sub(t).intoArray(second, i);
    }
    for (; i < length; i++) {
      double s = 0;
      double t = 0;
      for (int m = r; m <= Math.min(r + 5, last); m++) {
        s += rows[m][i] * panel[PANEL * m + q];
        t += rows[m][i] * panel[PANEL * m + q + 1];
      }
      first[i] -= s;
      second[i] -= t;
    }
  }

  private static double factor(double[] panel, int r, int last, int q) {
    return r <= last ? panel[PANEL * r + q] : 0;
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
