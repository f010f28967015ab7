package sparsebench.solvers.internal.matrix;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.kernel.Kernels;

/**
 * X as compressed sparse columns s_j less offsets m_j. The offsets are means or zero, so that x_jᵀv
 * is s_jᵀv − m_j·Σv, and x_iᵀx_j is s_iᵀs_j − n·m_i·m_j.
 */
public final class SparseMatrix implements DesignMatrix {
  /** A stored entry, or a column's own overhead, costs about this many dense ones. */
  private static final int COST = 8;

  private final Kernels kernels = Kernels.best();
  private final int rows;
  private final int[] starts;
  private final int[] rowOf;
  private final double[] values;
  private final double[] offsets;
  private final boolean centred;
  private final Effort effort;

  /** A panel of vectors over the rows; all zero between calls. */
  private double[] packed = {};

  private double[] products = {};
  private double[] noErrors = {};

  public SparseMatrix(SparseColumns x, Effort effort) {
    rows = x.rows();
    starts = x.starts();
    rowOf = x.rowIndices();
    values = x.values();
    offsets = x.offsets();
    centred = x.isCentred();
    this.effort = effort;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return offsets.length;
  }

  @Override
  public long passCost() {
    return COST * ((long) values.length + offsets.length);
  }

  @Override
  public void measure(double[] y, double[] squaredNorms, double[] out) {
    double mean = mean(y);
    for (int j = 0; j < offsets.length; j++) {
      double squares = (rows - entries(j)) * offsets[j] * offsets[j];
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        squares += (values[k] - offsets[j]) * (values[k] - offsets[j]);
      }
      if (!Double.isFinite(squares)) {
        throw new IllegalArgumentException(
            "column " + j + " is not finite, or is too large to square");
      }
      squaredNorms[j] = squares;
      out[j] = dot(j, y, mean);
    }
    effort.countSparseProducts(2L * offsets.length, 2L * values.length);
  }

  @Override
  public void column(int column, double[] out) {
    Arrays.fill(out, 0, rows, 0 - offsets[column]);
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      out[rowOf[k]] = values[k] - offsets[column];
    }
    effort.countProducts(1, rows);
  }

  /** Centred columns do not see a constant, so the offsets' share of a change is left out of v. */
  @Override
  public Cursor cursor(double[] v) {
    return new Cursor() {
      private double mean = mean(v);

      @Override
      public double dot(int column) {
        effort.countSparseProducts(1, entries(column));
        return SparseMatrix.this.dot(column, v, mean);
      }

      @Override
      public void subtract(int column, double factor) {
        subtractStored(column, factor, v);
        mean -= factor * offsets[column];
      }
    };
  }

  @Override
  public void transposeTimes(double[][] vectors, double[][] out) {
    for (int q = 0; q < vectors.length; q++) {
      double mean = mean(vectors[q]);
      for (int j = 0; j < offsets.length; j++) {
        out[q][j] = dot(j, vectors[q], mean);
      }
      effort.countSparseProducts(offsets.length, values.length);
    }
  }

  @Override
  public void transposeTimesPanel(double[][] vectors, double[] out) {
    double[] panel = packed();
    for (int q = 0; q < PANEL; q++) {
      double mean = mean(vectors[q]);
      for (int i = 0; i < rows; i++) {
        panel[PANEL * i + q] = vectors[q][i] - mean;
      }
    }
    Arrays.fill(out, 0);
    for (int j = 0; j < offsets.length; j++) {
      kernels.gatherPanel(rowOf, values, starts[j], starts[j + 1], panel, out, PANEL * j);
    }
    Arrays.fill(panel, 0);
    effort.countSparseProducts((long) PANEL * offsets.length, (long) PANEL * values.length);
  }

  @Override
  public double[] estimateTransposeTimesPanel(
      double[][] vectors, double passesAhead, double[] out) {
    transposeTimesPanel(vectors, out);
    if (noErrors.length == 0) {
      noErrors = new double[offsets.length];
    }
    return noErrors;
  }

  @Override
  public void transposeTimes(int[] ids, int count, double[] v, double[] out) {
    Cursor cursor = cursor(v);
    for (int k = 0; k < count; k++) {
      out[k] = cursor.dot(ids[k]);
    }
  }

  @Override
  public void subtractTimes(SparseVector beta, double[] out) {
    double shift = 0;
    for (int k = 0; k < beta.size(); k++) {
      subtractStored(beta.ids[k], beta.values[k], out);
      shift += beta.values[k] * offsets[beta.ids[k]];
    }
    for (int i = 0; i < rows && centred; i++) {
      out[i] += shift;
    }
  }

  @Override
  public void subtractTimesPanel(
      int[] ids, int count, double[] panel, int vectors, double[] y, double[][] out) {
    double[] sums = packed();
    double[] shifts = new double[PANEL];
    for (int k = 0; k < count; k++) {
      int j = ids[k];
      kernels.scatterPanel(rowOf, values, starts[j], starts[j + 1], panel, PANEL * k, sums);
      for (int q = 0; q < PANEL && centred; q++) {
        shifts[q] += offsets[j] * panel[PANEL * k + q];
      }
      effort.countSparseProducts(vectors, (long) vectors * entries(j));
    }
    for (int q = 0; q < vectors; q++) {
      for (int i = 0; i < rows; i++) {
        out[q][i] = y[i] + (sums[PANEL * i + q] + shifts[q]);
      }
    }
    Arrays.fill(sums, 0);
  }

  @Override
  public void gramColumn(int[] ids, int count, int column, double[] out) {
    multiplyColumns(ids, count, new int[] {column});
    for (int i = 0; i < count; i++) {
      out[i] = products[PANEL * i];
    }
  }

  @Override
  public void extendGram(int[] ids, int first, int count, double[][] gram) {
    for (int start = first; start < count; start += PANEL) {
      int end = Math.min(count, start + PANEL);
      multiplyColumns(ids, end, Arrays.copyOfRange(ids, start, end));
      for (int i = 0; i < end; i++) {
        System.arraycopy(products, PANEL * i, gram[i], start, end - start);
      }
      for (int r = start; r < end; r++) {
        double[] row = gram[r];
        for (int i = 0; i < r; i++) {
          row[i] = products[PANEL * i + r - start];
        }
      }
    }
  }

  /** Writes X_Aᵀx_j to the panel {@link #products}, for up to a panel of columns j. */
  private void multiplyColumns(int[] ids, int count, int[] others) {
    if (products.length < PANEL * count) {
      products = new double[2 * PANEL * count];
    }
    double[] panel = packed();
    double[] sums = new double[PANEL];
    for (int q = 0; q < others.length; q++) {
      for (int k = starts[others[q]]; k < starts[others[q] + 1]; k++) {
        panel[PANEL * rowOf[k] + q] = values[k];
      }
      sums[q] = rows * offsets[others[q]];
    }
    long entries = 0;
    for (int i = 0; i < count; i++) {
      int j = ids[i];
      for (int q = 0; q < PANEL; q++) {
        products[PANEL * i + q] = -offsets[j] * sums[q];
      }
      kernels.gatherPanel(rowOf, values, starts[j], starts[j + 1], panel, products, PANEL * i);
      entries += entries(j);
    }
    for (int q = 0; q < others.length; q++) {
      for (int k = starts[others[q]]; k < starts[others[q] + 1]; k++) {
        panel[PANEL * rowOf[k] + q] = 0;
      }
    }
    effort.countSparseProducts((long) others.length * count, others.length * entries);
  }

  /** With u = Σ v_j·m_j·s_j, the offsets add Σ v_j·m_j² − u_i − u_k to the entry at i, k. */
  @Override
  public void addOuterProducts(SparseVector v, double[][] lower) {
    double[] u = new double[rows];
    double squares = 0;
    for (int c = 0; c < v.size(); c++) {
      int j = v.ids[c];
      for (int a = starts[j]; a < starts[j + 1]; a++) {
        double[] row = lower[rowOf[a]];
        for (int b = starts[j]; b < starts[j + 1] && rowOf[b] < row.length; b++) {
          row[rowOf[b]] += v.values[c] * values[a] * values[b];
        }
        u[rowOf[a]] += v.values[c] * offsets[j] * values[a];
      }
      squares += v.values[c] * offsets[j] * offsets[j];
      effort.countSparseProducts(entries(j), (long) entries(j) * entries(j) / 2);
    }
    for (int i = 0; i < rows && centred && v.size() > 0; i++) {
      double[] row = lower[i];
      for (int k = 0; k < Math.min(rows, row.length); k++) {
        row[k] += squares - u[i] - u[k];
      }
    }
  }

  /** x_jᵀv, given v's {@link #mean}. */
  private double dot(int column, double[] v, double mean) {
    double sum = -rows * offsets[column] * mean;
    for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
      sum += values[k] * v[rowOf[k]];
    }
    return sum;
  }

  private void subtractStored(int column, double factor, double[] out) {
    for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
      out[rowOf[k]] -= factor * values[k];
    }
    effort.countSparseProducts(1, entries(column));
  }

  /** Zero unless the columns are centred, as nothing else needs it. */
  private double mean(double[] v) {
    double sum = 0;
    for (int i = 0; i < rows && centred; i++) {
      sum += v[i];
    }
    return sum / rows;
  }

  private int entries(int column) {
    return starts[column + 1] - starts[column];
  }

  private double[] packed() {
    if (packed.length == 0) {
      packed = new double[PANEL * rows];
    }
    return packed;
  }
}
