package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.DualityGap;
import sparsebench.solvers.internal.job.FreeColumns;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.job.NewtonJob;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Gives a point its status, objective and duality gap, from a freshly computed correlation of all
 * columns.
 *
 * <p>The dual point is the residual, moved by a {@link Refit} for the intercept and for columns
 * with next to no penalty, and scaled by α into the dual ball. The gap is widened for rounding.
 */
final class RowCertificate {
  /** A penalty of fewer roundings than this makes its column's error show in the gap. */
  private static final double AMPLE_PENALTY = 1e10;

  /** A column this many roundings inside its bound is taken to stay inside it. */
  private static final double ROOM = 1e4;

  /** Covers the rounding of the penalty, less what the correlation attains of it. */
  private static final double SUMMING = 16 * Math.ulp(1.0);

  private final Kernels kernels = Kernels.best();
  private final NewtonJob whole;
  private final Job job;
  private final Columns all;
  private final Iterate iterate;
  private final Norm.Restriction norm;

  // Of the point being judged.
  private double lambda;
  private double loss;
  private double ridge;
  private double penalty;

  /** The rounding of a correlation, per unit length, given the residual as it was computed. */
  private double noise;

  RowCertificate(NewtonJob whole, Iterate iterate, Norm.Restriction norm) {
    this.whole = whole;
    this.iterate = iterate;
    this.norm = norm;
    job = whole.base();
    all = job.all();
  }

  PathPoint issue(HaltingRule rule, double[] c) {
    SparseVector used = iterate.coefficients;
    SparseVector beta = SparseVector.of(used.ids, used.values, used.size());
    lambda = rule.lambda();
    loss = iterate.loss.value(iterate.fit);
    ridge = iterate.ridge.along(beta) / 2;
    penalty = lambda * norm.value(iterate.beta);
    // Rounding errors are independent, so they add up as the root of their squares.
    noise =
        Math.ulp(1.0)
            * (2 + Math.sqrt(job.rows() + beta.size()) / 4)
            * (iterate.length(iterate.residual) + ridgeTerms(beta));
    double objective = loss + ridge + penalty;

    FreeColumns free = job.free().under(rule);
    boolean holds = holds(c, rule.forRechecking());
    double gap = objective;
    if (job.tolerance().needsConditioning(objective, free)) {
      gap =
          free.ids().length == 0
              ? bound(Refit.of(iterate, free.ids(), new double[0], noise, false), c, free)
              : pinnedBound(rule, c, false);
    }
    if (holds
        && job.norm().isSeparable()
        && !job.tolerance().accepts(gap, objective, lambda, free)
        && lambda > 0) {
      HaltingRule light = HaltingRule.freeBelow(lambda, AMPLE_PENALTY * rule.noise());
      gap = Math.min(gap, pinnedBound(rule.withNoise(light.noise()), c, true));
    }
    boolean optimal = holds && job.tolerance().accepts(gap, objective, lambda, free);
    return PathPoint.of(
            lambda,
            job.columns(),
            beta.ids,
            beta.values,
            objective,
            gap,
            optimal ? Status.OPTIMAL : job.effort().whyStopped(),
            job.effort().take())
        .withIntercept(whole.callersIntercept(iterate.intercept, beta));
  }

  /** The length of the terms that λ₂Sβ adds to a correlation, per unit length. */
  private double ridgeTerms(SparseVector beta) {
    double squares = 0;
    for (int k = 0; k < beta.size() && iterate.ridge.lambda2() > 0; k++) {
      squares += iterate.ridge.entry(beta.ids[k], beta.ids[k]) * beta.values[k] * beta.values[k];
    }
    return Math.sqrt(squares);
  }

  private boolean holds(double[] c, HaltingRule rule) {
    return norm.holds(iterate.beta, c, rule)
        && Math.abs(iterate.interceptCorrelation()) <= rule.noise() * iterate.constantLength;
  }

