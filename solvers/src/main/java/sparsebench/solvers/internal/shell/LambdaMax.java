package sparsebench.solvers.internal.shell;

import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.inner.Quadratic;
import sparsebench.solvers.internal.job.FreeColumns;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.precise.PreciseFit;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The dual norm of the correlation that is left once the unpenalized columns are fitted. */
public final class LambdaMax {
  /** Above any λmax of data that can be squared, yet safe to multiply by. */
  private static final double PROHIBITIVE = 1e200;

  /** Up to this condition number, a fit in doubles leaves λmax ten digits. */
  private static final double MOST_CONDITION = 1e3;

  /** What centring, scaling and summing leave in a correlation that is truly zero. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private LambdaMax() {}

  /** Zero if every correlation is only rounding. */
  public static double of(Job job) {
    Columns all = job.all();
    FreeColumns free = job.free().under(HaltingRule.freeBelow(1, 0));
    double[] correlation = job.loss().target().clone();
    SparseVector fitted = SparseVector.ZERO;
    if (free.isWorseThan(MOST_CONDITION)) {
      PreciseFit fit = new PreciseFace(job.x(), job.loss(), free.ids()).minimize(0);
      fitted = fit.coefficients();
      correlation = fit.correlation(j -> Double.POSITIVE_INFINITY, all.length);
    } else if (free.ids().length > 0) {
      WorkingSet set = new WorkingSet(job);
      new Shell(
              job,
              set,
              new Quadratic(job, set),
              Itinerary.direct(new double[] {PROHIBITIVE}),
              Integer.MAX_VALUE)
          .trace(point -> {});
      fitted = set.coefficients();
      job.loss().correlation(fitted, correlation);
    }
    double mass = job.loss().responseNorm();
    for (int k = 0; k < fitted.size(); k++) {
      mass += all.length[fitted.ids[k]] * Math.abs(fitted.values[k]);
    }
    boolean onlyRounding = true;
    for (int j = 0; j < correlation.length; j++) {
      correlation[j] = all.weight[j] == 0 ? 0 : correlation[j];
      onlyRounding &= Math.abs(correlation[j]) <= ROUNDING * mass * job.loss().columnNorms()[j];
    }
    return onlyRounding ? 0 : job.norm().on(all, job.columns()).dual(correlation);
  }
}
