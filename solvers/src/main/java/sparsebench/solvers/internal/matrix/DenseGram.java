package sparsebench.solvers.internal.matrix;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import sparsebench.solvers.internal.kernel.Kernels;

/** Computes Gram entries for new columns, a panel of them against all others at a time. */
final class DenseGram {
  /** Rows of X taken at once, so that a panel stays in the first-level cache. */
  private static final int CHUNK = 512;

  private final Kernels kernels = Kernels.best();
  private final int rows;
  private double[] panel = {};
  private double[] products = {};

  DenseGram(int rows) {
    this.rows = rows;
  }

  /** Fills the rows and columns [first, size) of {@code gram}. */
  void extend(double[][] columns, int first, int size, double[][] gram) {
    if (panel.length == 0) {
      panel = new double[PANEL * Math.min(CHUNK, rows)];
    }
    if (products.length < PANEL * size) {
      products = new double[PANEL * gram.length];
    }
    for (int offset = 0; offset < rows; offset += CHUNK) {
      int length = Math.min(CHUNK, rows - offset);
      for (int start = first; start < size; start += PANEL) {
        int end = Math.min(size, start + PANEL);
        Kernels.pack(columns, start, end, offset, length, panel);
        Arrays.fill(products, 0, PANEL * end, 0);
        kernels.addPanelProducts(columns, end, offset, length, panel, products);
        if (offset > 0) {
          addEarlierChunks(gram, start, end);
        }
        for (int i = 0; i < end; i++) {
          System.arraycopy(products, PANEL * i, gram[i], start, end - start);
        }
        if (offset + length == rows) {
          mirror(gram, start, end);
        }
      }
    }
  }

  private void addEarlierChunks(double[][] gram, int start, int end) {
    for (int i = 0; i < end; i++) {
      for (int q = 0; q < end - start; q++) {
        products[PANEL * i + q] += gram[i][start + q];
      }
    }
  }

  /** Copies the panel's columns into its rows. */
  private void mirror(double[][] gram, int start, int end) {
    for (int r = start; r < end; r++) {
      double[] row = gram[r];
      for (int i = 0; i < start; i++) {
        row[i] = products[PANEL * i + r - start];
      }
    }
  }
}
