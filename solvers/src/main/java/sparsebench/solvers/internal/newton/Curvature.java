package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/**
 * The second derivatives h of the loss at one point, which make Newton's model there a least
 * squares problem: rows are multiplied by √h, and centring the columns does for the intercept.
 */
final class Curvature {
  final double[] roots;

  /** The intercept's column in the model; empty if there is none. */
  final double[] constant;

  /** Its squared length. */
  final double total;

  private final Kernels kernels = Kernels.best();
  private final Iterate iterate;
  private final double[] values;

  /** A vector's product with this is its mean under h. */
  private final double[] averager;

  Curvature(Iterate iterate) {
    this.iterate = iterate;
    values = iterate.loss.curvature(iterate.fit);
    roots = Entrywise.root(values);
    constant = Entrywise.product(iterate.constant, roots);
    total = kernels.dot(constant, constant, constant.length);
    averager =
        Entrywise.sum(new double[constant.length], 1 / total, Entrywise.product(constant, roots));
  }

  /** These columns of the model's X. */
  DesignMatrix model(int[] ids) {
    return iterate.job.x().scaledCopy(ids, roots, constant);
  }

  /** What the model has taken off each of these columns. */
  double[] means(int[] ids) {
    double[] means = new double[ids.length];
    if (constant.length > 0) {
      iterate.job.x().transposeTimes(ids, ids.length, averager, means);
    }
    return means;
  }

  /**
   * Centres v and multiplies it by h, so that Xᵀv is then a column of the model's Gram matrix.
   * Returns the mean that it had.
   */
  double bend(double[] v) {
    double mean = kernels.dot(averager, v, averager.length);
    kernels.addScaled(-mean, iterate.constant, v, constant.length);
    for (int i = 0; i < v.length; i++) {
      v[i] *= values[i];
    }
    return mean;
  }
}
