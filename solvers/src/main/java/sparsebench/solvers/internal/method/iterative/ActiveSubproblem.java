package sparsebench.solvers.internal.method.iterative;

import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;

/** The problem on the active columns, through the working set's cached Hessian. */
public final class ActiveSubproblem extends NormedSubproblem {
  private final Kernels kernels = Kernels.best();
  final GramSet set;
  private final double[] paddedBeta;
  private final double[] paddedCorrelation;

  ActiveSubproblem(Job job, GramSet set, HaltingRule goal) {
    super(job, set, set.active, goal, set.beta);
    this.set = set;
    paddedBeta = newPadded();
    paddedCorrelation = newPadded();
  }

  /** A vector with room for loops to end on a whole SIMD register. */
  double[] newPadded() {
    return new double[Kernels.padded(size())];
  }

  @Override
  public double hessian(int row, int column) {
    return set.hessian[row][column];
  }

  @Override
  public void gradient(double[] beta, double[] gradient) {
    System.arraycopy(beta, 0, paddedBeta, 0, size());
    set.correlate(paddedBeta, 0, size(), paddedCorrelation);
    for (int i = 0; i < size(); i++) {
      gradient[i] = -paddedCorrelation[i];
    }
  }

  /** How far rounding in the gradient at β can falsify the objective's change along a move. */
  double roundingAlong(double[] move, double[] beta) {
    double length = 0;
    for (int i = 0; i < move.length; i++) {
      length += set.length[i] * Math.abs(move[i]);
    }
    return length * ruleAt(beta).noise();
  }

  /** The covariance update: moves one coefficient, and the padded gradient with it. */
  void move(int position, double value, double[] beta, double[] gradient) {
    if (value != beta[position]) {
      kernels.addScaled(value - beta[position], set.hessian[position], gradient, gradient.length);
      job.effort().countProducts(1, size());
      beta[position] = value;
    }
  }
}
