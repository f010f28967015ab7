package sparsebench.solvers.internal.job;

import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.norm.HaltingRule;

/** A solution that has yet to be checked and given its duality gap. */
public final class Draft {
  public final HaltingRule rule;
  public final SparseVector beta;

  /** What to report if the check fails. */
  public final Status failure;

  /** The dual norm as far as screening found it to exceed that of the columns certified. */
  public double outsideDual;

  /** The largest correlation per unit length that it found on a free column. */
  public double outsideFree;

  public Draft(HaltingRule rule, SparseVector beta, Status failure) {
    this.rule = rule;
    this.beta = beta;
    this.failure = failure;
  }

  public double lambda() {
    return rule.lambda();
  }
}
