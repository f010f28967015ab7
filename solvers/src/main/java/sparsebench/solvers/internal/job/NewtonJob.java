package sparsebench.solvers.internal.job;

import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.RowLoss;

/**
 * The parts of one call of a solver on a loss that is taken row by row.
 *
 * @param base least squares on the residual at β = 0, which has the same X, penalty, scale of
 *     correlations and tolerance
 * @param means what was taken off each column of the caller's X, or empty if nothing was
 */
@SuppressWarnings("ArrayRecordComponent")
public record NewtonJob(Job base, RowLoss loss, double[] means) {
  /** J at β = 0, with the best intercept. */
  public double objectiveAtZero() {
    double[] fit = new double[base.rows()];
    double[] constant = loss.interceptColumn();
    Kernels.best().addScaled(loss.nullIntercept(), constant, fit, constant.length);
    return loss.value(fit);
  }

  /** The intercept that goes with the caller's X. */
  public double callersIntercept(double intercept, SparseVector beta) {
    double shift = 0;
    for (int k = 0; k < beta.size() && means.length > 0; k++) {
      shift += means[beta.ids[k]] * beta.values[k];
    }
    return intercept - shift;
  }
}
