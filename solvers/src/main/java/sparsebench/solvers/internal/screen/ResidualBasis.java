package sparsebench.solvers.internal.screen;

import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import java.util.Arrays;
import sparsebench.solvers.internal.kernel.Kernels;

/**
 * Bounds x_jᵀr for many residuals from one pass over X.
 *
 * <p>Residuals along a path lie close to a small subspace. With a panel Q of orthonormal vectors in
 * it and r = Qa + e, |x_jᵀr − (Qᵀx_j)ᵀa| ≤ ‖x_j‖·‖e‖. Since e is computed as a vector, the bound
 * does not rest on Q being orthogonal; it is widened for the rounding in each dot product.
 */
final class ResidualBasis {
  /** Rows of X taken at once, so that the panel stays in cache. */
  private static final int CHUNK = 1024;

  private final Kernels kernels = Kernels.best();
  private final double[][] x;
  private final int rows;
  private final double[][] basis;
  private final double[] panel;
  private final double[] remainder;

  /** Qᵀx_j, at PANEL·j. */
  final double[] products;

  private double[][] coordinates = new double[0][];
  private double[] errors = {};

  ResidualBasis(double[][] x) {
    this.x = x;
    rows = x[0].length;
    remainder = new double[rows];
    basis = new double[PANEL][rows];
    panel = new double[PANEL * Math.min(rows, CHUNK)];
    products = new double[PANEL * x.length];
  }

  /** Spans evenly spaced ones of the first {@code count} residuals, ends included, and reads X. */
  void fit(double[][] residuals, int count) {
    coordinates = new double[count][PANEL];
    errors = new double[count];
    int chosen = Math.min(count, PANEL);
    int rank = 0;
    double[] unused = new double[PANEL];
    for (int q = chosen - 1; q >= 0; q--) {
      double[] residual = residuals[q * (count - 1) / Math.max(1, chosen - 1)];
      System.arraycopy(residual, 0, remainder, 0, rows);
      // Gram–Schmidt twice, since neighbouring residuals are nearly parallel.
      project(rank, unused);
      double length = project(rank, unused);
      if (length > rounding(residual)) {
        Arrays.fill(basis[rank], 0);
        kernels.addScaled(1 / length, remainder, basis[rank++], rows);
      }
    }
    for (int b = 0; b < count; b++) {
      System.arraycopy(residuals[b], 0, remainder, 0, rows);
      errors[b] = project(rank, coordinates[b]) + rounding(residuals[b]);
    }
    multiply();
  }

  /** Takes the first basis vectors out of the remainder, and returns the length that is left. */
  private double project(int rank, double[] along) {
    kernels.dots(basis, 0, rank, remainder, rows, along);
    kernels.subtractCombination(basis, 0, rank, along, remainder, rows);
    return norm(remainder);
  }

  private double rounding(double[] residual) {
    return norm(residual) * Math.ulp(1.0) * PANEL * (rows + PANEL);
  }

  /** The a of residual b. */
  double[] coordinates(int b) {
    return coordinates[b];
  }

  /** The ‖e‖ of residual b, with rounding. */
  double error(int b) {
    return errors[b];
  }

  /** x_jᵀQa. */
  double estimate(int column, double[] a) {
    int at = PANEL * column;
    double even = 0;
    double odd = 0;
    for (int q = 0; q < PANEL; q += 2) {
      even += products[at + q] * a[q];
      odd += products[at + q + 1] * a[q + 1];
    }
    return even + odd;
  }

  private void multiply() {
    Arrays.fill(products, 0);
    for (int offset = 0; offset < rows; offset += CHUNK) {
      int length = Math.min(CHUNK, rows - offset);
      Kernels.pack(basis, 0, PANEL, offset, length, panel);
      kernels.addPanelProducts(x, x.length, offset, length, panel, products);
    }
  }

  private double norm(double[] vector) {
    return Math.sqrt(kernels.dot(vector, vector, rows));
  }
}
