package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import sparsebench.solvers.Problem;

/**
 * Centres y and the columns of X, and scales the columns to unit Euclidean norm, in place. A
 * constant column becomes zeros, and so keeps a zero coefficient.
 */
public final class Standardization {
  /** Values that differ only in their fifteenth digit, the last that spreadsheets keep, are one. */
  private static final double CONSTANT = 64 * Math.ulp(1.0);

  /** Solvers square and sum the values, which must neither overflow nor vanish. */
  private static final double LARGEST_NORM = 1e140;

  private final Problem problem;
  private final BackTransform back;
  private final double[] columnNorms;

  public Standardization(double[][] columns, double[] response, boolean centre, boolean normalize) {
    double[] means = new double[columns.length];
    double[] scales = new double[columns.length];
    columnNorms = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      requireFinite(columns[j], j);
      means[j] = centre ? centre(columns[j]) : 0;
      double norm = norm(columns[j]);
      requireRange(norm, normalize ? 1e300 : LARGEST_NORM, j);
      scales[j] = normalize && norm > 0 ? norm : 1;
      columnNorms[j] = norm / scales[j];
      divide(columns[j], scales[j]);
    }
    back = new BackTransform(means, scales, centre ? centre(response) : 0);
    requireRange(norm(response), LARGEST_NORM, ColumnException.RESPONSE);
    problem = Problem.ofColumns(columns, response);
  }

  /** The Lasso on the standardized data. */
  public Problem problem() {
    return problem;
  }

  /** Of the standardized columns. */
  double[] columnNorms() {
    return columnNorms;
  }

  public BackTransform back() {
    return back;
  }

  /** Subtracts the first value before summing, so that a large offset costs no digits. */
  private static double centre(double[] values) {
    double origin = values[0];
    double rounding = CONSTANT * Math.abs(origin);
    if (isConstant(values, rounding)) {
      Arrays.fill(values, 0);
      return origin;
    }
    double sum = 0;
    for (double value : values) {
      sum += value - origin;
    }
    double offset = sum / values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - origin) - offset;
    }
    return origin + offset;
  }

  private static boolean isConstant(double[] values, double rounding) {
    for (double value : values) {
      if (!(Math.abs(value - values[0]) <= rounding)) {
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

  private static void requireFinite(double[] values, int column) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new ColumnException(column, "are not all finite");
      }
    }
  }

  private static void requireRange(double norm, double largest, int column) {
    if (norm != 0 && !(norm <= largest && norm >= 1 / largest)) {
      String fault = norm < 1 ? "small" : "large";
      throw new ColumnException(
          column, "are too " + fault + " for double precision; give them in other units");
    }
  }
}
