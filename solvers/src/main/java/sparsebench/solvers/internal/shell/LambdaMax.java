package sparsebench.solvers.internal.shell;

import java.util.Arrays;
import sparsebench.solvers.internal.inner.Quadratic;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The dual norm of the correlation that is left once the unpenalized columns are fitted. */
public final class LambdaMax {
  /** Above any λmax of data that can be squared, yet safe to multiply by. */
  private static final double PROHIBITIVE = 1e200;

  private LambdaMax() {}

  public static double of(Job job) {
    Columns all = job.all();
    double[] correlation = job.loss().target().clone();
    if (Arrays.stream(all.weight).anyMatch(weight -> weight == 0)) {
      WorkingSet set = new WorkingSet(job);
      new Shell(job, set, new Quadratic(job, set), new double[] {PROHIBITIVE}).trace(point -> {});
      job.loss().correlation(set.coefficients(), correlation);
      Arrays.setAll(correlation, j -> all.weight[j] == 0 ? 0 : correlation[j]);
    }
    return job.norm().on(all, job.columns()).dual(correlation);
  }
}
