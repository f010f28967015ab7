package sparsebench.solvers.internal.regression;

import java.util.function.IntToDoubleFunction;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.builtin.Problems;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/**
 * A solution in the data's own units: level + Σ slope·(x − mean) over the support. Centring first
 * keeps the digits of a column with a large offset.
 *
 * @param support ascending; the other arrays are in its order
 * @param fills what stands in for a missing value; NaN if nothing does
 * @param responseMean the part of the level that was taken off y, which is 0 for the logistic loss
 * @param intercept the rest of it
 */
@SuppressWarnings("ArrayRecordComponent")
public record LinearPredictor(
    int[] support,
    double[] slopes,
    double[] means,
    double[] fills,
    double responseMean,
    double intercept) {
  /** β₀ + xᵀβ, given the row's value in each column. */
  public double at(IntToDoubleFunction row) {
    double prediction = responseMean + intercept;
    for (int k = 0; k < support.length; k++) {
      prediction += term(k, row.applyAsDouble(support[k]));
    }
    return prediction;
  }

  /** Each row's β₀ + xᵀβ, less the {@link #responseMean}. */
  public double[] centredPredictions(Problem test) {
    double[] fitted = Entrywise.filled(test.response().length, intercept);
    DesignMatrix x = Problems.matrix(test);
    double[] column = new double[fitted.length];
    for (int k = 0; k < support.length; k++) {
      x.column(support[k], column);
      for (int i = 0; i < fitted.length; i++) {
        fitted[i] += term(k, column[i]);
      }
    }
    return fitted;
  }

  private double term(int k, double value) {
    return slopes[k] * ((Double.isNaN(value) ? fills[k] : value) - means[k]);
  }
}
