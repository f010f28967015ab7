package sparsebench.solvers.internal;

import java.util.Arrays;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solvers;

/** The dual norm of the correlation that is left once the unpenalized columns are fitted. */
public final class LambdaMax {
  /** Above any λmax of data that can be squared, yet safe to multiply by. */
  private static final double PROHIBITIVE = 1e200;

  private LambdaMax() {}

  public static double of(Problem problem) {
    Job job = new Job(problem, Settings.defaults(), true);
    double[] correlation = job.target;
    if (Arrays.stream(job.all.weight).anyMatch(weight -> weight == 0)) {
      double[] fitted = Solvers.quadratic().solve(problem, PROHIBITIVE).get(0).coefficients();
      Sparse beta = Sparse.of(job.all.id, fitted, job.columns);
      double[] residual = new double[job.rows];
      job.residual(beta, residual);
      job.correlation(beta, residual, correlation);
      Arrays.setAll(correlation, j -> job.all.weight[j] == 0 ? 0 : correlation[j]);
    }
    return job.norm.on(job.all, job.columns).dual(correlation);
  }
}
