package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.Optional;
import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;

/**
 * Centres y and the columns of X, and scales the columns to unit Euclidean norm: in place, but for
 * sparse columns, which are copied and stay sparse. A constant column becomes zeros, and so keeps a
 * zero coefficient.
 */
public final class Standardization {
  /** Values that differ only in their fifteenth digit, the last that spreadsheets keep, are one. */
  private static final double CONSTANT = 64 * Math.ulp(1.0);

  /** Solvers square and sum the values, which must neither overflow nor vanish. */
  private static final double LARGEST_NORM = 1e140;

  private final Problem problem;
  private final BackTransform back;
  private final double[] columnNorms;

  private final boolean centre;
  private final boolean normalize;
  private final double[] means;
  private final double[] scales;

  public Standardization(double[][] columns, double[] response, boolean centre, boolean normalize) {
    this(Problem.ofColumns(columns, response), centre, normalize);
  }

  public Standardization(Problem data, boolean centre, boolean normalize) {
    this.centre = centre;
    this.normalize = normalize;
    means = new double[data.columnCount()];
    scales = new double[means.length];
    columnNorms = new double[means.length];
    Optional<SparseColumns> sparse = data.sparseColumns().map(this::standardize);
    for (int j = 0; j < means.length && sparse.isEmpty(); j++) {
      standardize(data.columns()[j], j);
    }
    double[] response = data.response();
    back = new BackTransform(means, scales, centre ? centre(response) : 0);
    requireRange(norm(response), LARGEST_NORM, ColumnException.RESPONSE);
    problem =
        sparse
            .map(x -> Problem.ofSparseColumns(x, response))
            .orElseGet(() -> Problem.ofColumns(data.columns(), response));
  }

  private void standardize(double[] column, int j) {
    requireFinite(column, j);
    means[j] = centre ? centre(column) : 0;
    scale(column, norm(column), j);
  }

  private void scale(double[] values, double norm, int j) {
    requireRange(norm, normalize ? 1e300 : LARGEST_NORM, j);
    scales[j] = normalize && norm > 0 ? norm : 1;
    columnNorms[j] = norm / scales[j];
    divide(values, scales[j]);
  }

  /** A column with few zeros is centred as a dense one, which keeps its digits under any mean. */
  private SparseColumns standardize(SparseColumns x) {
    int rows = x.rows();
    int[] starts = new int[means.length + 1];
    for (int j = 0; j < means.length; j++) {
      int entries = x.starts()[j + 1] - x.starts()[j];
      starts[j + 1] = Math.addExact(starts[j], centre && entries > rows / 2 ? rows : entries);
    }
    int[] rowIndices = new int[starts[means.length]];
    double[] values = new double[rowIndices.length];
    for (int j = 0; j < means.length; j++) {
      double[] column = new double[starts[j + 1] - starts[j]];
      if (column.length == rows) {
        for (int k = x.starts()[j]; k < x.starts()[j + 1]; k++) {
          column[x.rowIndices()[k]] = x.values()[k];
        }
        for (int i = 0; i < rows; i++) {
          rowIndices[starts[j] + i] = i;
        }
        standardize(column, j);
      } else {
        System.arraycopy(x.values(), x.starts()[j], column, 0, column.length);
        System.arraycopy(x.rowIndices(), x.starts()[j], rowIndices, starts[j], column.length);
        scaleAboutMean(column, rows, j);
      }
      System.arraycopy(column, 0, values, starts[j], column.length);
    }
    SparseColumns scaled = SparseColumns.of(rows, starts, rowIndices, values);
    return centre ? scaled.centred() : scaled;
  }

  private void scaleAboutMean(double[] entries, int rows, int j) {
    requireFinite(entries, j);
    double norm = norm(entries);
    if (centre && norm > 0) {
      double sum = 0;
      for (double entry : entries) {
        sum += entry / norm;
      }
      means[j] = sum / rows * norm;
      norm *= Math.sqrt(1 - sum * sum / rows);
    }
    scale(entries, norm, j);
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
