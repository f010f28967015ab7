package sparsebench.solvers.internal.certify;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.FreeColumns;
import sparsebench.solvers.internal.model.HessianBlock;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.model.Restricted;
import sparsebench.solvers.internal.norm.HaltingRule;

/** Gives drafts their status, objective and duality gap, from a freshly computed correlation. */
public record Certificate(Job job, Restricted set, @Nullable HessianBlock known) {
  /** A penalty of fewer roundings than this makes its column's error show in a gap of 1e-9. */
  private static final double AMPLE_PENALTY = 1e10;

  /** The finished point, from the draft's coefficients and correlation by position in the set. */
  public PathPoint issue(Draft draft, double[] beta, double[] c) {
    HaltingRule rule = draft.rule;
    double lambda = rule.lambda();
    double penalty = lambda * set.norm().value(beta);
    SmoothPart smooth =
        job.loss().isQuadratic()
            ? new SquaredFit(
                job, draft.beta, Kernels.best().dot(c, beta, set.count()), penalty, known)
            : new RowFit(job, draft);
    double objective = smooth.value() + penalty;
    FreeColumns free = job.free().under(rule);
    DualityGap onSet =
        new DualityGap(job, set, smooth, beta, c, penalty, Math.max(lambda, draft.outsideDual));
    double gap = DualityGap.MARGIN * objective;
    if (free.ids().length == 0 || job.tolerance().needsConditioning(objective, free)) {
      gap = (hasAll(free, rule) ? onSet : onAllColumns(draft, onSet)).bound(rule);
    }
    HaltingRule rechecking = rule.forRechecking();
    boolean holds = smooth.interceptHolds(rechecking) && set.norm().holds(beta, c, rechecking);
    boolean optimal = holds && job.tolerance().accepts(gap, objective, lambda, free);
    if (holds && !optimal && lambda > 0 && job.norm().isSeparable()) {
      gap = Math.min(gap, sharperBound(onAllColumns(draft, onSet), rule));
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
   * dual point for its sake is wasteful. So this tries pinning such columns too.
   */
  private static double sharperBound(DualityGap whole, HaltingRule rule) {
    double noise = Math.max(rule.noise(), whole.smooth().noise());
    HaltingRule ample = rule.withNoise(HaltingRule.freeBelow(1, AMPLE_PENALTY * noise).noise());
    return Math.min(whole.pinned(rule, false, 0), whole.pinned(ample, true, 0));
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
        draft.lambda());
  }
}
