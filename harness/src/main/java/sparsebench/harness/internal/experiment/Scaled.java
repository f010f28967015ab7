package sparsebench.harness.internal.experiment;

import java.util.Arrays;
import sparsebench.datagen.internal.DataSet;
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
    return inPlace(data, true);
  }

  /** The Lasso with this loss. Labels are never centred: the greater one becomes 1. */
  public static Problem inPlace(DataSet data, Centring centring, Loss loss) {
    double[] y = data.response();
    double greatest = Arrays.stream(y).max().orElseThrow();
    double[] labels = Arrays.stream(y).map(value -> value == greatest ? 1 : 0).toArray();
    if (centring == Centring.RESPONSE) {
      double mean = Arrays.stream(y).average().orElseThrow();
      Arrays.setAll(y, i -> y[i] - mean);
    }
    Problem problem = inPlace(data, centring == Centring.MEAN).problem();
    if (loss == Loss.SQUARED) {
      return problem;
    }
    System.arraycopy(labels, 0, problem.response(), 0, labels.length);
    return problem.withLoss(loss);
  }

  private static Standardization inPlace(DataSet data, boolean centre) {
    try {
      return new Standardization(Unscaled.problem(data), centre, true);
    } catch (ColumnException e) {
      throw new UsageException(e.message(data.names(), data.responseName()), e);
    }
  }
}
