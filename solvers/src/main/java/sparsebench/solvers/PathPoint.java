package sparsebench.solvers;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;

/** The solution at one λ₁, stored sparsely. Immutable. */
public final class PathPoint {
  private final double lambda1;
  private final int columns;
  private final int[] indices;
  private final double[] values;
  private final double intercept;
  private final double objective;
  private final double gap;
  private final Status status;
  private final Work work;

  private PathPoint(
      double lambda1,
      int columns,
      int[] indices,
      double[] values,
      double intercept,
      double objective,
      double gap,
      Status status,
      Work work) {
    this.lambda1 = lambda1;
    this.columns = columns;
    this.indices = indices;
    this.values = values;
    this.intercept = intercept;
    this.objective = objective;
    this.gap = gap;
    this.status = status;
    this.work = work;
  }

  /** A point from all p coefficients, with NaN for objective and gap and no work counted. */
  public static PathPoint of(double lambda1, double[] coefficients, Status status) {
    int[] indices =
        IntStream.range(0, coefficients.length).filter(j -> coefficients[j] != 0).toArray();
    double[] values = Arrays.stream(indices).mapToDouble(j -> coefficients[j]).toArray();
    Work none = Work.of(0, 0, 0, 0);
    return of(lambda1, coefficients.length, indices, values, Double.NaN, Double.NaN, status, none);
  }

  /**
   * A point from the non-zero {@code values} at distinct {@code indices}, in any order, out of
   * {@code columns}. It takes over both arrays.
   */
  public static PathPoint of(
      double lambda1,
      int columns,
      int[] indices,
      double[] values,
      double objective,
      double gap,
      Status status,
      Work work) {
    Checks.require(indices.length == values.length, "indices and values differ in length");
    return new PathPoint(lambda1, columns, indices, values, 0, objective, gap, status, work);
  }

  /** This point with the intercept β₀. */
  public PathPoint withIntercept(double value) {
    return new PathPoint(lambda1, columns, indices, values, value, objective, gap, status, work);
  }

  /** The penalty that was solved for. */
  public double lambda1() {
    return lambda1;
  }

  /** All p coefficients, in a new array. */
  public double[] coefficients() {
    double[] dense = new double[columns];
    for (int k = 0; k < indices.length; k++) {
      dense[indices[k]] = values[k];
    }
    return dense;
  }

  /** The columns with a non-zero coefficient, ascending. */
  public int[] support() {
    int[] sorted = indices.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The coefficients of the {@link #support}, in its order. */
  public double[] nonZeros() {
    int[] support = support();
    double[] sorted = new double[support.length];
    for (int k = 0; k < indices.length; k++) {
      sorted[Arrays.binarySearch(support, indices[k])] = values[k];
    }
    return sorted;
  }

  /** β₀ of the logistic loss; zero for the squared loss, which has none. */
  public double intercept() {
    return intercept;
  }

  /** J at these coefficients. */
  public double objective() {
    return objective;
  }

  /** The duality gap: a bound on J minus its minimum, in the objective's own units. */
  public double gap() {
    return gap;
  }

  /** Whether the point is optimal, or why not. */
  public Status status() {
    return status;
  }

  /** The work done since the point before it was returned. */
  public Work work() {
    return work;
  }

  /** One line for people, whose wording may change. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "PathPoint[lambda1=%.6g, %s, objective=%.10g, gap=%.2g, %s]",
        lambda1,
        status,
        objective,
        gap,
        new SparseVector(support(), nonZeros()).describe(columns));
  }
}
