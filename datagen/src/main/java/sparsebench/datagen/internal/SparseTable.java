package sparsebench.datagen.internal;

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

  SparseTable copy() {
    return new SparseTable(rows, starts.clone(), rowIndices.clone(), values.clone());
  }
}
