package sparsebench.solvers.internal.certify;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.FreeColumns;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.model.Restricted;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * Fenchel's bound on J(β) − J* for every loss and penalty, widened for rounding.
 *
 * <p>The dual point is the residual, scaled by α into the dual ball. No scaling could bring in a
 * column with next to no penalty, so such columns are first <em>pinned</em>: a {@link Refit} gives
 * them a correlation that their penalty allows. That moves another column's correlation in
 * proportion to its length, just as rounding does.
 *
 * @param beta with the correlation {@code c}, by position in the working set
 * @param penalty λ₁·norm(β)
 * @param attained cᵀβ
 * @param floor at least λ₁, and at least the dual norm on the columns outside the set
 */
@SuppressWarnings("ArrayRecordComponent")
public record DualityGap(
    Job job,
    Restricted set,
    SmoothPart smooth,
    double[] beta,
    double[] c,
    double penalty,
    double attained,
    double floor) {
  /** Covers the rounding of a bound that is tight. */
  public static final double MARGIN = 1 + 1e-9;

  /** Covers the rounding of J, and of the penalty less what the correlation attains of it. */
  private static final double SUMMING = 16 * Math.ulp(1.0);

  /**
   * A zero coefficient whose correlation is this many roundings inside its bound needs no pinning.
   */
  private static final double ROOM = 1e4;

  /** Pins to zero the columns that the rule calls unpenalized, which must all be in the set. */
  public double bound(HaltingRule rule) {
    FreeColumns free = job.free().under(rule);
    if (free.ids().length > 0) {
      return pinned(rule, false, free.dualPerLength());
    }
    Refit refit = smooth.refit(free.ids(), new double[0], false);
    double error = smooth.noise() + refit.correlationChange();
    double least =
        attained - error * Kernels.best().dotMagnitudes(set.columns().length, beta, set.count());
    return bound(
        rule.lambda(), refit, set.norm().dual(c, floor) + error * free.dualPerLength(), least);
  }

  /**
   * The bound with the columns pinned that the rule calls unpenalized.
   *
   * @param clipped whether to pin each to the nearest correlation that its penalty allows, and not
   *     to zero
   * @param dualPerLength see {@link FreeColumns#dualPerLength}; or zero to widen each correlation
   *     by its own error, which is sharper but needs a separable norm and all columns
   */
  double pinned(HaltingRule rule, boolean clipped, double dualPerLength) {
    Columns columns = set.columns();
    double[] allowed = c.clone();
    int[] ids = new int[set.count()];
    double[] misses = new double[set.count()];
    boolean[] pinned = new boolean[set.count()];
    int size = 0;
    for (int i = 0; i < set.count(); i++) {
      double limit = rule.lambda() * columns.weight[i];
      if (set.isUnpenalized(rule, i)
          && !((clipped || job.norm().isNonNegative()) && hasRoom(i, limit - rule.absolute()))) {
        allowed[i] = clipped ? Math.copySign(Math.min(Math.abs(c[i]), limit), c[i]) : 0;
        pinned[i] = true;
        ids[size] = columns.id[i];
        misses[size++] = Math.abs(c[i] - allowed[i]) + smooth.noise() * columns.length[i];
      }
    }
    Refit refit = smooth.refit(size < ids.length ? Arrays.copyOf(ids, size) : ids, misses, clipped);
    double error = smooth.noise() + refit.correlationChange();
    double least = 0;
    for (int i = 0; i < set.count(); i++) {
      double off = pinned[i] || columns.length[i] == 0 ? 0 : error * columns.length[i];
      least += allowed[i] * beta[i] - off * Math.abs(beta[i]);
      if (dualPerLength == 0 || pinned[i] || set.isUnpenalized(rule, i)) {
        allowed[i] = job.norm().pull(allowed[i]) + off;
      }
    }
    return bound(
        rule.lambda(), refit, set.norm().dual(allowed, floor) + error * dualPerLength, least);
  }

  /**
   * With a ridge λ₂I the residual needs no scaling: for any u in the dual ball, the penalties add
   * at most λ₁·norm(β) − uᵀβ + ‖c − u‖²/2λ₂ to the gap. So errors in c count only by their squares.
   * It needs all columns.
   */
  double byConvexity(double lambda) {
    double lambda2 = job.ridge().lambda2();
    if (!job.ridge().isUniform()) {
      return Double.POSITIVE_INFINITY;
    }
    Refit refit = smooth.refit(new int[0], new double[0], false);
    double alpha = lambda / set.norm().dual(c, lambda) * (1 - set.count() * Math.ulp(1.0));
    double squares = 0;
    for (int i = 0; i < set.count(); i++) {
      squares +=
          Math.pow(
              (1 - alpha) * Math.abs(c[i])
                  + (smooth.noise() + refit.correlationChange()) * set.columns().length[i],
              2);
    }
    return bound(lambda, refit, lambda, alpha * attained - squares / (2 * lambda2));
  }

  private boolean hasRoom(int i, double limit) {
    return beta[i] == 0
        && job.norm().pull(c[i]) + ROOM * smooth.noise() * set.columns().length[i] <= limit;
  }

  /**
   * Fenchel's gap.
   *
   * @param dual at least the dual norm of the refitted correlation
   * @param least at most that correlation's product with β
   */
  private double bound(double lambda, Refit refit, double dual, double least) {
    double objective = smooth.value() + penalty;
    double alpha = dual <= lambda ? 1 : lambda / dual;
    double gap =
        smooth.conjugateGap(alpha, refit)
            + Math.max(0, penalty - alpha * least)
            + SUMMING * objective;
    // The minimum is not negative, so J itself is a bound. NaN falls to this side too.
    return MARGIN * (gap < objective ? gap : objective);
  }
}
