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
    try {
      return new Standardization(data.columns(), data.response(), true, true);
    } catch (ColumnException e) {
      throw new UsageException(e.message(data.names(), data.responseName()), e);
    }
  }
}
