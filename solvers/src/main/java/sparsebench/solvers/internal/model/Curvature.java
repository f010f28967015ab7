package sparsebench.solvers.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/**
 * The second derivatives h of the loss at one point, which make Newton's model there a least
 * squares problem: rows are multiplied by √h, and centring the columns does for the intercept.
 */
public final class Curvature {
  /** Up to this many new columns, a pass for each costs less than scaling a copy of them all. */
  private static final int FEW = 16;

  public final double[] roots;

  /** The squared length of the intercept's column in the model. */
  public final double total;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final double[] values;

  /** The intercept's column in the model. */
  public final double[] constant;

  /** A column's product with this is its sum under h. */
  private DesignMatrix.@Nullable Cursor averager;

  /** NaN until it is asked for. */
  private double[] means = {};

  public static Curvature at(Job job, double[] fit) {
    return new Curvature(job, job.loss().curvature(fit));
  }

  public Curvature(Job job, double[] values) {
    this.job = job;
    this.values = values;
    roots = Entrywise.root(values);
    constant = Entrywise.product(job.loss().interceptColumn(), roots);
    total = kernels.dot(constant, constant, constant.length);
  }

  /** These columns of the model's X. */
  public DesignMatrix model(int[] ids) {
    return job.x().scaledCopy(ids, roots, constant);
  }

  /**
   * Extends the model's Hessian on the first {@code count} of these columns, from position {@code
   * first} on.
   */
  public void extendHessian(int[] ids, int first, int count, double[][] hessian) {
    if (count - first > FEW) {
      model(Arrays.copyOf(ids, count)).extendGram(job.all().id, first, count, hessian);
    } else {
      double[] column = new double[job.rows()];
      for (int r = first; r < count; r++) {
        job.x().column(ids[r], column);
        kernels.addScaled(-mean(ids[r]), job.loss().interceptColumn(), column, constant.length);
        job.x().transposeTimes(ids, r + 1, Entrywise.product(column, values), hessian[r]);
      }
    }
    job.ridge().addTo(hessian, ids, first, count);
    for (int r = first; r < count; r++) {
      // Centring subtracts total·mean², so what is left is no surer than the rounding of that.
      double least = Math.max(Math.ulp(total * Math.pow(mean(ids[r]), 2)), Double.MIN_NORMAL);
      hessian[r][r] = Math.max(hessian[r][r], least);
      for (int i = 0; i < r && count - first <= FEW; i++) {
        hessian[i][r] = hessian[r][i];
      }
    }
  }

  /** What the model takes off a column: its mean under h. */
  public double mean(int column) {
    if (averager == null) {
      averager = job.x().cursor(Entrywise.product(constant, roots));
      means = Entrywise.filled(job.columns(), Double.NaN);
    }
    if (Double.isNaN(means[column])) {
      means[column] = averager.dot(column) / total;
    }
    return means[column];
  }
}
