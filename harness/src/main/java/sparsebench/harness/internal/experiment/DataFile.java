package sparsebench.harness.internal.experiment;

import java.util.HashMap;
import java.util.Map;
import sparsebench.datagen.internal.DataSet;
import sparsebench.solvers.Problem;

/** A user's data file. */
public final class DataFile {
  private final String name;
  private final DataSet table;
  private final Map<Boolean, Problem> scaled = new HashMap<>();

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

  /** The Lasso on one scaled copy, which all the experiment's problems share. */
  public Problem scaled(boolean centre) {
    return scaled.computeIfAbsent(centre, key -> Scaled.inPlace(table.copy(), centre).problem());
  }

  public Shape shape() {
    Shape shape = Shape.ofFile(name, table.rowCount(), table.columnCount());
    return table.sparse().map(x -> shape.withNonZeros(x.values().length)).orElse(shape);
  }
}
