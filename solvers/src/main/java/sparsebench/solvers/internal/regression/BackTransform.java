package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.kernel.Kernels;

/** Takes solutions of a {@link Standardization}'s problem back to the data's own units. */
@SuppressWarnings("ArrayRecordComponent")
public record BackTransform(double[] means, double[] scales, double responseMean) {
  public double[] coefficients(PathPoint point) {
    double[] beta = point.coefficients();
    for (int j : point.support()) {
      beta[j] /= scales[j];
    }
    return beta;
  }

  public double intercept(PathPoint point) {
    return predict(point, new double[means.length]);
  }

  /** Centres the row first, so that a large offset costs no digits. */
  public double predict(PathPoint point, double[] row) {
    Checks.require(
        row.length == means.length, "the row has " + row.length + " values, not " + means.length);
    double[] beta = coefficients(point);
    double prediction = responseMean;
    for (int j : point.support()) {
      prediction += beta[j] * (row[j] - means[j]);
    }
    return prediction;
  }

  public double meanSquaredError(PathPoint point, double[][] columns, double[] response) {
    double[] beta = coefficients(point);
    double[] residual = Arrays.stream(response).map(y -> y - responseMean).toArray();
    for (int j : point.support()) {
      for (int i = 0; i < residual.length; i++) {
        residual[i] -= beta[j] * (columns[j][i] - means[j]);
      }
    }
    return Kernels.scalar().dot(residual, residual, residual.length) / residual.length;
  }
}
