package sparsebench.solvers.internal.newton;

import java.util.function.Consumer;
import java.util.function.Function;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.job.NewtonJob;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.shell.Itinerary;

/**
 * The path for a {@link RowLoss}, the same for every method: at each penalty it solves on a {@link
 * Shortlist}, until a pass over X finds no violator outside it.
 */
public final class NewtonPath {
  /** Above any λmax of data that can be squared, yet safe to multiply by. */
  private static final double PROHIBITIVE = 1e200;

  /** The share of its penalty by which a condition may be missed at a waypoint. */
  private static final double WAYPOINT_SLACK = 1e-3;

  private final NewtonJob whole;
  private final Job job;
  private final Iterate iterate;
  private final NewtonMethod method;
  private final Shortlist shortlist;

  public NewtonPath(NewtonJob job, Function<Iterate, NewtonMethod> methodOf) {
    whole = job;
    this.job = job.base();
    iterate = new Iterate(this.job, job.loss());
    method = methodOf.apply(iterate);
    shortlist = new Shortlist(iterate, method.usesAllColumns());
  }

  /**
   * The dual norm of the correlation that the unpenalized columns leave; zero if that is rounding.
   */
  public static double lambdaMax(NewtonJob job) {
    NewtonPath path = unpenalizedFit(job, PROHIBITIVE);
    Columns all = path.job.all();
    double noise = 4 * path.iterate.rule(path.goal(0)).noise();
    double[] c =
        hasUnpenalizedColumns(path.job)
            ? path.iterate.correlation(all.id)
            : path.job.loss().target().clone();
    boolean onlyRounding = true;
    for (int j = 0; j < c.length; j++) {
      c[j] = all.weight[j] == 0 || (c[j] < 0 && path.job.norm().isNonNegative()) ? 0 : c[j];
      onlyRounding &= Math.abs(c[j]) <= noise * all.length[j];
    }
    return onlyRounding ? 0 : path.shortlist.norm.dual(c);
  }

  /** Solves exactly where no column in use bears a penalty, which is where separation shows. */
  private static NewtonPath unpenalizedFit(NewtonJob job, double lambda) {
    Job exact = job.base().withTolerance(job.base().tolerance().exact());
    NewtonPath path =
        new NewtonPath(new NewtonJob(exact, job.loss(), job.means()), FaceNewton::new);
    if (lambda == 0 || hasUnpenalizedColumns(exact)) {
      path.solve(path.goal(lambda), false);
    }
    return path;
  }

  private static boolean hasUnpenalizedColumns(Job job) {
    return job.free().under(HaltingRule.freeBelow(1, 0)).ids().length > 0;
  }

  /**
   * Gives a point for each of the descending penalties, or fewer if it is interrupted.
   *
   * @throws IllegalArgumentException at a penalty where no minimum exists
   */
  public void trace(double[] lambdas, Consumer<PathPoint> out) {
    boolean mayDiverge = Separation.isPossible(iterate);
    RowCertificate certificate = new RowCertificate(whole, iterate, shortlist.norm);
    Itinerary itinerary = Itinerary.gradual(job, lambdas);
    for (int k = 0; k < itinerary.lambdas.length && !Thread.currentThread().isInterrupted(); k++) {
      double lambda = itinerary.lambdas[k];
      job.effort().startPoint(itinerary.destination(k));
      if (k == 0 && mayDiverge && hasUnpenalizedColumns(job)) {
        unpenalizedFit(whole, PROHIBITIVE);
      }
      // Only exact steps that run to the end show a separation; others would stop early, or crawl.
      if (lambda == 0 && mayDiverge && !job.tolerance().equals(job.tolerance().exact())) {
        unpenalizedFit(whole, 0);
      }
      if (itinerary.isWaypoint(k)) {
        solve(new HaltingRule(lambda, job.tolerance().absolute(), WAYPOINT_SLACK, 0), false);
      } else {
        out.accept(certificate.issue(solve(goal(lambda), true), shortlist.correlation));
      }
    }
  }

  private HaltingRule goal(double lambda) {
    return new HaltingRule(lambda, job.tolerance().absolute(), job.tolerance().relative(), 0);
  }

  /** Returns the goal with its allowance for rounding at the solution. */
  private HaltingRule solve(HaltingRule goal, boolean watched) {
    shortlist.restock(goal.lambda());
    method.predict(goal.lambda());
    while (true) {
      method.solve(shortlist.columns(), goal);
      if (watched) {
        job.settings().listener().iterated(goal.lambda(), iterate.beta::clone);
      }
      iterate.recompute();
      shortlist.measure();
      HaltingRule rule = iterate.rule(goal);
      if (job.effort().isSpent() || !shortlist.admitViolators(rule)) {
        return rule;
      }
    }
  }
}
