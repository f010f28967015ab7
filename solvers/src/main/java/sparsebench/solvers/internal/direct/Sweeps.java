package sparsebench.solvers.internal.direct;

import java.util.Arrays;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Norm;

/** Cyclic coordinate descent that keeps the residual, and so needs no Gram matrix. */
final class Sweeps {
  final double[] beta;

  /** Xᵀr − λ₂β, as of the last {@link #correlate}. */
  final double[] correlation;

  private final Job job;
  private final double[] residual;
  private DesignMatrix.Cursor cursor;
  private final double[] weights;
  private final double[] lengths;
  private final double[] inverseCurvatures;
  private final double lambda2;
  private final boolean nonNegative;

  /** The columns that have ever been non-zero, in order of entry. */
  private final int[] active;

  private final boolean[] isActive;
  private int activeCount;
  private boolean hasCycled;

  /** The columns that may be non-zero at this penalty, in X's order. */
  private final int[] strong;

  private final boolean[] isStrong;
  private int strongCount;

  Sweeps(Job job) {
    this.job = job;
    int columns = job.columns();
    beta = new double[columns];
    correlation = job.loss().target().clone();
    residual = job.loss().response().clone();
    cursor = job.x().cursor(residual);
    weights = job.all().weight;
    lengths = job.all().length;
    inverseCurvatures = new double[columns];
    Arrays.setAll(inverseCurvatures, j -> 1 / (lengths[j] * lengths[j]));
    lambda2 = job.loss().ridge().lambda2();
    nonNegative = job.norm().isNonNegative();
    active = new int[columns];
    isActive = new boolean[columns];
    strong = new int[columns];
    isStrong = new boolean[columns];
  }

  /** Starts from these coefficients, with every column strong. */
  void startAt(double[] start) {
    for (int j = 0; j < beta.length; j++) {
      beta[j] = start[j];
      isActive[j] = start[j] != 0;
      isStrong[j] = lengths[j] > 0;
      if (isActive[j]) {
        active[activeCount++] = j;
      }
    }
    admit(Double.POSITIVE_INFINITY);
    job.loss().residual(coefficients(), residual);
    cursor = job.x().cursor(residual);
  }

  /** Makes a new strong set: the active columns, and those with a correlation above the bound. */
  void screen(double bound) {
    System.arraycopy(isActive, 0, isStrong, 0, isStrong.length);
    admit(bound);
  }

  /**
   * Adds the columns with a correlation above the bound to the strong set; false if none is new.
   */
  boolean admit(double bound) {
    boolean grew = false;
    strongCount = 0;
    for (int j = 0; j < isStrong.length; j++) {
      if (!isStrong[j] && Math.abs(correlation[j]) > bound * weights[j] && lengths[j] > 0) {
        isStrong[j] = true;
        grew = true;
      }
      if (isStrong[j]) {
        strong[strongCount++] = j;
      }
    }
    return grew;
  }

  /** Sweeps the active columns until no step is above the limit. */
  void cycleActive(double lambda, double limit) {
    hasCycled = true;
    double step = Double.POSITIVE_INFINITY;
    while (activeCount > 0 && step > limit && !job.effort().isSpent()) {
      step = sweep(active, activeCount, lambda);
    }
  }

  boolean hasCycled() {
    return hasCycled;
  }

  /** Returns the largest step. */
  double sweepStrong(double lambda) {
    return sweep(strong, strongCount, lambda);
  }

  private double sweep(int[] columns, int count, double lambda) {
    job.effort().countIteration();
    double largest = 0;
    for (int k = 0; k < count; k++) {
      int j = columns[k];
      double c = cursor.dot(j) - lambda2 * beta[j];
      double inverseCurvature = inverseCurvatures[j];
      double value =
          Norm.softThreshold(
              beta[j] + c * inverseCurvature, lambda * weights[j] * inverseCurvature);
      value = nonNegative && value < 0 ? 0 : value;
      if (value != beta[j]) {
        double change = value - beta[j];
        cursor.subtract(j, change);
        beta[j] = value;
        double step = lengths[j] * Math.abs(change);
        largest = step > largest ? step : largest;
        if (!isActive[j]) {
          isActive[j] = true;
          active[activeCount++] = j;
        }
      }
    }
    return largest;
  }

  /** Computes the residual afresh, which sheds its rounding, and every column's correlation. */
  void correlate() {
    SparseVector sparse = coefficients();
    job.loss().residual(sparse, residual);
    cursor = job.x().cursor(residual);
    job.x().transposeTimes(new double[][] {residual}, new double[][] {correlation});
    job.loss().ridge().subtractTimes(sparse, correlation);
  }

  SparseVector coefficients() {
    return SparseVector.of(job.all().id, beta, beta.length);
  }
}
