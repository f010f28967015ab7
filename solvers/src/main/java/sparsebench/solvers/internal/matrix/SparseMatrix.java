package sparsebench.solvers.internal.matrix;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * X as compressed sparse columns s_j less offsets m_j. The offsets are means or zero, so that x_jᵀv
 * is s_jᵀv − m_j·Σv, and x_iᵀx_j is s_iᵀs_j − n·m_i·m_j. Once the rows are scaled, a {@link
 * #constant} column takes the place of the ones that the offsets multiply.
 */
public final class SparseMatrix implements DesignMatrix {
  /** A stored entry, or a column's own overhead, costs about this many dense ones. */
  private static final int COST = 8;

  // The share of a column's squares that its offset may take off, in a matrix that is solved on,
  // and in one that only steers. Beyond it, the offset is subtracted from the entries.
  private static final double MOST_MEAN = 0.5;
  private static final double MOST_MEAN_IN_COPY = 0.999;

  private final Kernels kernels = Kernels.best();
  private final OffsetColumns stored;
  private final int rows;
  private final int[] starts;
  private final int[] rowOf;
  private final double[] values;
  private final double[] offsets;
  private final boolean centred;
  private final Effort effort;

  /** Empty unless the columns are centred. */
  private final double[] constant;

  /** Its squared length. */
  private final double total;

  private double[] packed = {};

  public SparseMatrix(SparseColumns x, Effort effort) {
    this(OffsetColumns.of(x), effort);
  }

  private SparseMatrix(OffsetColumns stored, Effort effort) {
    this.stored = stored;
    this.effort = effort;
    rows = stored.rows();
    starts = stored.starts();
    rowOf = stored.rowOf();
    values = stored.values();
    offsets = stored.offsets();
    constant = stored.constant();
    centred = constant.length > 0;
    total = stored.total();
  }

  /** Centred columns stay centred, so their offsets must be the means under the squared scale. */
  @Override
  public DesignMatrix scaledCopy(int[] ids, double[] scale, double[] along) {
    double[] unit = centred && along.length == 0 ? Entrywise.product(scale, constant) : along;
    return copy(ids, scale, unit, MOST_MEAN_IN_COPY);
  }

  /** These unscaled columns, centred under the weights whose roots then multiply the rows. */
  public DesignMatrix centredUnder(double[] roots) {
    return copy(IntStream.range(0, columns()).toArray(), roots, roots, MOST_MEAN);
  }

  private SparseMatrix copy(int[] ids, double[] scale, double[] along, double mostMean) {
    OffsetColumns copy = stored.scaled(ids, scale, along);
    effort.countSparseProducts(2L * ids.length, 2L * copy.values().length);
    return new SparseMatrix(copy.withSmallOffsets(mostMean, effort), effort);
  }

  @Override
  public ColumnBlock block() {
    return new SparseBlock(stored, effort);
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
  public long cost(int column) {
    return COST * (stored.entries(column) + 1L);
  }

  @Override
  public void measure(double[] y, double[] squaredNorms, double[] out) {
    double mean = mean(y);
    for (int j = 0; j < offsets.length; j++) {
      double squares = centred ? centredSquares(j) : stored.storedSquares(j);
      if (!Double.isFinite(squares)) {
        throw new IllegalArgumentException(
            "column " + j + " is not finite, or is too large to square");
      }
      squaredNorms[j] = squares;
      out[j] = dot(j, y, mean);
    }
    effort.countSparseProducts(2L * offsets.length, 2L * values.length);
  }

  private double centredSquares(int j) {
    double squares = 0;
    double uncovered = total;
    for (int k = starts[j]; k < starts[j + 1]; k++) {
      double unit = constant[rowOf[k]];
      squares += Math.pow(values[k] - offsets[j] * unit, 2);
      uncovered -= unit * unit;
    }
    return squares + Math.max(0, uncovered) * offsets[j] * offsets[j];
  }

  @Override
  public void column(int column, double[] out) {
    stored.expand(column, out);
    effort.countProducts(1, rows);
  }

  /** Centred columns do not see a constant, so the offsets' share of a change is left out of v. */
  @Override
  public Cursor cursor(double[] v) {
    return new Cursor() {
      private double mean = mean(v);

      @Override
      public double dot(int column) {
        effort.countSparseProducts(1, stored.entries(column));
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
  public void transposeTimesPanel(int[] ids, int count, double[][] vectors, double[] out) {
    Kernels.pack(vectors, 0, PANEL, 0, rows, packed());
    double[] sums = Arrays.stream(vectors).mapToDouble(v -> total * mean(v)).toArray();
    long entries = 0;
    for (int k = 0; k < count; k++) {
      for (int q = 0; q < PANEL; q++) {
        out[PANEL * k + q] = -offsets[ids[k]] * sums[q];
      }
      entries += stored.entries(ids[k]);
    }
    kernels.gatherPanel(ids, count, starts, rowOf, values, packed, out);
    effort.countSparseProducts((long) PANEL * count, PANEL * entries);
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
    kernels.addScaled(shift, constant, out, constant.length);
  }

  @Override
  public void subtractTimesPanel(
      int[] ids, int count, double[] panel, int vectors, double[] y, double[][] out) {
    double[] sums = packed();
    Arrays.fill(sums, 0);
    double[] shifts = new double[PANEL];
    for (int k = 0; k < count; k++) {
      int j = ids[k];
      kernels.scatterPanel(rowOf, values, starts[j], starts[j + 1], panel, PANEL * k, sums);
      for (int q = 0; q < PANEL && centred; q++) {
        shifts[q] += offsets[j] * panel[PANEL * k + q];
      }
      effort.countSparseProducts(vectors, (long) vectors * stored.entries(j));
    }
    for (int q = 0; q < vectors; q++) {
      for (int i = 0; i < rows; i++) {
        out[q][i] = y[i] + (sums[PANEL * i + q] + (centred ? shifts[q] * constant[i] : 0));
      }
    }
  }

  /** Lists the new columns' entries by row, so that only entries that share a row ever meet. */
  @Override
  public void extendGram(int[] ids, int first, int count, double[][] gram) {
    int[] rowStarts = new int[rows + 2];
    for (int c = first; c < count; c++) {
      for (int k = starts[ids[c]]; k < starts[ids[c] + 1]; k++) {
        rowStarts[rowOf[k] + 2]++;
      }
    }
    for (int i = 2; i < rowStarts.length; i++) {
      rowStarts[i] += rowStarts[i - 1];
    }
    int[] positions = new int[rowStarts[rows + 1]];
    double[] entries = new double[positions.length];
    double[] newOffsets = new double[count];
    for (int c = first; c < count; c++) {
      newOffsets[c] = offsets[ids[c]];
      for (int k = starts[ids[c]]; k < starts[ids[c] + 1]; k++) {
        int at = rowStarts[rowOf[k] + 1]++;
        positions[at] = c;
        entries[at] = values[k];
      }
    }
    long products = 0;
    for (int c = 0; c < count; c++) {
      double[] row = gram[c];
      double sum = total * offsets[ids[c]];
      for (int other = first; other < count; other++) {
        row[other] = -sum * newOffsets[other];
      }
      for (int k = starts[ids[c]]; k < starts[ids[c] + 1]; k++) {
        int end = rowStarts[rowOf[k] + 1];
        for (int at = rowStarts[rowOf[k]]; at < end; at++) {
          row[positions[at]] += values[k] * entries[at];
        }
        products += end - rowStarts[rowOf[k]];
      }
    }
    mirror(gram, first, count);
    effort.countSparseProducts((long) (count - first) * count, products);
  }

  /** Copies the new columns into their rows, a few entries at a time for the cache's sake. */
  private static void mirror(double[][] gram, int first, int count) {
    for (int from = 0; from < count; from += 4 * PANEL) {
      for (int r = Math.max(first, from); r < count; r++) {
        double[] row = gram[r];
        for (int i = from, to = Math.min(r, from + 4 * PANEL); i < to; i++) {
          row[i] = gram[i][r];
        }
      }
    }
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
      effort.countSparseProducts(
          stored.entries(j), (long) stored.entries(j) * stored.entries(j) / 2);
    }
    for (int i = 0; i < rows && centred && v.size() > 0; i++) {
      double[] row = lower[i];
      for (int k = 0; k < Math.min(rows, row.length); k++) {
        row[k] += (squares * constant[i] - u[i]) * constant[k] - u[k] * constant[i];
      }
    }
  }

  /** x_jᵀv, given v's {@link #mean}. */
  private double dot(int column, double[] v, double mean) {
    double sum = -total * offsets[column] * mean;
    for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
      sum += values[k] * v[rowOf[k]];
    }
    return sum;
  }

  private void subtractStored(int column, double factor, double[] out) {
    for (int k = starts[column], end = starts[column + 1]; k < end; k++) {
      out[rowOf[k]] -= factor * values[k];
    }
    effort.countSparseProducts(1, stored.entries(column));
  }

  /** Zero unless the columns are centred, as nothing else needs it. */
  private double mean(double[] v) {
    return Entrywise.sumOverRows(constant, v) / total;
  }

  private double[] packed() {
    if (packed.length == 0) {
      packed = new double[PANEL * rows];
    }
    return packed;
  }
}
