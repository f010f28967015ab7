package sparsebench.solvers.internal.job;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.SquaredLoss;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;
import sparsebench.solvers.internal.precise.PreciseFit;

/** Gives drafts their status, objective and duality gap, from a freshly computed correlation. */
public final class Certificate {
  /** Terms of the loss may be this much larger than J before their rounding shows in it. */
  private static final double MOST_CANCELLATION = 1e4;

  /** A penalty of fewer roundings than this makes its column's error show in the gap. */
  private static final double AMPLE_PENALTY = 1e10;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final Columns columns;
  private final int count;
  private final double[] target;
  private final double @Nullable [][] hessian;
  private final Norm.Restriction norm;
  private @Nullable FreeColumns pinned;

  /** A judge over the first {@code count} of these columns, with their Xᵀy and, if known, H. */
  public Certificate(
      Job job, Columns columns, int count, double[] target, double @Nullable [][] hessian) {
    this.job = job;
    this.columns = columns;
    this.count = count;
    this.target = target;
    this.hessian = hessian;
    norm = job.norm().on(columns, count);
  }

  /** A judge over all columns. */
  public Certificate(Job job) {
    this(job, job.all(), job.columns(), job.loss().target(), null);
  }

  /** The finished point, from the draft's coefficients and correlation by position. */
  public PathPoint issue(Draft draft, double[] beta, double[] c) {
    HaltingRule rule = draft.rule;
    FreeColumns free = job.free().under(rule);
    double squaredMass = Math.pow(job.loss().responseNorm(), 2);
    double penalizedMass = 0;
    for (int k = 0; k < draft.beta.size(); k++) {
      int j = draft.beta.ids[k];
      double term = job.all().length[j] * Math.abs(draft.beta.values[k]);
      squaredMass += term * term;
      penalizedMass += free.ids().length > 0 && rule.isUnpenalized(job.all(), j) ? 0 : term;
    }
    double penalty = draft.lambda() * norm.value(beta);
    double attained = kernels.dot(c, beta, count);
    double loss =
        loss(draft.beta, kernels.dot(target, beta, count) + attained, squaredMass, penalty);
    double objective = loss + penalty;

    // Rounding errors are independent, so they add up as the root of their squares.
    double noise =
        Math.ulp(1.0)
            * (2 + Math.sqrt(job.rows() + draft.beta.size()) / 4)
            * Math.sqrt(squaredMass);
    double[] penalized = c;
    double refit = 0;
    if (free.ids().length > 0) {
      penalized = c.clone();
      // A column that screening cleared has at most its penalty for a correlation.
      double outside = Math.max(draft.outsideFree, draft.lambda() * free.mostWeightPerLength());
      double gradient = Math.max(outside, takeFree(penalized, rule)) + noise;
      attained = kernels.dot(penalized, beta, count);
      refit = Math.sqrt(2 * Math.max(0, loss));
      if (job.tolerance().needsConditioning(objective, free)) {
        double amplified = free.inverseNorm(columns, count, hessian) * Math.sqrt(free.ids().length);
        refit = Math.min(refit, gradient * amplified);
      }
    }
    double dual = norm.dual(penalized, Math.max(draft.lambda(), draft.outsideDual));
    DualityGap terms = new DualityGap(draft.lambda(), loss, penalty, attained, penalizedMass, dual);
    double gap = terms.bound(job.loss(), free, noise, refit);
    boolean holds = norm.holds(beta, c, rule.forRechecking());
    boolean optimal = holds && job.tolerance().accepts(gap, objective, draft.lambda(), free);
    if (holds && !optimal && job.norm().isSeparable()) {
      gap = Math.min(gap, boundWithLongColumnsPinned(draft, terms, beta, c, noise));
      optimal = job.tolerance().accepts(gap, objective, draft.lambda(), free);
    }
    return PathPoint.of(
        draft.lambda(),
        job.columns(),
        draft.beta.ids,
        draft.beta.values,
        objective,
        gap,
        optimal ? Status.OPTIMAL : draft.failure,
        job.effort().take());
  }

  /**
   * A column far longer than the others has more rounding for its penalty, and scaling the whole
   * dual point for its sake is wasteful. Moving that point within the span of a few such columns
   * instead gives each of them exactly a correlation that its penalty allows.
   */
  private double boundWithLongColumnsPinned(
      Draft draft, DualityGap terms, double[] beta, double[] c, double noise) {
    HaltingRule rule = HaltingRule.freeBelow(draft.lambda(), AMPLE_PENALTY * noise);
    pinned = pinned == null ? new FreeColumns(job.x(), job.loss(), job.all()) : pinned;
    int size = pinned.under(rule).ids().length;
    if (size == 0 || size > job.rows() / 2) {
      return Double.POSITIVE_INFINITY;
    }
    double[] allowed = c.clone();
    double move = draft.outsideFree;
    for (int i = 0; i < count; i++) {
      if (c[i] != 0 && rule.isUnpenalized(columns, i)) {
        allowed[i] =
            Math.copySign(Math.min(Math.abs(c[i]), draft.lambda() * columns.weight[i]), c[i]);
        move = Math.max(move, Math.abs(c[i] - allowed[i]) / columns.length[i]);
      }
    }
    double refit =
        (move + noise) * Math.sqrt(size) * pinned.inverseNormAtFullRank(columns, count, hessian);
    double dual = Math.max(norm.dual(allowed), draft.outsideDual);
    return new DualityGap(
            draft.lambda(),
            terms.loss(),
            terms.penalty(),
            kernels.dot(allowed, beta, count),
            terms.mass(),
            dual)
        .bound(job.loss(), pinned, noise, refit);
  }

  /** Notes in the draft what the correlation of all columns adds to that of a working set. */
  public void noteOutside(Draft draft, double[] c) {
    boolean anyFree = job.free().under(draft.rule).ids().length > 0;
    double[] penalized = anyFree ? c.clone() : c;
    draft.outsideFree = anyFree ? takeFree(penalized, draft.rule) : 0;
    draft.outsideDual = norm.dual(penalized, draft.lambda());
  }

  /** Sets c to zero on the free columns, and returns its largest size there per unit length. */
  private double takeFree(double[] c, HaltingRule rule) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      if (c[i] != 0 && rule.isUnpenalized(columns, i)) {
        largest = Math.max(largest, Math.abs(c[i]) / columns.length[i]);
        c[i] = 0;
      }
    }
    return largest;
  }

  /** The loss by the cheapest formula whose terms do not cancel too far. */
  private double loss(SparseVector beta, double explained, double squaredMass, double penalty) {
    SquaredLoss smooth = job.loss();
    double loss = smooth.valueFromGram(explained, squaredMass).orElseGet(() -> smooth.value(beta));
    double mass = Math.sqrt(squaredMass);
    double residual = smooth.ridge().isDiagonal() ? Math.sqrt(2 * loss) + Math.ulp(mass) : mass;
    return mass * residual <= MOST_CANCELLATION * (loss + penalty)
        ? loss
        : PreciseFit.of(job.x(), smooth.ridge(), smooth.response(), beta).loss().high();
  }
}
