package sparsebench.solvers.internal.rivals;

import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Norm;

/** Cyclic coordinate descent that keeps the residual, and so needs no Gram matrix. */
final class Sweeps {
  private final double[] beta;

  /** Xᵀr − λ₂β, as of the last {@link #correlate}. */
  private final double[] correlation;

  private final Job job;
  private final double[] residual;
  private DesignMatrix.Cursor cursor;
  private final double[] weights;
  private final double[] lengths;
  private final double[] inverseCurvatures;
  private final Ridge ridge;
  private final Norm norm;

  /** The columns that have ever been non-zero, in order of entry. */
  private final int[] active;

  private final boolean[] isActive;
  private int activeCount;
  private boolean hasCycled;

  /** The columns that may be non-zero at this penalty, in X's order. */
  private final int[] strong;

  private final boolean[] isStrong;
  private int strongCount;

  /** Works in these arrays. */
  Sweeps(Job job, double[] beta, double[] correlation) {
    this.job = job;
    int columns = job.columns();
    this.beta = beta;
    this.correlation = correlation;
    residual = job.squares().response().clone();
    cursor = job.x().cursor(residual);
    weights = job.all().weight;
    lengths = job.all().length;
    inverseCurvatures = new double[columns];
    for (int j = 0; j < columns; j++) {
      inverseCurvatures[j] = 1 / (lengths[j] * lengths[j]);
    }
    ridge = job.ridge();
    norm = job.norm();
    active = new int[columns];
    isActive = new boolean[columns];
    strong = new int[columns];
    isStrong = new boolean[columns];
  }

  /** Starts from the present β, which need not be zero. */
  void makeAllStrong() {
    for (int j = 0; j < beta.length; j++) {
      isActive[j] = beta[j] != 0;
      isStrong[j] = lengths[j] > 0;
      if (isActive[j]) {
        active[activeCount++] = j;
      }
    }
    admit(Double.POSITIVE_INFINITY);
    job.squares().residual(coefficients(), residual);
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
      if (!isStrong[j] && job.norm().pull(correlation[j]) > bound * weights[j] && lengths[j] > 0) {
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
      double c = cursor.dot(j) - ridge.entry(j, j) * beta[j];
      double inverseCurvature = inverseCurvatures[j];
      double value =
          norm.shrink(beta[j] + c * inverseCurvature, lambda * weights[j] * inverseCurvature);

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
    job.squares().residual(sparse, residual);
    cursor = job.x().cursor(residual);
    job.x().transposeTimes(new double[][] {residual}, new double[][] {correlation});
    job.ridge().subtractTimes(sparse, correlation);
  }

  private SparseVector coefficients() {
    return SparseVector.of(job.all().id, beta, beta.length);
  }
}
