package sparsebench.harness.internal.fit;

import java.util.Arrays;
import sparsebench.datagen.internal.DataSet;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/**
 * Centres y and the columns of X, scales the columns to unit Euclidean norm, and takes solutions
 * back to the data's own scale. A constant column becomes zeros, and so keeps a zero coefficient.
 */
public final class Standardization {
  /** Values that differ only in their last bits, as 0.3 and 0.1 + 0.2 do, are one constant. */
  private static final int CONSTANT_ULPS = 4;

  /** Solvers square and sum the values, which must neither overflow nor vanish. */
  private static final double LARGEST_NORM = 1e140;

  private final Problem problem;
  private final double[] means;
  private final double[] scales;
  private final double responseMean;

  private Standardization(DataSet data, boolean centre, boolean normalize) {
    double[][] columns = data.columns();
    means = new double[columns.length];
    scales = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      means[j] = centre ? centre(columns[j]) : 0;
      double norm = norm(columns[j]);
      requireRange(norm, normalize ? 1e300 : LARGEST_NORM, data.names().get(j));
      scales[j] = normalize && norm > 0 ? norm : 1;
      divide(columns[j], scales[j]);
    }
    responseMean = centre ? centre(data.response()) : 0;
    requireRange(norm(data.response()), LARGEST_NORM, data.responseName());
    problem = Problem.ofColumns(columns, data.response());
  }

  /** Centres and scales a copy of the data. */
  public static Standardization of(DataSet data) {
    return inPlace(data.copy(), true, true);
  }

  /** Overwrites the data's arrays, and so needs no memory for a second X. */
  public static Standardization inPlace(DataSet data, boolean centre, boolean normalize) {
    return new Standardization(data, centre, normalize);
  }

  /** The Lasso on the standardized data. */
  public Problem problem() {
    return problem;
  }

  /** A solution of {@link #problem} as coefficients of the original columns. */
  public double[] coefficients(PathPoint point) {
    double[] beta = point.coefficients();
    for (int j : point.support()) {
      beta[j] /= scales[j];
    }
    return beta;
  }

  /** The intercept that goes with {@link #coefficients}. */
  public double intercept(PathPoint point) {
    double[] beta = coefficients(point);
    double intercept = responseMean;
    for (int j : point.support()) {
      intercept -= beta[j] * means[j];
    }
    return intercept;
  }

  /** The mean squared error of a solution's predictions for rows on the original scale. */
  public double meanSquaredError(PathPoint point, DataSet test) {
    double[] beta = coefficients(point);
    double[] residual = Arrays.stream(test.response()).map(y -> y - responseMean).toArray();
    for (int j : point.support()) {
      double[] column = test.columns()[j];
      for (int i = 0; i < residual.length; i++) {
        residual[i] -= beta[j] * (column[i] - means[j]);
      }
    }
    return sumOfSquares(residual) / residual.length;
  }

  /** Subtracts the first value before summing, so that a large offset costs no digits. */
  private static double centre(double[] values) {
    double origin = values[0];
    double rounding = CONSTANT_ULPS * Math.ulp(origin);
    if (isConstant(values, rounding)) {
      Arrays.fill(values, 0);
      return origin;
    }
    double sum = 0;
    for (double value : values) {
      sum += value - origin;
    }
    double shift = sum / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - origin) - shift;
    }
    return origin + shift;
  }

  private static boolean isConstant(double[] values, double rounding) {
    for (double value : values) {
      if (Math.abs(value - values[0]) > rounding) {
        return false;
      }
    }
    return true;
  }

  private static double norm(double[] values) {
    double squares = sumOfSquares(values);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return largest == 0
        ? 0
        : largest * Math.sqrt(sumOfSquares(Arrays.stream(values).map(v -> v / largest).toArray()));
  }

  private static double sumOfSquares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }

  private static void divide(double[] values, double scale) {
    double inverse = 1 / scale;
    for (int i = 0; i < values.length; i++) {
      values[i] *= inverse;
    }
  }

  private static void requireRange(double norm, double largest, String name) {
    if (norm != 0 && !(norm <= largest && norm >= 1 / largest)) {
      throw new UsageException(
          "the values of column '"
              + name
              + "' are too "
              + (norm < 1 ? "small" : "large")
              + " for double precision; give them in other units");
    }
  }
}
