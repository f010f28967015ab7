package sparsebench.solvers.internal.method.residual;

import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.method.AllColumns;
import sparsebench.solvers.internal.method.Method.Reached;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * Ridge regression (λ₁ = 0) as β = Xᵀ(XXᵀ + λ₂I)⁻¹y. Every column is active there, so a factor
 * would be p × p.
 */
public final class WideRidge extends AllColumns {
  public WideRidge(Job job) {
    super(job, job.columns());
  }

  @Override
  public Reached solve(HaltingRule goal, List<Atom> entering) {
    RowSystem system = new RowSystem(job);
    system.update(new SparseVector(id, Entrywise.filled(size, 1)));
    double[] dual = new double[job.rows()];
    system.solve(job.squares().response(), dual, 0);
    job.effort().countIteration();
    job.x().transposeTimes(new double[][] {dual}, new double[][] {beta});
    job.squares().correlation(coefficients(), correlation);
    return Reached.END;
  }
}
