package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.Optional;
import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.loss.LossFamily;

/**
 * Centres y and the columns of X, and scales the columns to unit Euclidean norm: in place, but for
 * sparse columns, which are copied and stay sparse. A constant column becomes zeros, and so keeps a
 * zero coefficient. Means and norms are weighted by the observation weights. Labels are not
 * centred.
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
  private final RowWeights weights;
  private final double[] means;
  private final double[] scales;

  public Standardization(double[][] columns, double[] response, boolean centre, boolean normalize) {
    this(Problem.ofColumns(columns, response), centre, normalize);
  }

  public Standardization(Problem data, boolean centre, boolean normalize) {
    this.centre = centre;
    this.normalize = normalize;
    weights = RowWeights.of(data);
    means = new double[data.columnCount()];
    scales = new double[means.length];
    columnNorms = new double[means.length];
    Optional<SparseColumns> sparse = data.sparseColumns().map(x -> standardize(x, data));
    for (int j = 0; j < means.length && sparse.isEmpty(); j++) {
      standardize(data.columns()[j], j);
    }
    double[] response = data.response();
    boolean ownIntercept = LossFamily.of(data.loss()).hasOwnIntercept;
    back = new BackTransform(means, scales, centre && !ownIntercept ? centre(response) : 0);
    requireRange(norm(response), LARGEST_NORM, ColumnException.RESPONSE);
    problem =
        sparse
            .map(x -> Problem.ofSparseColumns(x, response))
            .orElseGet(() -> Problem.ofColumns(data.columns(), response));
  }

  private void standardize(double[] column, int j) {
    requireFinite(column, j);
    means[j] = centre ? centre(column) : 0;
    setScale(norm(column), j);
    divide(column, 0, column.length, scales[j]);
  }

  private void setScale(double norm, int j) {
    requireRange(norm, normalize ? 1e300 : LARGEST_NORM, j);
    scales[j] = normalize && norm > 0 ? norm : 1;
    columnNorms[j] = norm / scales[j];
  }

  /** Leaves the centring to {@link SparseColumns#centred}, which keeps the digits of any column. */
  private SparseColumns standardize(SparseColumns x, Problem data) {
    double[] bounded = x.values().clone();
    double[] units = new double[means.length];
    Arrays.setAll(units, j -> bound(x, j, bounded));
    SparseColumns stored = SparseColumns.of(x.rows(), x.starts(), x.rowIndices(), bounded);
    SparseColumns centred = centre ? centred(stored, data) : stored;
    int[] starts = centred.starts();
    int[] rowIndices = centred.rowIndices();
    double[] values = centred.values();
    for (int j = 0; j < means.length; j++) {
      means[j] += units[j] * meanTakenOut(stored, centred, j);
      double squares = -weights.total() * Math.pow(centred.offsets()[j], 2);
      for (int k = starts[j]; k < starts[j + 1]; k++) {
        squares += weights.values()[rowIndices[k]] * values[k] * values[k];
      }
      setScale(units[j] * Math.sqrt(squares), j);
      divide(values, starts[j], starts[j + 1], scales[j] / units[j]);
    }
    SparseColumns scaled = SparseColumns.of(x.rows(), starts, rowIndices, values);
    return centre ? centred(scaled, data) : scaled;
  }

  /**
   * Divides a column's entries by a power of two, which it returns, so that their squares neither
   * overflow nor vanish. A constant column becomes zeros, and its value its mean.
   */
  private double bound(SparseColumns x, int j, double[] values) {
    int from = x.starts()[j];
    int to = x.starts()[j + 1];
    double[] entries = Arrays.copyOfRange(values, from, to);
    requireFinite(entries, j);
    if (centre && entries.length == x.rows() && isConstant(entries)) {
      means[j] = entries[0];
      Arrays.fill(values, from, to, 0);
      return 1;
    }
    double largest = largest(entries);
    double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    divide(values, from, to, unit);
    return unit;
  }

  /** It takes a problem to centre columns under observation weights. */
  private static SparseColumns centred(SparseColumns x, Problem data) {
    Problem plain = Problem.ofSparseColumns(x.centred(), data.response());
    return data.observationWeights()
        .map(plain::withObservationWeights)
        .orElse(plain)
        .sparseColumns()
        .orElseThrow();
  }

  /** The column's offset, and what centring subtracted from its entries if it filled it in. */
  private static double meanTakenOut(SparseColumns before, SparseColumns after, int j) {
    int first = before.starts()[j];
    if (first == before.starts()[j + 1]) {
      return 0;
    }
    boolean filled = after.starts()[j + 1] - after.starts()[j] == after.rows();
    int same = after.starts()[j] + (filled ? before.rowIndices()[first] : 0);
    return before.values()[first] - after.values()[same] + after.offsets()[j];
  }

  /** The Lasso on the standardized data. */
  public Problem problem() {
    return problem;
  }

  /** Of the standardized columns. */
  public double[] columnNorms() {
    return columnNorms;
  }

  public BackTransform back() {
    return back;
  }

  /** Subtracts the first value before summing, so that a large offset costs no digits. */
  private double centre(double[] values) {
    double origin = values[0];
    if (isConstant(values)) {
      Arrays.fill(values, 0);
      return origin;
    }
    double sum = 0;
    double[] w = weights.values();
    for (int i = 0; i < values.length; i++) {
      sum += w[i] * (values[i] - origin);
    }
    double offset = sum / weights.total();
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - origin) - offset;
    }
    return origin + offset;
  }

  private static boolean isConstant(double[] values) {
    double rounding = CONSTANT * Math.abs(values[0]);
    for (double value : values) {
      if (!(Math.abs(value - values[0]) <= rounding)) {
        return false;
      }
    }
    return true;
  }

  private double norm(double[] values) {
    double squares = sumOfSquares(values);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double largest = largest(values);
    return largest == 0
        ? 0
        : largest * Math.sqrt(sumOfSquares(Arrays.stream(values).map(v -> v / largest).toArray()));
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  private double sumOfSquares(double[] values) {
    double sum = 0;
    double[] w = weights.values();
    for (int i = 0; i < values.length; i++) {
      sum += w[i] * values[i] * values[i];
    }
    return sum;
  }

  private static void divide(double[] values, int from, int to, double scale) {
    double inverse = 1 / scale;
    for (int i = from; i < to; i++) {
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
