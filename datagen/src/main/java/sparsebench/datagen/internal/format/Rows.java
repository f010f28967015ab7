package sparsebench.datagen.internal.format;

import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;

/** A data set's rows, for writing. A sparse one is not expanded. */
final class Rows {
  interface Cell {
    void accept(int column, double value);
  }

  private final DataSet data;
  private final @Nullable SparseTable byRow;

  Rows(DataSet data) {
    this.data = data;
    this.byRow = data.sparse().map(SparseTable::transposed).orElse(null);
  }

  /** Visits the row's stored cells, from left to right. */
  void forEachStored(int row, Cell action) {
    SparseTable sparse = byRow;
    if (sparse == null) {
      for (int j = 0; j < data.columnCount(); j++) {
        action.accept(j, data.columns()[j][row]);
      }
    } else {
      for (int k = sparse.starts()[row]; k < sparse.starts()[row + 1]; k++) {
        action.accept(sparse.rowIndices()[k], sparse.values()[k]);
      }
    }
  }

  /** The response, and then every cell. */
  double[] whole(int row) {
    double[] cells = new double[1 + data.columnCount()];
    cells[0] = data.response()[row];
    forEachStored(row, (column, value) -> cells[1 + column] = value);
    return cells;
  }
}
