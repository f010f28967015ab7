package sparsebench.solvers.internal.linalg;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;

/**
 * The Givens rotations that make a triangle whole again after one of its rows was taken out.
 * Rotation j turns the columns j and j + 1.
 *
 * <p>Each takes up what the one before it left, so they cannot go side by side in a vector. A run
 * of them is therefore multiplied out into a square block, where a vector is as wide as a panel.
 */
final class Rotations {
  /** A block costs about as much to multiply out as it saves on this many rows. */
  private static final int LEAST_ROWS = 24;

  /** Rotations in a block. */
  private static final int RUN = PANEL - 1;

  private static final int BLOCK_ENTRIES = PANEL * PANEL;

  private final Kernels kernels;

  private double[] cosines = {};
  private double[] sines = {};
  private double[] blocks = {};

  Rotations(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Clears the entry that each row from {@code first} on has beyond the diagonal. */
  void restore(Triangle lower, int first) {
    if (cosines.length < lower.size) {
      cosines = new double[lower.rows.length];
      sines = new double[lower.rows.length];
    }
    int made = 0;
    int covered = first;
    int r = first;
    for (; r + 4 <= lower.size; r += 4) {
      while (kernels.lanes() == PANEL && covered + RUN <= r && lower.size - r >= LEAST_ROWS) {
        multiplyOut(made++, covered);
        covered += RUN;
      }
      if (made > 0) {
        kernels.multiplyByBlocks(lower.rows, r, first, blocks, made);
      }
      rotateFourRows(lower.rows, r, covered);
      for (int next = r; next < r + 4; next++) {
        finishRow(lower, next, r);
      }
    }
    for (; r < lower.size; r++) {
      finishRow(lower, r, first);
    }
  }

  /** Applies the rotations [from, to) to one more row. */
  void rotate(double[] row, int from, int to) {
    rotate(row, 0, from, to);
  }

  /** The same, where column j is at {@code shift + j}. */
  private void rotate(double[] row, int shift, int from, int to) {
    double carry = row[shift + from];
    for (int j = from; j < to; j++) {
      double next = row[shift + j + 1];
      row[shift + j] = cosines[j] * carry + sines[j] * next;
      carry = cosines[j] * next - sines[j] * carry;
    }
    row[shift + to] = carry;
  }

  /** A block's rows are what its rotations, from {@code from} on, make of the identity's. */
  private void multiplyOut(int block, int from) {
    int start = block * BLOCK_ENTRIES;
    if (blocks.length == start) {
      blocks = Arrays.copyOf(blocks, 2 * start + 4 * BLOCK_ENTRIES);
    }
    Arrays.fill(blocks, start, start + BLOCK_ENTRIES, 0);
    for (int m = 0; m < PANEL; m++) {
      blocks[start + m * PANEL + m] = 1;
      rotate(blocks, start + m * PANEL - from, from + Math.max(0, m - 1), from + RUN);
    }
  }

  /** Applies the rotations from {@code from} on, then finds the one that clears the overhang. */
  private void finishRow(Triangle lower, int r, int from) {
    double[] row = lower.rows[r];
    rotate(row, from, r);
    double pivot = Math.sqrt(row[r] * row[r] + row[r + 1] * row[r + 1]);
    lower.inverseDiagonal[r] = 1 / pivot;
    cosines[r] = row[r] / pivot;
    sines[r] = row[r + 1] / pivot;
    row[r] = pivot;
  }

  /** As {@link #rotate} up to column r; four rows at once hide the latency of each one's carry. */
  private void rotateFourRows(double[][] rows, int r, int from) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double carryA = a[from];
    double carryB = b[from];
    double carryC = c[from];
    double carryD = d[from];
    for (int j = from; j < r; j++) {
      double cos = cosines[j];
      double sin = sines[j];
      double nextA = a[j + 1];
      double nextB = b[j + 1];
      double nextC = c[j + 1];
      double nextD = d[j + 1];
      a[j] = cos * carryA + sin * nextA;
      b[j] = cos * carryB + sin * nextB;
      c[j] = cos * carryC + sin * nextC;
      d[j] = cos * carryD + sin * nextD;
      carryA = cos * nextA - sin * carryA;
      carryB = cos * nextB - sin * carryB;
      carryC = cos * nextC - sin * carryC;
      carryD = cos * nextD - sin * carryD;
    }
    a[r] = carryA;
    b[r] = carryB;
    c[r] = carryC;
    d[r] = carryD;
  }
}
