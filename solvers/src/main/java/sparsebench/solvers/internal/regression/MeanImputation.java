package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;

/** Replaces each missing value of X, which is NaN, by the mean of its column's other values. */
public final class MeanImputation {
  private MeanImputation() {}

  /** Each column's mean under the observation weights; 0 for one that has no value. */
  public static double[] means(Problem data) {
    double[] weights = RowWeights.of(data).values();
    double[] means = new double[data.columnCount()];
    SparseColumns x = data.sparseColumns().orElse(null);
    double total = Arrays.stream(weights).sum();
    for (int j = 0; j < means.length; j++) {
      means[j] = x == null ? mean(data.columns()[j], weights) : mean(x, j, weights, total);
    }
    return means;
  }

  /** Sums differences from the first value, so that a constant column stays exactly constant. */
  private static double mean(double[] column, double[] weights) {
    double origin = 0;
    double sum = 0;
    double known = 0;
    for (int i = 0; i < column.length; i++) {
      if (!Double.isNaN(column[i])) {
        origin = known == 0 ? column[i] : origin;
        sum += weights[i] * (column[i] - origin);
        known += weights[i];
      }
    }
    return known > 0 ? origin + sum / known : 0;
  }

  private static double mean(SparseColumns x, int j, double[] weights, double total) {
    int start = x.starts()[j];
    int end = x.starts()[j + 1];
    if (end - start == weights.length) {
      return mean(Arrays.copyOfRange(x.values(), start, end), weights);
    }
    double sum = 0;
    double known = total;
    for (int k = start; k < end; k++) {
      double weight = weights[x.rowIndices()[k]];
      boolean missing = Double.isNaN(x.values()[k]);
      sum += missing ? 0 : weight * x.values()[k];
      known -= missing ? weight : 0;
    }
    return known > 0 ? sum / known : 0;
  }

  /** Fills the problem's own arrays, and returns the {@link #means}. */
  public static double[] fill(Problem data) {
    double[] means = means(data);
    SparseColumns x = data.sparseColumns().orElse(null);
    for (int j = 0; j < means.length; j++) {
      double[] values = x == null ? data.columns()[j] : x.values();
      int end = x == null ? values.length : x.starts()[j + 1];
      for (int k = x == null ? 0 : x.starts()[j]; k < end; k++) {
        values[k] = Double.isNaN(values[k]) ? means[j] : values[k];
      }
    }
    return means;
  }
}
