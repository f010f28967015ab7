package sparsebench.harness.internal.experiment;

import sparsebench.datagen.internal.DataSet;

/** A user's data: the file's name, and its table as read, neither centred nor scaled. */
public record DataFile(String name, DataSet table) {
  public Shape shape() {
    return Shape.ofFile(name, table.rowCount(), table.columnCount());
  }
}
