package sparsebench.solvers.internal.path;

import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.model.Restricted;

/** The dual norm of the correlation that is left once the unpenalized columns are fitted. */
public final class LambdaMax {
  /** What centring, scaling and summing leave in a correlation that is truly zero. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /**
   * A solver fits the unpenalized columns anew, with other rounding. So λmax is raised by this many
   * roundings, lest that let a column in.
   */
  private static final double ROOM = 64;

  /**
   * The largest share by which λmax is raised. Nearly dependent columns have far larger roundings.
   */
  private static final double MOST_ROOM = 1e-12;

  private LambdaMax() {}

  /** Zero if every correlation is only rounding. */
  public static double of(Job job) {
    Draft fitted = new Routes(job, 0).fitUnpenalized();
    double[] c = job.squares().target().clone();
    if (fitted.beta.size() > 0) {
      fitted.correlate(job, c);
    }
    double curvature = job.loss().mostCurvature(job.squares().response());
    double noise =
        ROUNDING
            * (job.squares().responseNorm()
                + curvature * job.termLengths(fitted.beta, fitted.intercept));
    boolean onlyRounding = true;
    for (int j = 0; j < c.length; j++) {
      c[j] = job.all().weight[j] == 0 ? 0 : c[j];
      onlyRounding &= job.norm().pull(c[j]) <= noise * job.squares().columnNorms()[j];
      if (fitted.beta.size() > 0 && c[j] != 0) {
        double room = ROOM * noise * job.squares().columnNorms()[j];
        c[j] += Math.copySign(Math.min(room, MOST_ROOM * Math.abs(c[j])), c[j]);
      }
    }
    return onlyRounding ? 0 : Restricted.all(job).norm().dual(c);
  }
}
