package sparsebench.solvers.internal.certify;

import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;

/** A solution that has yet to be checked and given its duality gap. */
public final class Draft {
  public final HaltingRule rule;
  public final SparseVector beta;

  /** What to report if the check fails. */
  public final Status failure;

  public double intercept;

  /** Xβ with the intercept's term, if the method keeps it. */
  public double[] fit = {};

  /**
   * Minus the loss's gradient in the fit, if the method keeps it. For the squared loss it is y −
   * Xβ.
   */
  public double[] residual = {};

  /** The dual norm as far as screening found it to exceed that of the working set. */
  public double outsideDual;

  public Draft(HaltingRule rule, SparseVector beta, Status failure) {
    this.rule = rule;
    this.beta = beta;
    this.failure = failure;
  }

  public double lambda() {
    return rule.lambda();
  }

  /** Writes the correlation of all columns, from a pass over X. */
  public void correlate(Job job, double[] out) {
    if (residual.length == 0) {
      job.squares().correlation(beta, out);
    } else {
      job.x().transposeTimes(new double[][] {residual}, new double[][] {out});
      job.ridge().subtractTimes(beta, out);
    }
  }
}
