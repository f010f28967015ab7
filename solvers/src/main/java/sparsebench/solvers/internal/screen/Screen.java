package sparsebench.solvers.internal.screen;

import java.util.List;
import sparsebench.solvers.internal.job.Draft;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.WorkingSet;

/**
 * Answers for the columns outside the working set. It guesses which to bring in, but a draft passes
 * only when every one of the others is shown to meet its optimality condition.
 */
public interface Screen {
  int FEW_COLUMNS = 256;

  /** Whether the whole Hessian costs less than the passes over X that screening would take. */
  static boolean isNeedless(Job job, int penalties) {
    return job.columns() <= Math.min(FEW_COLUMNS, 2 * Kernels.PANEL * penalties);
  }

  static Screen of(Job job, WorkingSet set, double[] lambdas) {
    if (isNeedless(job, lambdas.length)) {
      set.admit(job.all().id, job.columns());
    }
    if (job.settings().oneAtATime()) {
      return new FullScreen(job, set);
    }
    return job.norm().isSeparable() && job.loss().ridge().isDiagonal()
        ? new BatchScreen(job, set, lambdas[lambdas.length - 1])
        : new PanelScreen(job, set, lambdas);
  }

  /** Stocks the working set for the penalties from this one down. */
  void prepare(double lambda);

  /** Whether this penalty should be solved too before the drafts so far are checked. */
  boolean canWait(int drafts, double lambda);

  /** How many of the leading drafts are optimal outside the working set too. */
  int countPassing(List<Draft> drafts);

  /** A chance to bring in the worst violator of all columns before one is chosen. */
  default void beforeStep3(HaltingRule rule) {}
}
