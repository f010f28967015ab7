package sparsebench.solvers.internal.path;

import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.dual.RowSystem;
import sparsebench.solvers.internal.job.Certificate;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.loss.Ridge;

/**
 * Ridge regression (λ₁ = 0) as β = Xᵀ(XXᵀ + λ₂I)⁻¹y. Every column is active there, so an active set
 * would need a p × p matrix.
 */
final class WideRidge {
  private WideRidge() {}

  static boolean applies(Job job, double lambda1) {
    Ridge ridge = job.loss().ridge();
    return lambda1 == 0
        && ridge.lambda2() > 0
        && ridge.isDiagonal()
        && job.columns() > 2L * job.rows() + 256;
  }

  static PathPoint solve(Job job) {
    double[] ones = new double[job.columns()];
    Arrays.fill(ones, 1);
    RowSystem system = new RowSystem(job);
    system.update(new SparseVector(job.all().id, ones));
    double[] dual = new double[job.rows()];
    system.solve(job.loss().response(), dual, 0);
    job.effort().countIteration();
    double[] beta = new double[job.columns()];
    job.x().transposeTimes(new double[][] {dual}, new double[][] {beta});
    SparseVector coefficients = SparseVector.of(job.all().id, beta, job.columns());
    double[] correlation = new double[job.columns()];
    job.loss().correlation(coefficients, correlation);
    Draft draft =
        new Draft(
            job.tolerance().rule(0, job.all(), beta, job.columns()),
            coefficients,
            job.effort().whyStopped());
    return new Certificate(job).issue(draft, beta, correlation);
  }
}
