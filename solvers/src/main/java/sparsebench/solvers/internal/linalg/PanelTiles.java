package sparsebench.solvers.internal.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sparsebench.solvers.internal.linalg.Kernels.PANEL;
import static sparsebench.solvers.internal.linalg.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The register tiles behind {@link VectorKernels}' operations on panels. Each loads its sums from
 * the output: on JDK 17, sums that start as zero vectors can miss the intrinsic for their store,
 * which halves the loop's speed.
 */
final class PanelTiles {

  private PanelTiles() {}

  static void eightRows(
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

  static void oneRow(
      double[] row, int offset, int length, double[] panel, int lane, double[] out, int at) {
    DoubleVector sum = fromArray(SPECIES, out, at);
    for (int i = 0; i < length; i++) {
      sum =
          broadcast(SPECIES, row[offset + i]).fma(fromArray(SPECIES, panel, PANEL * i + lane), sum);
    }
    sum.intoArray(out, at);
  }

  /** Six rows by two panels: twelve sums for eight loads, where a vector is as wide as a panel. */
  static void sixRows(
      double[][] rows,
      int r,
      int last,
      int offset,
      int length,
      double[][] panels,
      double[][] outs,
      int pair) {
    double[] a0 = rows[r];
    double[] a1 = rows[Math.min(r + 1, last)];
    double[] a2 = rows[Math.min(r + 2, last)];
    double[] a3 = rows[Math.min(r + 3, last)];
    double[] a4 = rows[Math.min(r + 4, last)];
    double[] a5 = rows[Math.min(r + 5, last)];
    double[] first = panels[pair];
    double[] second = panels[pair + 1];
    double[] firstOut = outs[pair];
    double[] secondOut = outs[pair + 1];
    int at = PANEL * r;
    DoubleVector s0 = fromArray(SPECIES, firstOut, at);
    DoubleVector s1 = fromArray(SPECIES, firstOut, at + PANEL);
    DoubleVector s2 = fromArray(SPECIES, firstOut, at + 2 * PANEL);
    DoubleVector s3 = fromArray(SPECIES, firstOut, at + 3 * PANEL);
    DoubleVector s4 = fromArray(SPECIES, firstOut, at + 4 * PANEL);
    DoubleVector s5 = fromArray(SPECIES, firstOut, at + 5 * PANEL);
    DoubleVector t0 = fromArray(SPECIES, secondOut, at);
    DoubleVector t1 = fromArray(SPECIES, secondOut, at + PANEL);
    DoubleVector t2 = fromArray(SPECIES, secondOut, at + 2 * PANEL);
    DoubleVector t3 = fromArray(SPECIES, secondOut, at + 3 * PANEL);
    DoubleVector t4 = fromArray(SPECIES, secondOut, at + 4 * PANEL);
    DoubleVector t5 = fromArray(SPECIES, secondOut, at + 5 * PANEL);
    int shift = -PANEL * offset;
    for (int i = offset, end = offset + length; i < end; i++) {
      DoubleVector v = fromArray(SPECIES, first, PANEL * i + shift);
      DoubleVector w = fromArray(SPECIES, second, PANEL * i + shift);
      DoubleVector a = broadcast(SPECIES, a0[i]);
      s0 = a.fma(v, s0);
      t0 = a.fma(w, t0);
      a = broadcast(SPECIES, a1[i]);
      s1 = a.fma(v, s1);
      t1 = a.fma(w, t1);
      a = broadcast(SPECIES, a2[i]);
      s2 = a.fma(v, s2);
      t2 = a.fma(w, t2);
      a = broadcast(SPECIES, a3[i]);
      s3 = a.fma(v, s3);
      t3 = a.fma(w, t3);
      a = broadcast(SPECIES, a4[i]);
      s4 = a.fma(v, s4);
      t4 = a.fma(w, t4);
      a = broadcast(SPECIES, a5[i]);
      s5 = a.fma(v, s5);
      t5 = a.fma(w, t5);
    }
    s0.intoArray(firstOut, at);
    s1.intoArray(firstOut, at + PANEL);
    s2.intoArray(firstOut, at + 2 * PANEL);
    s3.intoArray(firstOut, at + 3 * PANEL);
    s4.intoArray(firstOut, at + 4 * PANEL);
    s5.intoArray(firstOut, at + 5 * PANEL);
    t0.intoArray(secondOut, at);
    t1.intoArray(secondOut, at + PANEL);
    t2.intoArray(secondOut, at + 2 * PANEL);
    t3.intoArray(secondOut, at + 3 * PANEL);
    t4.intoArray(secondOut, at + 4 * PANEL);
    t5.intoArray(secondOut, at + 5 * PANEL);
  }

  static void gather(
      int[] indices,
      double[] values,
      int from,
      int to,
      double[] panel,
      int lane,
      double[] out,
      int at) {
    DoubleVector sum = fromArray(SPECIES, out, at);
    for (int k = from; k < to; k++) {
      sum =
          broadcast(SPECIES, values[k])
              .fma(fromArray(SPECIES, panel, PANEL * indices[k] + lane), sum);
    }
    sum.intoArray(out, at);
  }

  static void scatter(
      int[] indices,
      double[] values,
      int from,
      int to,
      double[] factors,
      int at,
      double[] panel,
      int lane) {
    DoubleVector factor = fromArray(SPECIES, factors, at);
    for (int k = from; k < to; k++) {
      int row = PANEL * indices[k] + lane;
      broadcast(SPECIES, -values[k])
          .fma(factor, fromArray(SPECIES, panel, row))
          .intoArray(panel, row);
    }
  }

  static void eliminate(
      double[][] rows, int from, int to, double[] scales, double[] panel, int lane) {
    for (int i = from; i < to; i++) {
      double[] row = rows[i];
      DoubleVector sum = fromArray(SPECIES, panel, PANEL * i + lane);
      for (int j = from; j < i; j++) {
        sum = broadcast(SPECIES, row[j]).fma(fromArray(SPECIES, panel, PANEL * j + lane), sum);
      }
      sum.mul(-scales[i]).intoArray(panel, PANEL * i + lane);
    }
  }
}
