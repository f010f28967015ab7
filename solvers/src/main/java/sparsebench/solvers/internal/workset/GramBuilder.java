package sparsebench.solvers.internal.workset;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import sparsebench.solvers.internal.Job;
import sparsebench.solvers.internal.kernel.Kernels;

/** Computes the Hessian's entries for new columns, a panel of them against all others at a time. */
final class GramBuilder {
  /** Rows of X taken at once, so that a panel stays in the first-level cache. */
  private static final int CHUNK = 512;

  private final Job job;
  private final double[] panel;
  private double[] products = {};

  GramBuilder(Job job) {
    this.job = job;
    panel = new double[PANEL * Math.min(CHUNK, job.rows)];
  }

  /**
   * Fills the rows and columns [first, size) of {@code hessian}, for the columns {@code id} of X.
   */
  void fill(double[][] hessian, int[] id, int first, int size) {
    double[][] data = new double[size][];
    for (int i = 0; i < size; i++) {
      data[i] = job.x[id[i]];
    }
    if (products.length < PANEL * size) {
      products = new double[PANEL * id.length];
    }
    for (int offset = 0; offset < job.rows; offset += CHUNK) {
      int length = Math.min(CHUNK, job.rows - offset);
      for (int start = first; start < size; start += PANEL) {
        int end = Math.min(size, start + PANEL);
        Kernels.pack(data, start, end, offset, length, panel);
        Arrays.fill(products, 0, PANEL * end, 0);
        job.kernels.addPanelProducts(data, end, offset, length, panel, products);
        if (offset > 0) {
          addEarlierChunks(hessian, start, end);
        }
        for (int i = 0; i < end; i++) {
          System.arraycopy(products, PANEL * i, hessian[i], start, end - start);
        }
        if (offset + length == job.rows) {
          finish(hessian, id, start, end);
        }
      }
    }
  }

  private void addEarlierChunks(double[][] hessian, int start, int end) {
    for (int i = 0; i < end; i++) {
      for (int q = 0; q < end - start; q++) {
        products[PANEL * i + q] += hessian[i][start + q];
      }
    }
  }

  /** Mirrors the panel's columns into its rows, with the ridge term added. */
  private void finish(double[][] hessian, int[] id, int start, int end) {
    for (int r = start; r < end; r++) {
      double[] row = hessian[r];
      for (int i = 0; i < start; i++) {
        row[i] = products[PANEL * i + r - start];
      }
      row[r] += job.ridge(id[r], id[r]);
      if (job.structure != null) {
        for (int i = 0; i < r; i++) {
          row[i] += job.ridge(id[r], id[i]);
          hessian[i][r] = row[i];
        }
      }
      job.effort.countProducts(r + 1, job.rows);
    }
  }
}
