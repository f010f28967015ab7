package sparsebench.solvers.internal;

import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/** Gives drafts their status, objective and duality gap, from a freshly computed correlation. */
public final class Certificate {

  /** Below this share of ‖y‖², the residual's norm cannot be had by subtraction. */
  private static final double CANCELLATION = 1e-3;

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
    norm = job.norm.on(columns, count);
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
    this(job, job.all, job.columns, job.target);
  }

  /** The finished point, from the draft's coefficients and correlation by position. */
  public PathPoint issue(Draft draft, double[] beta, double[] c) {
    double lambda = draft.lambda();
    boolean holds = norm.holds(beta, c, draft.rule.forRechecking());
    double penalty = lambda * norm.value(beta);
    double attained = job.kernels.dot(c, beta, count);
    double squares = squares(draft.beta, job.kernels.dot(target, beta, count) + attained);
    // Fenchel's dual point is the residual, scaled back into the dual ball.
    double dual = Math.max(dual(c, draft.rule), draft.outsideDual);
    double alpha = dual > lambda ? lambda / dual : 1;
    double gap = (1 - alpha) * (1 - alpha) * squares / 2 + penalty - alpha * attained;
    if (lambda == 0 && job.lambda2 > 0 && job.structure == null && count == job.columns) {
      gap = Math.min(gap, job.kernels.dot(c, c, count) / (2 * job.lambda2));
    }
    return PathPoint.of(
        lambda,
        job.columns,
        draft.beta.ids,
        draft.beta.values,
        squares / 2 + penalty,
        Math.max(0, gap),
        holds ? Status.OPTIMAL : draft.failure,
        job.effort.take());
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

  /** ‖r‖² + λ₂βᵀSβ, which is ‖y‖² less what β explains. */
  private double squares(Sparse beta, double explained) {
    double total = job.responseNorm * job.responseNorm;
    if (total - explained >= CANCELLATION * total) {
      return total - explained;
    }
    double[] residual = new double[job.rows];
    job.residual(beta, residual);
    double sum = job.kernels.dot(residual, residual, job.rows);
    if (job.lambda2 > 0) {
      double[] minusRidge = new double[job.columns];
      job.subtractRidge(beta, minusRidge);
      for (int k = 0; k < beta.size(); k++) {
        sum -= beta.values[k] * minusRidge[beta.ids[k]];
      }
    }
    return sum;
  }
}
