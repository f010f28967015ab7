package sparsebench.solvers.internal.loss;

import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/** ½‖y − η‖² as a {@link RowLoss}. */
@SuppressWarnings("ArrayRecordComponent")
public record SquaredRows(double[] nullResidual) implements RowLoss {
  @Override
  public double[] interceptColumn() {
    return new double[0];
  }

  @Override
  public double interceptLength() {
    return 0;
  }

  @Override
  public double nullIntercept() {
    return 0;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double value(double[] fit) {
    double[] residual = Entrywise.sum(nullResidual, -1, fit);
    return Kernels.best().dot(residual, residual, residual.length) / 2;
  }

  @Override
  public void residual(double[] fit, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = nullResidual[i] - fit[i];
    }
  }

  @Override
  public double[] curvature(double[] fit) {
    return Entrywise.filled(fit.length, 1);
  }

  @Override
  public double mostCurvature(double[] residual) {
    return 1;
  }

  @Override
  public double linearChange(double[] change) {
    return 0;
  }

  @Override
  public double conjugateGap(double[] fit, double value, double shrink) {
    return shrink * shrink * value;
  }
}
