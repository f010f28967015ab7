package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.job.Job;

/** An iterative method for least squares, which {@link ProximalNewton} runs on Newton's model. */
public interface ModelSolver {
  /** Starts on a model. Its X and ridge then stay, while its response and tolerance change. */
  Minimizer on(Job model);

  /** Whether it has no use for a shortlist. */
  default boolean usesAllColumns() {
    return false;
  }

  /** Whether it reads the model's response, which costs a pass to write. */
  default boolean needsResponse() {
    return true;
  }

  /** The method on one model. */
  interface Minimizer {
    /** Improves β in place, from the correlation c there, until the model's tolerance is met. */
    void minimize(Job model, double lambda, double[] beta, double[] c);
  }
}
