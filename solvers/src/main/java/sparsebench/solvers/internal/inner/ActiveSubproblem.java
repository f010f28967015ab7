package sparsebench.solvers.internal.inner;

import sparsebench.solvers.internal.Job;
import sparsebench.solvers.internal.workset.WorkingSet;

/** The problem on the active columns, through the working set's cached Hessian. */
public final class ActiveSubproblem extends NormedSubproblem {
  final WorkingSet set;

  ActiveSubproblem(Job job, WorkingSet set, double lambda) {
    super(job, set, set.active, lambda, set.beta);
    this.set = set;
  }

  @Override
  public double hessian(int row, int column) {
    return set.hessian[row][column];
  }

  @Override
  public void gradient(double[] beta, double[] gradient) {
    job.kernels.dots(set.hessian, 0, size(), beta, size(), gradient);
    job.kernels.addScaled(-1, set.target, gradient, size());
    job.effort.dotProducts += size();
  }

  /** The covariance update: moves one coefficient, and the gradient with it. */
  void move(int position, double value, double[] beta, double[] gradient) {
    if (value != beta[position]) {
      job.kernels.addScaled(value - beta[position], set.hessian[position], gradient, size());
      job.effort.dotProducts++;
      beta[position] = value;
    }
  }
}
