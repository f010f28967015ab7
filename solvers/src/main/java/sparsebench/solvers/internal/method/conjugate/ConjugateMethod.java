package sparsebench.solvers.internal.method.conjugate;

import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.method.Method;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ResidualSet;
import sparsebench.solvers.internal.workset.Trend;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Steps 1 and 2 for least squares by {@link ConjugateGradients}, for a support that is too large to
 * factor.
 */
public final class ConjugateMethod implements Method {
  /** A round or two for each digit is usual, so this many means that the face keeps changing. */
  private static final int MOST_ROUNDS = 1000;

  private static final double[] UNSCALED = {};

  private final Job job;
  private final ResidualSet set;
  private final ConjugateGradients solver;
  private final Trend trend = new Trend();

  // The solution before the present one.
  private final double[] earlier;
  private int[] earlierSupport = {};
  private double[] earlierResidual;

  private int rounds;

  public ConjugateMethod(Job job, ResidualSet set) {
    this.job = job;
    this.set = set;
    solver = new ConjugateGradients(job);
    earlier = new double[job.columns()];
    earlierResidual = set.residual.clone();
  }

  @Override
  public WorkingSet set() {
    return set;
  }

  /** A sweep sends a false violator back at no cost. */
  @Override
  public int mostEntering() {
    return set.size;
  }

  /** The pairs of products with the active columns that it has made since this was last asked. */
  public long takePasses() {
    long passes = solver.passes;
    solver.passes = 0;
    return passes;
  }

  /** Goes on along the line through the last two solutions, but changes no sign. */
  @Override
  public void turnTo(double lambda) {
    rounds = 0;
    if (trend.fall(lambda) == 0) {
      return;
    }
    SparseVector latest = set.coefficients();
    double[] latestResidual = set.residual.clone();
    double stretch = trend.stretch(lambda);
    if (stretch > 0 && stretch < 2) {
      Trend.extend(latestResidual, earlierResidual, stretch, 0, job.rows(), set.residual);
      // The residual has followed the line too far where a coefficient stops at zero.
      double[] shortfall = new double[earlierSupport.length];
      for (int k = 0; k < shortfall.length; k++) {
        int at = set.position(earlierSupport[k]);
        double now = at < 0 ? 0 : set.beta[at];
        double guess = now + stretch * (now - earlier[earlierSupport[k]]);
        shortfall[k] = guess * now > 0 ? 0 : -guess;
      }
      job.x()
          .subtractTimes(
              SparseVector.of(earlierSupport, shortfall, shortfall.length), set.residual);
      for (int i = 0; i < set.active; i++) {
        double guess = set.beta[i] + stretch * (set.beta[i] - earlier[set.id[i]]);
        set.beta[i] = guess * set.beta[i] > 0 ? guess : 0;
      }
    }
    for (int j : earlierSupport) {
      earlier[j] = 0;
    }
    for (int k = 0; k < latest.size(); k++) {
      earlier[latest.ids[k]] = latest.values[k];
    }
    earlierSupport = latest.ids;
    earlierResidual = latestResidual;
    trend.moveTo(lambda);
  }

  /** Step 3 has its turn before the first round, and after each. */
  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    if (rounds++ == 0) {
      return Reached.PART_WAY;
    }
    solver.load(set, rounds == 2, UNSCALED, UNSCALED);
    solver.aimAt(set.rule(goal));
    boolean solved = solver.improve(set.residual);
    set.place(SparseVector.of(solver.ids, solver.beta, solver.count));
    return rounds > MOST_ROUNDS ? Reached.END : solved ? Reached.MINIMUM : Reached.PART_WAY;
  }

  @Override
  public void finish(HaltingRule goal) {
    set.recompute();
  }

  @Override
  public void restore(Draft draft) {
    set.restore(draft);
    trend.forget();
  }
}
