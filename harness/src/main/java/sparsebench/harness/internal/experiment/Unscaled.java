package sparsebench.harness.internal.experiment;

import sparsebench.datagen.internal.DataSet;
import sparsebench.solvers.Problem;

/** Hands a table to the solvers as it is, neither centred nor scaled. */
public final class Unscaled {
  private Unscaled() {}

  /** A Lasso problem that shares the table's arrays, and is sparse if the table is. */
  public static Problem problem(DataSet data) {
    double[] y = data.response();
    return data.sparse()
        .map(x -> Problem.ofSparseColumns(x.rows(), x.starts(), x.rowIndices(), x.values(), y))
        .orElseGet(() -> Problem.ofColumns(data.columns(), y));
  }
}
