package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;

/**
 * Spares passes over X, for a separable norm. A residual is θ = Σ a_k·θ_k + e with a small e, for
 * the last few θ_k that had a pass, so |x_jᵀθ| ≤ |Σ a_k·x_jᵀθ_k| + ‖x_j‖·‖e‖. Only the columns that
 * this does not keep under their penalty need their dot product.
 */
final class PastPasses {
  private static final int DEPTH = 4;

  /** If more than one column in this many is in doubt, a pass is the better buy. */
  private static final int FEW = 5;

  private final Kernels kernels = Kernels.best();
  private final Iterate iterate;
  private final Job job;

  // Newest first.
  private final double[][] residuals = new double[DEPTH][];
  private final double[][] products = new double[DEPTH][];
  private int count;

  /** The mean penalty weight over the mean length. */
  private final double typicalWeight;

  private final int[] doubtful;

  PastPasses(Iterate iterate) {
    this.iterate = iterate;
    job = iterate.job;
    double[] ones = Entrywise.filled(job.columns(), 1);
    typicalWeight =
        kernels.dot(ones, job.all().weight, ones.length)
            / kernels.dot(ones, job.all().length, ones.length);
    doubtful = new int[job.columns() / FEW];
  }

  /** Notes a pass that found Xᵀθ for the present residual. */
  void add(double[] correlation) {
    count = Math.min(DEPTH, count + 1);
    double[] spare =
        products[count - 1] == null ? new double[correlation.length] : products[count - 1];
    System.arraycopy(residuals, 0, residuals, 1, count - 1);
    System.arraycopy(products, 0, products, 1, count - 1);
    residuals[0] = iterate.residual.clone();
    products[0] = spare;
    System.arraycopy(correlation, 0, spare, 0, spare.length);
  }

  /**
   * Writes each correlation to both arrays if it matters, and otherwise an estimate and an upper
   * bound that is under the penalty. Returns false if a pass would be cheaper.
   */
  boolean bound(double lambda, double[] estimates, double[] bounds) {
    if (count == 0 || iterate.coefficients.size() >= doubtful.length) {
      return false;
    }
    double[] shares = nearestCombination();
    double[] rest = iterate.residual.clone();
    kernels.subtractCombination(residuals, 0, count, shares, rest, rest.length);
    double terms = iterate.length(iterate.residual);
    for (int k = 0; k < count; k++) {
      terms += Math.abs(shares[k]) * iterate.length(residuals[k]);
      shares[k] = -shares[k];
    }
    double radius = iterate.length(rest) + terms * Math.ulp(1.0) * (rest.length + DEPTH);
    if (!(radius < lambda * typicalWeight)) {
      return false;
    }
    Arrays.fill(estimates, 0);
    kernels.subtractCombination(products, 0, count, shares, estimates, estimates.length);
    widen(estimates, radius, bounds);
    for (int j : iterate.coefficients.ids) {
      bounds[j] = Double.POSITIVE_INFINITY;
    }
    double[] weights = job.all().weight;
    int found = 0;
    for (int j = kernels.firstAbove(bounds, lambda, weights, 0, bounds.length);
        j < bounds.length;
        j = kernels.firstAbove(bounds, lambda, weights, j + 1, bounds.length)) {
      if (found == doubtful.length) {
        return false;
      }
      doubtful[found++] = j;
    }
    double[] exact = iterate.correlation(Arrays.copyOf(doubtful, found));
    for (int k = 0; k < found; k++) {
      estimates[doubtful[k]] = exact[k];
      bounds[doubtful[k]] = exact[k];
    }
    return true;
  }

  private void widen(double[] estimates, double radius, double[] bounds) {
    double[] norms = job.loss().columnNorms();
    for (int j = 0; j < bounds.length; j++) {
      bounds[j] = Math.abs(estimates[j]) + radius * norms[j];
    }
    for (int j = 0; j < bounds.length && job.norm().isNonNegative(); j++) {
      bounds[j] = Math.max(0, estimates[j] + radius * norms[j]);
    }
  }

  /** The a_k by least squares. Their accuracy only decides how tight the bound is. */
  private double[] nearestCombination() {
    CholeskyFactor factor = new CholeskyFactor();
    double[] shares = new double[Kernels.padded(count)];
    int rows = job.rows();
    for (int k = 0; k < count; k++) {
      kernels.dots(residuals, 0, k + 1, residuals[k], rows, shares);
      factor.propose(shares, shares[k], kernels.dot(residuals[k], iterate.residual, rows), 0);
      factor.append();
    }
    factor.solve(0, shares);
    return shares;
  }
}
