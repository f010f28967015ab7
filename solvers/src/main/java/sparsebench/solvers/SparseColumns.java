package sparsebench.solvers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;

/**
 * X as compressed sparse columns, as in SciPy's {@code csc_matrix} and R's {@code dgCMatrix}.
 * Column j has {@code values()[k]} in row {@code rowIndices()[k]}, for k from {@code starts()[j]}
 * up to {@code starts()[j + 1]}, and then has {@code offsets()[j]} subtracted from every row.
 * Arrays are shared, never copied.
 */
public final class SparseColumns {
  private final int rows;
  private final int[] starts;
  private final int[] rowIndices;
  private final double[] values;
  private final double[] offsets;
  private final boolean centred;

  /** The observation weights under which the offsets are means. */
  private final double @Nullable [] weights;

  private final double totalWeight;
  private double @Nullable [][] dense;

  private SparseColumns(
      int rows,
      int[] starts,
      int[] rowIndices,
      double[] values,
      boolean centred,
      double @Nullable [] weights) {
    this.rows = rows;
    this.starts = starts;
    this.rowIndices = rowIndices;
    this.values = values;
    this.centred = centred;
    this.weights = weights;
    totalWeight = weights == null ? rows : Arrays.stream(weights).sum();
    offsets = new double[starts.length - 1];
    for (int j = 0; j < offsets.length && centred; j++) {
      offsets[j] = sum(j) / totalWeight;
    }
  }

  /** With no offsets. Rows count from 0, and ascend within each column. */
  public static SparseColumns of(int rows, int[] starts, int[] rowIndices, double[] values) {
    Checks.require(rows > 0 && starts.length > 1, "X needs a row and a column");
    Checks.require(
        starts[0] == 0
            && starts[starts.length - 1] == values.length
            && rowIndices.length == values.length,
        "starts must run from 0 to the number of values, and each value needs a row index");
    for (int j = 0; j + 1 < starts.length; j++) {
      if (starts[j] > starts[j + 1] || starts[j + 1] > values.length) {
        throw new IllegalArgumentException("starts is out of order at column " + j);
      }
      for (int k = starts[j], last = -1; k < starts[j + 1]; last = rowIndices[k++]) {
        if (rowIndices[k] <= last || rowIndices[k] >= rows) {
          throw new IllegalArgumentException(
              "column "
                  + j
                  + " has the row index "
                  + rowIndices[k]
                  + ", but its indices must ascend from 0 to at most "
                  + (rows - 1));
        }
      }
    }
    return new SparseColumns(rows, starts, rowIndices, values, false, null);
  }

  /**
   * These columns, with their means for offsets. One that is mostly its mean would lose its digits
   * that way, so it is centred in a copy of the values instead; it has few zeros anyway.
   */
  public SparseColumns centred() {
    return weights == null ? centre() : under(null);
  }

  /** If these are centred, the same centred under these observation weights. */
  SparseColumns under(double @Nullable [] newWeights) {
    return !centred || Arrays.equals(weights, newWeights)
        ? this
        : new SparseColumns(rows, starts, rowIndices, values, false, newWeights).centre();
  }

  private SparseColumns centre() {
    int[] next = new int[starts.length];
    boolean[] explicit = new boolean[offsets.length];
    boolean any = false;
    for (int j = 0; j < offsets.length; j++) {
      explicit[j] = isMostlyItsMean(j);
      any |= explicit[j];
      next[j + 1] = Math.addExact(next[j], explicit[j] ? rows : starts[j + 1] - starts[j]);
    }
    if (!any) {
      return new SparseColumns(rows, starts, rowIndices, values, true, weights);
    }
    int[] indices = new int[next[offsets.length]];
    double[] entries = new double[indices.length];
    for (int j = 0; j < offsets.length; j++) {
      if (explicit[j]) {
        double[] column = expand(j, sum(j) / totalWeight);
        // The first mean was rounded, which may be all that a constant column has left.
        double rest =
            IntStream.range(0, rows).mapToDouble(i -> weight(i) * column[i]).sum() / totalWeight;
        for (int i = 0; i < rows; i++) {
          indices[next[j] + i] = i;
          entries[next[j] + i] = column[i] - rest;
        }
      } else {
        System.arraycopy(rowIndices, starts[j], indices, next[j], next[j + 1] - next[j]);
        System.arraycopy(values, starts[j], entries, next[j], next[j + 1] - next[j]);
      }
    }
    return new SparseColumns(rows, next, indices, entries, true, weights);
  }

  private boolean isMostlyItsMean(int column) {
    if (weights == null && starts[column + 1] - starts[column] <= rows / 2) {
      return false;
    }
    double squares = 0;
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      squares += weight(rowIndices[k]) * values[k] * values[k];
    }
    double sum = sum(column);
    return sum / totalWeight * sum > squares / 2;
  }

  private double sum(int column) {
    double sum = 0;
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      sum += weight(rowIndices[k]) * values[k];
    }
    return sum;
  }

  private double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** n. */
  public int rows() {
    return rows;
  }

  /** Where each column begins, and last the number of values. */
  public int[] starts() {
    return starts;
  }

  /** The row of each value. */
  public int[] rowIndices() {
    return rowIndices;
  }

  /** The stored entries, column by column. */
  public double[] values() {
    return values;
  }

  /** The stored columns' means if they are {@link #centred}, and otherwise zeros. */
  public double[] offsets() {
    return offsets;
  }

  /** Whether these came from {@link #centred}. */
  public boolean isCentred() {
    return centred;
  }

  /** Kept, since a solver that knows only dense X may ask at every step. */
  synchronized double[][] dense() {
    if (dense == null) {
      dense =
          IntStream.range(0, offsets.length)
              .mapToObj(j -> expand(j, offsets[j]))
              .toArray(double[][]::new);
    }
    return dense;
  }

  private double[] expand(int column, double offset) {
    double[] out = new double[rows];
    Arrays.fill(out, 0 - offset);
    for (int k = starts[column]; k < starts[column + 1]; k++) {
      out[rowIndices[k]] = values[k] - offset;
    }
    return out;
  }

  /** The stored entries in these ascending rows. */
  SparseColumns copyOfRows(int[] kept) {
    int[] newRow = new int[rows];
    Arrays.fill(newRow, -1);
    for (int i = 0; i < kept.length; i++) {
      newRow[kept[i]] = i;
    }
    int count = (int) Arrays.stream(rowIndices).filter(row -> newRow[row] >= 0).count();
    int[] next = new int[starts.length];
    int[] indices = new int[count];
    double[] entries = new double[count];
    for (int j = 0, at = 0; j < offsets.length; next[++j] = at) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        if (newRow[rowIndices[k]] >= 0) {
          indices[at] = newRow[rowIndices[k]];
          entries[at++] = values[k];
        }
      }
    }
    return new SparseColumns(kept.length, next, indices, entries, false, null);
  }
}
