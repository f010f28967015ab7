package sparsebench.harness.internal.experiment;

import sparsebench.datagen.internal.DataSet;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.internal.regression.ColumnException;
import sparsebench.solvers.internal.regression.Standardization;

/** Centres and scales a table for an experiment, as {@code fit} does by default. */
public final class Scaled {
  private Scaled() {}

  /** Overwrites the table's arrays. */
  public static Standardization inPlace(DataSet data) {
    return inPlace(data, true);
  }

  /** The same, or only scaled. */
  public static Standardization inPlace(DataSet data, boolean centre) {
    try {
      return new Standardization(Unscaled.problem(data), centre, true);
    } catch (ColumnException e) {
      throw new UsageException(e.message(data.names(), data.responseName()), e);
    }
  }
}
