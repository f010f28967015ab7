package sparsebench.datagen.internal;

import java.util.Arrays;

/**
 * X as compressed sparse columns. Column j has {@code values[k]} in row {@code rowIndices[k]}, for
 * k from {@code starts[j]} up to {@code starts[j + 1]}. Rows ascend within a column.
 */
@SuppressWarnings("ArrayRecordComponent")
public record SparseTable(int rows, int[] starts, int[] rowIndices, double[] values) {
  public int columnCount() {
    return starts.length - 1;
  }

  /** One column, with its zeros. */
  public double[] column(int j) {
    double[] column = new double[rows];
    for (int k = starts[j]; k < starts[j + 1]; k++) {
      column[rowIndices[k]] = values[k];
    }
    return column;
  }

  /** The starts, the row indices and the values, for where only doubles will do. */
  public double[][] asDoubles() {
    return new double[][] {
      Arrays.stream(starts).asDoubleStream().toArray(),
      Arrays.stream(rowIndices).asDoubleStream().toArray(),
      values
    };
  }

  /** Xβ. */
  public double[] times(double[] beta) {
    double[] product = new double[rows];
    for (int j = 0; j < beta.length; j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        product[rowIndices[k]] += beta[j] * values[k];
      }
    }
    return product;
  }

  /** The same cells, with a column for each row. */
  public SparseTable transposed() {
    int[] rowStarts = new int[rows + 1];
    for (int row : rowIndices) {
      rowStarts[row + 1]++;
    }
    Arrays.parallelPrefix(rowStarts, Integer::sum);
    int[] next = rowStarts.clone();
    int[] columns = new int[values.length];
    double[] byRow = new double[values.length];
    for (int j = 0; j < columnCount(); j++) {
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        int at = next[rowIndices[k]]++;
        columns[at] = j;
        byRow[at] = values[k];
      }
    }
    return new SparseTable(columnCount(), rowStarts, columns, byRow);
  }

  SparseTable copy() {
    return new SparseTable(rows, starts.clone(), rowIndices.clone(), values.clone());
  }
}
