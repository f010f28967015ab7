package sparsebench.solvers.internal.loss;

import java.util.OptionalDouble;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/**
 * Least squares: ½‖r‖² + ½λ₂βᵀSβ with r = y − Xβ. Minus its gradient is the correlation c = Xᵀr −
 * λ₂Sβ, and its Hessian is H = XᵀX + λ₂S. Arrays are returned without a copy.
 */
public final class LeastSquares {
  /** Below this share of ‖y‖², the residual's norm cannot be had by subtraction. */
  private static final double CANCELLATION = 1e-3;

  /** The same, as a share of the squared terms of the fit. */
  private static final double TERM_CANCELLATION = 1e-4;

  private final Kernels kernels = Kernels.best();
  private final DesignMatrix x;
  private final double[] y;
  private final Ridge ridge;
  private final double responseNorm;
  private final double[] target;
  private final double[] columnNorms;
  private final double[] lengths;
  private final double scale;
  private double[][] residual = {};

  /** Makes the first pass over X. */
  public LeastSquares(DesignMatrix x, double[] y, Ridge ridge) {
    this.x = x;
    this.y = y;
    this.ridge = ridge;
    responseNorm = Math.sqrt(kernels.dot(y, y, y.length));
    Checks.require(
        Double.isFinite(responseNorm), "the response is too large to square; rescale it");
    target = new double[x.columns()];
    columnNorms = new double[x.columns()];
    lengths = ridge.lambda2() > 0 ? new double[x.columns()] : columnNorms;
    x.measure(y, columnNorms, target);
    double largest = 0;
    for (int j = 0; j < target.length; j++) {
      double square = columnNorms[j];
      columnNorms[j] = Math.sqrt(square);
      if (ridge.lambda2() > 0) {
        lengths[j] = Math.sqrt(square + Math.max(0, ridge.entry(j, j)));
      }
      largest = Math.abs(target[j]) > largest ? Math.abs(target[j]) : largest;
    }
    scale = largest;
  }

  public Ridge ridge() {
    return ridge;
  }

  public double[] response() {
    return y;
  }

  public double responseNorm() {
    return responseNorm;
  }

  /** Xᵀy, the correlation at β = 0. */
  public double[] target() {
    return target;
  }

  /** ‖Xᵀy‖∞. */
  public double scale() {
    return scale;
  }

  /** ‖x_j‖. */
  public double[] columnNorms() {
    return columnNorms;
  }

  /** The roots of H's diagonal. */
  public double[] lengths() {
    return lengths;
  }

  /** Extends H on the first {@code count} of these columns, from position {@code first} on. */
  public void extendHessian(int[] ids, int first, int count, double[][] hessian) {
    x.extendGram(ids, first, count, hessian);
    ridge.addTo(hessian, ids, first, count);
  }

  /** Writes r. */
  public void residual(SparseVector beta, double[] out) {
    System.arraycopy(y, 0, out, 0, y.length);
    x.subtractTimes(beta, out);
  }

  /** Writes c for all columns. */
  public void correlation(SparseVector beta, double[] out) {
    x.transposeTimes(scratchResidual(beta), new double[][] {out});
    ridge.subtractTimes(beta, out);
  }

  /**
   * The loss without a pass over X, unless too many of its digits would cancel.
   *
   * @param explained βᵀ(Xᵀy + c), which is ‖y‖² less twice the loss
   * @param squaredMass ‖y‖² + Σ H_jj·β_j²
   */
  public OptionalDouble valueFromGram(double explained, double squaredMass) {
    double total = responseNorm * responseNorm;
    double rest = total - explained;
    return rest >= Math.max(CANCELLATION * total, TERM_CANCELLATION * squaredMass)
        ? OptionalDouble.of(rest / 2)
        : OptionalDouble.empty();
  }

  /** The loss, from the residual. */
  public double value(SparseVector beta) {
    double[] r = scratchResidual(beta)[0];
    double sum = kernels.dot(r, r, r.length);
    return (sum + ridge.along(beta)) / 2;
  }

  private double[][] scratchResidual(SparseVector beta) {
    if (residual.length == 0) {
      residual = new double[1][y.length];
    }
    residual(beta, residual[0]);
    return residual;
  }
}
