package sparsebench.harness.internal.experiment;

import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataSet;
import sparsebench.solvers.Problem;

/** A user's data file. */
public final class DataFile {
  private final String name;
  private final DataSet table;
  private @Nullable Problem scaled;

  DataFile(String name, DataSet table) {
    this.name = name;
    this.table = table;
  }

  public String name() {
    return name;
  }

  /** As read: neither centred nor scaled. */
  public DataSet table() {
    return table;
  }

  /** The Lasso on one centred and scaled copy, which all the experiment's problems share. */
  public Problem scaled() {
    if (scaled == null) {
      scaled = Scaled.inPlace(table.copy()).problem();
    }
    return scaled;
  }

  public Shape shape() {
    return Shape.ofFile(name, table.rowCount(), table.columnCount());
  }
}
