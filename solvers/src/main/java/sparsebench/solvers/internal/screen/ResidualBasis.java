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

  /** Qᵀx_j, at PANEL·j. */
  final double[] products;

  private double[][] remainders = new double[0][];
  private double[][] coordinates = new double[0][];
  private double[] errors = {};

  ResidualBasis(double[][] x) {
    this.x = x;
    rows = x[0].length;
    basis = new double[PANEL][rows];
    panel = new double[PANEL * Math.min(rows, CHUNK)];
    products = new double[PANEL * x.length];
  }

  /** Fits the basis to the first {@code count} residuals, the last of them exactly, and reads X. */
  void fit(double[][] residuals, int count) {
    reserve(count);
    double[] rounding = new double[count];
    for (int b = 0; b < count; b++) {
      System.arraycopy(residuals[b], 0, remainders[b], 0, rows);
      Arrays.fill(coordinates[b], 0);
      errors[b] = norm(remainders[b]);
      rounding[b] = errors[b] * Math.ulp(1.0) * PANEL * (rows + PANEL);
    }
    // Gram–Schmidt, each time on the residual that is furthest from the span so far.
    double[] along = new double[count];
    for (int q = 0, pivot = count - 1; q < PANEL; q++) {
      Arrays.fill(basis[q], 0);
      if (errors[pivot] > rounding[pivot]) {
        kernels.addScaled(1 / errors[pivot], remainders[pivot], basis[q], rows);
        kernels.dots(remainders, 0, count, basis[q], rows, along);
        for (int b = 0; b < count; b++) {
          coordinates[b][q] = along[b];
          kernels.addScaled(-along[b], basis[q], remainders[b], rows);
          errors[b] = norm(remainders[b]);
        }
      }
      for (int b = 0; b < count; b++) {
        pivot = errors[b] > errors[pivot] ? b : pivot;
      }
    }
    for (int b = 0; b < count; b++) {
      errors[b] += rounding[b];
    }
    multiply();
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

  private void reserve(int count) {
    int held = remainders.length;
    if (held < count) {
      remainders = Arrays.copyOf(remainders, count);
      Arrays.setAll(remainders, b -> b < held ? remainders[b] : new double[rows]);
      coordinates = new double[count][PANEL];
      errors = new double[count];
    }
  }
}
