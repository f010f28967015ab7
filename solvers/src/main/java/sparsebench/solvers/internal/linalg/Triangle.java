package sparsebench.solvers.internal.linalg;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;
import static sparsebench.solvers.internal.linalg.Kernels.TILE_ROWS;

/** A lower triangular matrix L, stored by rows, and its substitutions. */
final class Triangle {
  private static final int BLOCK = PANEL;

  int size;
  double[][] rows = new double[0][];
  double[] inverseDiagonal = {};

  private final Kernels kernels = Kernels.best();
  private final double[][] panels = new double[2][0];
  private double[] sums = {};

  /** Replaces x by L⁻¹x, given that its first {@code known} entries are done. */
  void solveForward(double[] x, int known) {
    if (size >= BLOCK && sums.length < size) {
      sums = new double[rows.length];
    }
    int i = known;
    for (; i < size && (i % BLOCK != 0 || size < BLOCK); i++) {
      x[i] = (x[i] - kernels.dot(rows[i], x, i)) * inverseDiagonal[i];
    }
    for (; i < size; i += BLOCK) {
      int end = Math.min(i + BLOCK, size);
      kernels.dots(rows, i, end, x, i, sums);
      if (end - i == BLOCK) {
        forwardFour(x, i);
        for (int r = i + 4; r < end; r++) {
          double[] row = rows[r];
          sums[r] +=
              (row[i] * x[i] + row[i + 1] * x[i + 1])
                  + (row[i + 2] * x[i + 2] + row[i + 3] * x[i + 3]);
        }
        forwardFour(x, i + 4);
        continue;
      }
      for (int r = i; r < end; r++) {
        double rest = x[r] - sums[r];
        for (int j = i; j < r; j++) {
          rest -= rows[r][j] * x[j];
        }
        x[r] = rest * inverseDiagonal[r];
      }
    }
  }

  private void forwardFour(double[] x, int i) {
    double[] b = rows[i + 1];
    double[] c = rows[i + 2];
    double[] d = rows[i + 3];
    double x0 = (x[i] - sums[i]) * inverseDiagonal[i];
    double x1 = (x[i + 1] - sums[i + 1] - b[i] * x0) * inverseDiagonal[i + 1];
    double x2 = (x[i + 2] - sums[i + 2] - c[i] * x0 - c[i + 1] * x1) * inverseDiagonal[i + 2];
    x[i + 3] =
        (x[i + 3] - sums[i + 3] - d[i] * x0 - d[i + 1] * x1 - d[i + 2] * x2)
            * inverseDiagonal[i + 3];
    x[i] = x0;
    x[i + 1] = x1;
    x[i + 2] = x2;
  }

  /** Replaces each of up to two panels of vectors by L⁻¹ times it, for one read of L. */
  void solveForward(double[][] vectors, int count) {
    int used = count > PANEL ? 2 : 1;
    for (int k = 0; k < used; k++) {
      if (panels[k].length < PANEL * (size + TILE_ROWS)) {
        panels[k] = new double[PANEL * (rows.length + TILE_ROWS)];
      }
      Kernels.pack(vectors, PANEL * k, Math.min(count, PANEL * (k + 1)), 0, size, panels[k]);
    }
    // Solved entries are kept negated, so that adding products subtracts them.
    for (int from = 0; from < size; from += TILE_ROWS) {
      int to = Math.min(size, from + TILE_ROWS);
      if (used == 2) {
        kernels.addPairProducts(rows, from, to, 0, from, panels, panels, 0);
      } else {
        kernels.addPanelProducts(rows, from, to, 0, from, panels[0], panels[0]);
      }
      for (int k = 0; k < used; k++) {
        kernels.eliminate(rows, from, to, inverseDiagonal, panels[k]);
      }
    }
    for (int v = 0; v < count; v++) {
      double[] panel = panels[v / PANEL];
      double[] vector = vectors[v];
      for (int i = 0, q = v % PANEL; i < size; i++) {
        vector[i] = -panel[PANEL * i + q];
      }
    }
  }

  /** Replaces x by L⁻ᵀx. */
  void solveBackward(double[] x) {
    int whole = size & -BLOCK;
    for (int i = size - 1; i >= whole; i--) {
      double[] row = rows[i];
      double value = x[i] * inverseDiagonal[i];
      x[i] = value;
      for (int j = whole; j < i; j++) {
        x[j] -= row[j] * value;
      }
    }
    kernels.subtractCombination(rows, whole, size, x, x, whole);
    for (int start = whole - BLOCK; start >= 0; start -= BLOCK) {
      backwardFour(x, start + 4);
      for (int j = start; j < start + 4; j++) {
        x[j] -=
            (rows[start + 7][j] * x[start + 7] + rows[start + 6][j] * x[start + 6])
                + (rows[start + 5][j] * x[start + 5] + rows[start + 4][j] * x[start + 4]);
      }
      backwardFour(x, start);
      kernels.subtractCombination(rows, start, start + BLOCK, x, x, start);
    }
  }

  /** A 4 × 4 diagonal block in registers; loops this short cost more to set up than to run. */
  private void backwardFour(double[] x, int i) {
    double[] b = rows[i + 1];
    double[] c = rows[i + 2];
    double[] d = rows[i + 3];
    double x3 = x[i + 3] * inverseDiagonal[i + 3];
    double x2 = (x[i + 2] - d[i + 2] * x3) * inverseDiagonal[i + 2];
    double x1 = (x[i + 1] - d[i + 1] * x3 - c[i + 1] * x2) * inverseDiagonal[i + 1];
    x[i] = (x[i] - d[i] * x3 - c[i] * x2 - b[i] * x1) * inverseDiagonal[i];
    x[i + 1] = x1;
    x[i + 2] = x2;
    x[i + 3] = x3;
  }
}