  /** Where every column has a penalty that can be told from rounding. */
  private double bound(Refit refit, double[] c, FreeColumns free) {
    double error = noise + refit.spill();
    double attained =
        kernels.dot(c, iterate.beta, c.length)
            - error * kernels.dotMagnitudes(all.length, iterate.beta, c.length);
    return bound(refit, norm.dual(c, lambda) + error * free.dualPerLength(), attained);
  }

  /**
   * Where the refit gives the columns that this rule calls unpenalized their correlation exactly:
   * zero, or with {@code clipped} the nearest that their penalty allows.
   */
  private double pinnedBound(HaltingRule rule, double[] c, boolean clipped) {
    boolean oneSided = job.norm().isNonNegative();
    int[] light =
        IntStream.range(0, c.length)
            .filter(j -> all.length[j] > 0 && rule.isUnpenalized(all, j))
            .toArray();
    double[] exact = iterate.correlation(light);
    double[] allowed = c.clone();
    for (int k = 0; k < light.length; k++) {
      allowed[light[k]] = exact[k];
    }
    int[] pinned =
        Arrays.stream(light)
            .filter(j -> !(oneSided || clipped) || !hasRoom(j, allowed[j], rule))
            .toArray();
    double[] misses = new double[pinned.length];
    boolean[] isPinned = new boolean[c.length];
    for (int k = 0; k < pinned.length; k++) {
      int j = pinned[k];
      double own = allowed[j];
      allowed[j] =
          clipped ? Math.copySign(Math.min(Math.abs(own), lambda * all.weight[j]), own) : 0;
      misses[k] = Math.abs(own - allowed[j]) + noise * all.length[j];
      isPinned[j] = true;
    }
    Refit refit = Refit.of(iterate, pinned, misses, noise, clipped);
    double error = noise + refit.spill();
    double attained = 0;
    double dualPerLength = 0;
    for (int j = 0; j < c.length; j++) {
      double blur = isPinned[j] || all.length[j] == 0 ? 0 : error * all.length[j];
      attained += allowed[j] * iterate.beta[j] - blur * Math.abs(iterate.beta[j]);
      if (job.norm().isSeparable()) {
        allowed[j] += oneSided ? blur : Math.copySign(blur, allowed[j]);
      } else {
        dualPerLength = Math.max(dualPerLength, blur / all.weight[j]);
      }
    }
    return bound(refit, norm.dual(allowed, lambda) + dualPerLength, attained);
  }

  /** Whether a zero coefficient's correlation is so far inside its bound as to need no pinning. */
  private boolean hasRoom(int j, double c, HaltingRule rule) {
    double pull = job.norm().isNonNegative() ? c : Math.abs(c);
    return iterate.beta[j] == 0
        && pull + ROOM * noise * all.length[j] + rule.absolute() <= lambda * all.weight[j];
  }

  /**
   * Fenchel's gap. The dual point is written as a mixture of one that is only scaled and one that
   * is only refitted, so by convexity its gap is at most the same mixture of theirs.
   *
   * @param dual at least the dual norm of the refitted correlation
   * @param attained at most that correlation's product with β
   */
  private double bound(Refit refit, double dual, double attained) {
    double objective = loss + ridge + penalty;
    if (!(refit.reach() < 1 && dual >= 0)) {
      return objective;
    }
    double alpha = dual > lambda ? lambda / dual : 1;
    // The computed fit is a little off, which moves the residual as a refit does.
    double length =
        refit.length()
            + Math.ulp(iterate.mass()) * Math.sqrt(iterate.loss.mostCurvature(iterate.residual));
    double even = length / (length + (1 - alpha) * Math.sqrt(loss + ridge) + Double.MIN_NORMAL);
    double share = Math.min(alpha, Math.max(refit.reach(), even));
    double shrink = share < 1 ? Math.min(1, (1 - alpha) / (1 - share)) : 0;
    double gap =
        (1 - share)
                * (iterate.loss.conjugateGap(iterate.fit, loss, shrink) + shrink * shrink * ridge)
            + (length > 0 ? length * length / share : 0)
            + Math.max(0, penalty - alpha * attained)
            + SUMMING * objective;
    // The minimum is not negative. NaN falls to this side too.
    return DualityGap.MARGIN * (gap < objective ? gap : objective);
  }
}
