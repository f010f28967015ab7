package sparsebench.solvers.internal.method.conjugate;

import sparsebench.solvers.internal.method.newton.ModelSolver;
import sparsebench.solvers.internal.model.Curvature;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.ResidualSet;

/** {@link ConjugateGradients} on Newton's model of a curved loss. */
public final class ConjugateModel implements ModelSolver {
  /** After this many rounds the true gradient is a better guide than the model's. */
  private static final int MOST_ROUNDS = 8;

  private final Job job;
  private final ResidualSet set;
  private final ConjugateGradients solver;
  private final double[] residual;
  private Curvature curvature;
  private boolean renewed;

  public ConjugateModel(Job job, ResidualSet set) {
    this.job = job;
    this.set = set;
    solver = new ConjugateGradients(job);
    residual = new double[job.rows()];
    curvature = Curvature.at(job, set.fit);
  }

  @Override
  public void renew(Curvature value) {
    curvature = value;
    renewed = true;
  }

  @Override
  public void activateColumns() {
    for (int k = 0; k < solver.count && !renewed; k++) {
      int at = set.position(solver.ids[k]);
      // The screen has evicted it.
      renewed = at < 0;
      if (at >= set.active) {
        set.upgrade(solver.ids[k]);
      }
    }
  }

  @Override
  public Step minimize(HaltingRule goal, boolean continued) {
    solver.load(set, renewed, curvature.roots, curvature.constant);
    renewed = false;
    for (int i = 0; i < residual.length; i++) {
      residual[i] = set.residual[i] / curvature.roots[i];
    }
    solver.aimAt(goal);
    job.effort()
        .asOneIteration(
            () -> {
              boolean solved = false;
              for (int round = 0; round < MOST_ROUNDS && !solved; round++) {
                solved = solver.improve(residual);
              }
            });
    double interceptPull = set.interceptCorrelation();
    double interceptChange = interceptPull / curvature.total;
    double[] beta = new double[set.active];
    double slope = 0;
    for (int k = 0; k < solver.count; k++) {
      int at = set.position(solver.ids[k]);
      double change = solver.beta[k] - set.beta[at];
      beta[at] = solver.beta[k];
      interceptChange -= solver.mean(k) * change;
      slope += (solver.subgradient(k) - set.correlation[at]) * change;
    }
    double total = slope - interceptChange * interceptPull;
    return new Step(beta, interceptChange, () -> total);
  }
}
