package sparsebench.harness.internal.experiment;

import java.util.Arrays;
import sparsebench.datagen.internal.DataSet;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.ColumnException;
import sparsebench.solvers.internal.regression.Standardization;

/** Centres and scales a table for an experiment, as {@code fit} does by default. */
public final class Scaled {
  private Scaled() {}

  /** Overwrites the table's arrays. */
  public static Standardization inPlace(DataSet data) {
    return standardized(data, Loss.SQUARED, true);
  }

  /** The Lasso with this loss. Labels are never centred: the greater one becomes 1. */
  public static Problem inPlace(DataSet data, Centring centring, Loss loss) {
    double[] y = data.response();
    if (LossKind.of(loss).hasClasses) {
      double greatest = Arrays.stream(y).max().orElseThrow();
      Arrays.setAll(y, i -> y[i] == greatest ? 1 : 0);
    } else if (centring == Centring.RESPONSE) {
      double mean = Arrays.stream(y).average().orElseThrow();
      Arrays.setAll(y, i -> y[i] - mean);
    }
    return standardized(data, loss, centring == Centring.MEAN).problem().withLoss(loss);
  }

  private static Standardization standardized(DataSet data, Loss loss, boolean centre) {
    try {
      return new Standardization(Unscaled.problem(data).withLoss(loss), centre, true);
    } catch (ColumnException e) {
      throw new UsageException(e.message(data.names(), data.responseName()), e);
    }
  }
}
