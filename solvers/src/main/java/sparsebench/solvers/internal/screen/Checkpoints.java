package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/**
 * Bounds x_jᵀr for many residuals from one pass over X.
 *
 * <p>The pass gives the exact correlations at a panel of evenly spaced residuals. The path is
 * piecewise linear in λ, so one between the checkpoints u and v is r = θu + (1 − θ)v + e with a
 * small e, and |x_jᵀr| ≤ |θx_jᵀu + (1 − θ)x_jᵀv| + ‖x_j‖·‖e‖. The bound is widened for rounding.
 */
final class Checkpoints {

  private final Kernels kernels = Kernels.best();
  private final DesignMatrix x;
  private final int[] all;
  private final double[] norms;
  private final int rows;
  private final double[] remainder;

  /** The correlation of column j at checkpoint q, at PANEL·j + q. */
  private final double[] products;

  // By checkpoint. With fewer residuals than a panel, some repeat.
  private final int[] index = new int[PANEL];
  private final double[] lambda = new double[PANEL];
  private final double[] errorNear = new double[PANEL];

  private double[] earlier = {};
  private double earlierLambda;

  // By residual.
  private int[] segment = {};
  private double[] theta = {};
  private double[] error = {};

  Checkpoints(DesignMatrix x, int[] all, double[] columnNorms) {
    this.all = all;
    this.x = x;
    norms = columnNorms;
    rows = x.rows();
    remainder = new double[rows];
    products = new double[PANEL * x.columns()];
  }

  /** Reads X for the residuals at these descending penalties. */
  void measure(double[][] residuals, double[] lambdas, double passesAhead) {
    int count = lambdas.length;
    // A single residual has no trend of its own, but has one from the pass before.
    earlierLambda = lambda[PANEL - 1];
    earlier = count == 1 && earlierLambda > 0 ? new double[x.columns()] : new double[0];
    Arrays.setAll(earlier, this::level);
    double[][] chosen = new double[PANEL][];
    double longest = 0;
    for (int q = 0; q < PANEL; q++) {
      index[q] = q * (count - 1) / (PANEL - 1);
      lambda[q] = lambdas[index[q]];
      chosen[q] = residuals[index[q]];
      longest = Math.max(longest, Entrywise.length(chosen[q]));
    }
    double[] coarseness = x.estimateTransposeTimesPanel(all, chosen, passesAhead, products);
    double rounding =
        longest
            * (Math.ulp(1.0) * (rows + PANEL)
                + kernels.largestRatio(coarseness, norms, coarseness.length));
    Arrays.fill(errorNear, rounding);
    segment = new int[count];
    theta = new double[count];
    error = new double[count];
    for (int b = 0, q = 0; b < count; b++) {
      while (index[q + 1] < b) {
        q++;
      }
      segment[b] = q;
      theta[b] = b == index[q] ? 1 : (lambdas[b] - lambda[q + 1]) / (lambda[q] - lambda[q + 1]);
      System.arraycopy(residuals[b], 0, remainder, 0, rows);
      kernels.addScaled(-theta[b], chosen[q], remainder, rows);
      kernels.addScaled(theta[b] - 1, chosen[q + 1], remainder, rows);
      error[b] = Entrywise.length(remainder) * (1 + rows * Math.ulp(1.0)) + rounding;
      errorNear[q] = Math.max(errorNear[q], error[b]);
      errorNear[q + 1] = Math.max(errorNear[q + 1], error[b]);
    }
  }

  /**
   * The first column from {@code from} on for which |x_jᵀr| ≤ λ·weight is not sure for every
   * residual, or p. Both sides are interpolated alike, so it is enough that the checkpoints have
   * room for the errors beside them.
   */
  int firstUncleared(int from, double[] weights) {
    return kernels.firstAboveInPanel(
        products, norms, errorNear, weights, lambda, from, norms.length);
  }

  /** About x_jᵀr for residual b. */
  double estimate(int column, int b) {
    int at = PANEL * column + segment[b];
    return theta[b] * products[at] + (1 - theta[b]) * products[at + 1];
  }

  /** The most by which that is off. */
  double error(int column, int b) {
    return norms[column] * error[b];
  }

  /** x_jᵀr at the last residual. */
  double level(int column) {
    return products[PANEL * column + PANEL - 1];
  }

  /** By how much that grew since the checkpoint before. */
  double rise(int column) {
    return level(column)
        - (earlier.length > 0 ? earlier[column] : products[PANEL * column + PANEL - 2]);
  }

  /** By how much λ fell meanwhile; not positive when there is no trend. */
  double lastFall() {
    return (earlier.length > 0 ? earlierLambda : lambda[PANEL - 2]) - lambda[PANEL - 1];
  }
}
