package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.builtin.Problems;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/** Takes solutions of a {@link Standardization}'s problem back to the data's own units. */
@SuppressWarnings("ArrayRecordComponent")
public record BackTransform(double[] means, double[] scales, double responseMean) {
  /** The coefficients of the point's support. */
  public double[] nonZeros(PathPoint point) {
    int[] support = point.support();
    double[] beta = point.nonZeros();
    Arrays.setAll(beta, k -> beta[k] / scales[support[k]]);
    return beta;
  }

  public double[] coefficients(PathPoint point) {
    return new SparseVector(point.support(), nonZeros(point)).dense(means.length);
  }

  public double intercept(PathPoint point) {
    return predict(point, j -> 0);
  }

  public double predict(PathPoint point, double[] row) {
    Checks.require(
        row.length == means.length, "the row has " + row.length + " values, not " + means.length);
    return predict(point, j -> row[j]);
  }

  /** Centres the row first, so that a large offset costs no digits. */
  private double predict(PathPoint point, IntToDoubleFunction row) {
    int[] support = point.support();
    double[] beta = nonZeros(point);
    double prediction = responseMean + point.intercept();
    for (int k = 0; k < support.length; k++) {
      prediction += beta[k] * (row.applyAsDouble(support[k]) - means[support[k]]);
    }
    return prediction;
  }

  /** Each row's β₀ + xᵀβ, less the {@link #responseMean}, which is 0 for the logistic loss. */
  public double[] centredPredictions(PathPoint point, Problem test) {
    int[] support = point.support();
    double[] beta = nonZeros(point);
    double[] fitted = new double[test.response().length];
    Arrays.fill(fitted, point.intercept());
    DesignMatrix x = Problems.matrix(test);
    double[] column = new double[fitted.length];
    for (int k = 0; k < support.length; k++) {
      x.column(support[k], column);
      for (int i = 0; i < fitted.length; i++) {
        fitted[i] += beta[k] * (column[i] - means[support[k]]);
      }
    }
    return fitted;
  }
}
