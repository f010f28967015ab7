package sparsebench.solvers.internal.method.iterative;

import sparsebench.solvers.Subproblem;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/** The penalty and the halting rule of a subproblem; subclasses supply the quadratic part. */
public abstract class NormedSubproblem implements Subproblem {
  /** The rule's allowance for rounding follows β, which changes slowly. */
  private static final int RULE_LIFETIME = 16;

  protected final Job job;
  final double lambda;
  final Norm.Restriction norm;
  private final Columns columns;
  private final int size;
  private final double[] correlation;
  private final HaltingRule goal;
  private HaltingRule rule;
  private long iterations;

  protected NormedSubproblem(Job job, Columns columns, int size, HaltingRule goal, double[] start) {
    this.job = job;
    this.columns = columns;
    this.size = size;
    this.goal = goal;
    lambda = goal.lambda();
    norm = job.norm().on(columns, size);
    correlation = new double[size];
    rule = ruleAt(start);
  }

  @Override
  public final int size() {
    return size;
  }

  @Override
  public final void prox(double[] v, double step) {
    norm.prox(v, step * lambda);
  }

  @Override
  public final boolean needsWork(double[] beta, double[] gradient) {
    for (int i = 0; i < size; i++) {
      correlation[i] = -gradient[i];
    }
    if (norm.holds(beta, correlation, rule) || job.effort().isSpent()) {
      return false;
    }
    job.effort().countIteration();
    if (++iterations % RULE_LIFETIME == 0) {
      rule = ruleAt(beta);
    }
    return true;
  }

  final HaltingRule ruleAt(double[] beta) {
    return job.tolerance().rule(goal, columns, beta, size);
  }

  final long iterations() {
    return iterations;
  }
}
