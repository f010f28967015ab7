package sparsebench.solvers.internal.path;

import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Compares the cost of a penalty with a Cholesky factor of the support, and with conjugate
 * gradients. Costs are in multiply-adds of a dense pass over memory.
 */
final class Crossover {
  /** Up to this many columns a factor is cheap on any X. */
  private static final int SMALL = 256;

  /** A factor and its Gram matrix of more columns than this take over 200 MB. */
  private static final int LARGE = 4096;

  /**
   * The columns that enter or leave while λ falls by a factor of e, as a share of the support. Each
   * costs k² for a support of k.
   */
  private static final double TURNOVER = 0.4;

  private final Job job;

  private final double[] penalties;

  /** See {@link #factorCost()}; NaN until a support is large enough for it to matter. */
  private double factorCost = Double.NaN;

  /** What conjugate gradients have cost beyond a factor, since they were last the cheaper. */
  private double regret;

  Crossover(Job job, double[] penalties) {
    this.job = job;
    this.penalties = penalties;
  }

  /** Of one penalty, in multiples of k³. */
  private double factorCost() {
    if (Double.isNaN(factorCost)) {
      double depth = StrictMath.log(Itinerary.top(job) / penalties[penalties.length - 1]);
      factorCost = TURNOVER * Math.min(-StrictMath.log(Itinerary.STEP), depth / penalties.length);
    }
    return factorCost;
  }

  /**
   * Whether conjugate gradients should take over from the factor. On k random columns of n rows
   * they gain a digit in about (√n + √k)/(√n − √k) steps, by the law of Marchenko and Pastur. A
   * ridge adds to both ends of that spectrum.
   */
  boolean favoursGradients(WorkingSet set) {
    double k = set.active;
    if (k <= SMALL) {
      return false;
    }
    double root = Math.sqrt(k / job.rows());
    // Any one column stands for the length of them all.
    double ridge = job.ridge().lambda2() / Math.pow(set.length[0], 2);
    double stepsPerDigit =
        Math.sqrt((Math.pow(1 + root, 2) + ridge) / (Math.pow(Math.max(0, 1 - root), 2) + ridge));
    // The warm start brings about three digits, and an exact solution has thirteen.
    double digits =
        job.tolerance().absolute() > 0
            ? Math.max(
                1, -3 - StrictMath.log10(job.tolerance().absolute() / job.tolerance().scale()))
            : 10;
    return factorCost() * k * k * k
        > digits * stepsPerDigit * 2 * job.x().passCost(set.id, set.active);
  }

  /**
   * Whether conjugate gradients, which have just made so many pairs of products, have lost more
   * than building a factor would cost.
   */
  boolean favoursFactor(WorkingSet set, long passes) {
    double cube = Math.pow(set.active, 3);
    regret += 2.0 * passes * job.x().passCost(set.id, set.active);
    if (passes == 0) {
      // A new penalty has begun.
      regret = Math.max(0, regret - factorCost() * cube);
    }
    return !isLarge(set) && regret > cube / 3;
  }

  /** Whether a factor would take too much memory, whatever its speed. */
  static boolean isLarge(WorkingSet set) {
    return set.active > LARGE;
  }

  static boolean isFarFromLarge(WorkingSet set) {
    return set.active < LARGE / 2;
  }
}
