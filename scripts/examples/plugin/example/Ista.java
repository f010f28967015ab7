package example;

import sparsebench.solvers.InnerSolver;
import sparsebench.solvers.Subproblem;

/** An inner solver: proximal gradient steps of one length. The shell does all the rest. */
public final class Ista implements InnerSolver {
  @Override
  public String name() {
    return "ista";
  }

  @Override
  public void solve(Subproblem problem, double[] beta) {
    // No eigenvalue of the Hessian exceeds its trace.
    double trace = 0;
    for (int j = 0; j < problem.size(); j++) {
      trace += problem.hessian(j, j);
    }
    double[] gradient = new double[problem.size()];
    problem.gradient(beta, gradient);
    while (problem.needsWork(beta, gradient)) {
      for (int j = 0; j < beta.length; j++) {
        beta[j] -= gradient[j] / trace;
      }
      problem.prox(beta, 1 / trace);
      problem.gradient(beta, gradient);
    }
  }
}
