package sparsebench.solvers.internal.certify;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.FreeColumns;
import sparsebench.solvers.internal.model.HessianBlock;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.model.Restricted;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.PreciseFace;

/** Gives drafts their status, objective and duality gap, from a freshly computed correlation. */
public record Certificate(Job job, Restricted set, @Nullable HessianBlock known) {
  /** A penalty of fewer roundings than this makes its column's error show in a gap of 1e-9. */
  private static final double AMPLE_PENALTY = 1e10;

  /** The finished point, from the draft's coefficients and correlation by position in the set. */
  public PathPoint issue(Draft draft, double[] beta, double[] c) {
    HaltingRule rule = draft.rule;
    double lambda = rule.lambda();
    double penalty = lambda * set.norm().value(beta);
    double attained = Kernels.best().dot(c, beta, set.count());
    SmoothPart smooth =
        job.loss().isQuadratic()
            ? new SquaredFit(job, draft.beta, attained, penalty, known)
            : new RowFit(job, draft);
    double objective = smooth.value() + penalty;
    FreeColumns free = job.free().under(rule);
    DualityGap onSet =
        new DualityGap(
            job, set, smooth, beta, c, penalty, attained, Math.max(lambda, draft.outsideDual));
    double gap = DualityGap.MARGIN * objective;
    if (free.ids().length == 0 || job.tolerance().needsConditioning(objective, free)) {
      gap = (hasAll(free, rule) ? onSet : onAllColumns(draft, onSet)).bound(rule);
    }
    HaltingRule rechecking = rule.forRechecking();
    // The product shows a NaN, which the norm may pass over.
    boolean holds =
        !Double.isNaN(attained)
            && smooth.interceptHolds(rechecking)
            && set.norm().holds(beta, c, rechecking);
    boolean optimal = holds && job.tolerance().accepts(gap, objective, lambda, free);
    if (holds && !optimal && lambda > 0) {
      DoublePredicate enough = bound -> job.tolerance().acceptsAtDefault(bound, objective);
      gap =
          Math.min(gap, sharperBound(onAllColumns(draft, onSet), rule, draft.beta.size(), enough));
      optimal = job.tolerance().accepts(gap, objective, lambda, free);
    }
    return job.point(
        lambda,
        draft.beta,
        draft.intercept,
        objective,
        gap,
        optimal ? Status.OPTIMAL : draft.failure);
  }

  /**
   * A column far longer than the others has more rounding for its penalty, and scaling the whole
   * dual point for its sake is wasteful. So this tries the ridge, each column's own error, and
   * pinning such columns too, which costs their Gram matrix.
   */
  private double sharperBound(
      DualityGap whole, HaltingRule rule, int support, DoublePredicate enough) {
    double byRidge = whole.byConvexity(rule.lambda());
    if (!job.norm().isSeparable()) {
      // The dual norm is at most its value on c, plus its value on the errors of c.
      return Math.min(
          byRidge,
          whole.pinned(rule, false, whole.set().norm().dual(whole.set().columns().length)));
    }
    double noise = Math.max(rule.noise(), whole.smooth().noise());
    HaltingRule ample = rule.withNoise(HaltingRule.freeBelow(1, AMPLE_PENALTY * noise).noise());
    double least = Math.min(byRidge, whole.pinned(rule, false, 0));
    least = enough.test(least) ? least : Math.min(least, whole.pinned(ample, true, 0));
    // A curved loss has no method in 32 digits to turn to, so the whole support is worth pinning.
    boolean lastResort = !job.loss().isQuadratic() && support <= PreciseFace.MOST_ATOMS;
    return lastResort && !enough.test(least)
        ? Math.min(least, whole.pinned(rule.withNoise(Double.POSITIVE_INFINITY), true, 0))
        : least;
  }

  private boolean hasAll(FreeColumns free, HaltingRule rule) {
    int wanted = free.ids().length;
    for (int i = 0; i < set.count() && wanted > 0; i++) {
      wanted -= set.isUnpenalized(rule, i) ? 1 : 0;
    }
    return wanted == 0;
  }

  /** Adds the columns outside the set, for a pass over X. */
  private DualityGap onAllColumns(Draft draft, DualityGap onSet) {
    if (set.count() == job.columns()) {
      return onSet;
    }
    double[] c = new double[job.columns()];
    draft.correlate(job, c);
    for (int i = 0; i < set.count(); i++) {
      c[set.columns().id[i]] = onSet.c()[i];
    }
    return new DualityGap(
        job,
        Restricted.all(job),
        onSet.smooth(),
        draft.beta.dense(c.length),
        c,
        onSet.penalty(),
        onSet.attained(),
        draft.lambda());
  }
}
