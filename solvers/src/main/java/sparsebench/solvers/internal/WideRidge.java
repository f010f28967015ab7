package sparsebench.solvers.internal;

import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.kernel.CholeskyFactor;

/**
 * Ridge regression (λ₁ = 0) as β = Xᵀ(XXᵀ + λ₂I)⁻¹y. Every column is active there, so an active set
 * would need a p × p matrix.
 */
final class WideRidge {
  private WideRidge() {}

  static boolean applies(Job job, double lambda1) {
    return lambda1 == 0
        && job.lambda2 > 0
        && job.structure == null
        && job.columns > 2L * job.rows + 256;
  }

  static PathPoint solve(Job job) {
    CholeskyFactor factor = new CholeskyFactor();
    double[] couplings = new double[job.rows];
    double[] row = new double[job.columns];
    for (int i = 0; i < job.rows && !Thread.currentThread().isInterrupted(); i++) {
      for (int j = 0; j < job.columns; j++) {
        row[j] = -job.x[j][i];
      }
      Arrays.fill(couplings, 0);
      job.kernels.subtractCombination(job.x, 0, job.columns, row, couplings, i + 1);
      factor.propose(couplings, couplings[i] + job.lambda2, job.y[i], 0);
      factor.append();
      job.effort.countProducts(job.columns, i + 1);
      job.effort.factorUpdates++;
    }
    double[] dual = new double[job.rows];
    factor.solve(0, dual);
    job.effort.countIteration();
    double[] beta = new double[job.columns];
    job.correlation(Sparse.ZERO, dual, beta);
    Sparse coefficients = Sparse.of(job.all.id, beta, job.columns);
    double[] residual = new double[job.rows];
    double[] correlation = new double[job.columns];
    job.residual(coefficients, residual);
    job.correlation(coefficients, residual, correlation);
    Draft draft =
        new Draft(job.rule(0, job.all, beta, job.columns), coefficients, job.effort.whyStopped());
    return new Certificate(job).issue(draft, beta, correlation);
  }
}
