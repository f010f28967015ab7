package sparsebench.solvers.internal.job;

import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/** Gives drafts their status, objective and duality gap, from a freshly computed correlation. */
public final class Certificate {

  private final Kernels kernels = Kernels.best();

  private final Job job;
  private final Columns columns;
  private final int count;
  private final double[] target;
  private final Norm.Restriction norm;
  private final int leastPenalized;

  /** A judge over the first {@code count} of these columns, whose Xᵀy is {@code target}. */
  public Certificate(Job job, Columns columns, int count, double[] target) {
    this.job = job;
    this.columns = columns;
    this.count = count;
    this.target = target;
    norm = job.norm().on(columns, count);
    int least = 0;
    for (int i = 1; i < count; i++) {
      if (columns.weight[i] * columns.length[least] < columns.weight[least] * columns.length[i]
          || columns.length[least] == 0) {
        least = i;
      }
    }
    leastPenalized = least;
  }

  /** A judge over all columns. */
  public Certificate(Job job) {
    this(job, job.all(), job.columns(), job.loss().target());
  }

  /** The finished point, from the draft's coefficients and correlation by position. */
  public PathPoint issue(Draft draft, double[] beta, double[] c) {
    double lambda = draft.lambda();
    boolean holds = norm.holds(beta, c, draft.rule.forRechecking());
    double penalty = lambda * norm.value(beta);
    double attained = kernels.dot(c, beta, count);
    double loss = job.loss().value(draft.beta, kernels.dot(target, beta, count) + attained);
    // Fenchel's dual point is the residual, scaled back into the dual ball.
    double dual = Math.max(dual(c, draft.rule), draft.outsideDual);
    double alpha = dual > lambda ? lambda / dual : 1;
    double gap = job.loss().conjugateGap(loss, alpha) + penalty - alpha * attained;
    Ridge ridge = job.loss().ridge();
    if (lambda == 0 && ridge.lambda2() > 0 && ridge.isDiagonal() && count == job.columns()) {
      gap = Math.min(gap, kernels.dot(c, c, count) / (2 * ridge.lambda2()));
    }
    return PathPoint.of(
        lambda,
        job.columns(),
        draft.beta.ids,
        draft.beta.values,
        loss + penalty,
        Math.max(0, gap),
        holds ? Status.OPTIMAL : draft.failure,
        job.effort().take());
  }

  /** The dual norm of c, where rounding on a column that bears no penalty counts as zero. */
  public double dual(double[] c, HaltingRule rule) {
    if (count == 0 || !rule.isUnpenalized(columns, leastPenalized)) {
      return norm.dual(c);
    }
    double[] cleaned = new double[count];
    for (int i = 0; i < count; i++) {
      double noise = rule.forRechecking().noise() * columns.length[i];
      cleaned[i] = rule.isUnpenalized(columns, i) ? Norm.softThreshold(c[i], noise) : c[i];
    }
    return norm.dual(cleaned);
  }
}
