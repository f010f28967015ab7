package sparsebench.solvers.internal.newton;

import sparsebench.solvers.Penalty;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.matrix.DenseMatrix;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Bounds on the Newton step that would give the intercept and some columns exactly the correlation
 * that a dual point needs there. The step is never taken; the gap allows for it.
 *
 * @param length its length in the Hessian's metric
 * @param reach its {@link RowLoss#reach}; from 1 on, the dual point may not exist
 * @param spill how far it moves another column's correlation, per unit of that column's length
 */
record Refit(double length, double reach, double spill) {
  private static final Refit NONE = new Refit(0, 0, 0);
  private static final Refit UNKNOWN =
      new Refit(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * The step for these columns.
   *
   * @param misses by how much each one's correlation may be off
   * @param noise the rounding of the intercept's, per unit length
   * @param atFullRank whether dependent columns may need correlations that contradict each other
   */
  static Refit of(Iterate iterate, int[] ids, double[] misses, double noise, boolean atFullRank) {
    double pull = Math.abs(iterate.interceptCorrelation()) + noise * iterate.constantLength;
    boolean byRidge = iterate.ridge.lambda2() > 0 && iterate.ridge.isDiagonal();
    if (ids.length > 0 && !byRidge) {
      return ofColumns(iterate, ids, misses, pull, atFullRank);
    }
    // The ridge's part of the dual point can move for each column alone, with no effect on others.
    Refit intercept = iterate.constant.length > 0 ? ofIntercept(iterate, pull) : NONE;
    double squares = 0;
    for (int k = 0; k < ids.length; k++) {
      squares +=
          Math.pow(misses[k] + intercept.spill * iterate.job.all().length[ids[k]], 2)
              / iterate.ridge.lambda2();
    }
    return new Refit(intercept.length + Math.sqrt(squares), intercept.reach, intercept.spill);
  }

  private static Refit ofIntercept(Iterate iterate, double pull) {
    double[] bent = Entrywise.product(iterate.loss.curvature(iterate.fit), iterate.constant);
    double total = Kernels.best().dot(bent, iterate.constant, bent.length);
    double step = pull / total;
    return new Refit(step * Math.sqrt(total), step, step * iterate.length(bent));
  }

  /** By the conditioning of Newton's model on these columns and the intercept's. */
  private static Refit ofColumns(
      Iterate iterate, int[] ids, double[] misses, double pull, boolean atFullRank) {
    Job job = iterate.job;
    int spare = iterate.constant.length > 0 ? 1 : 0;
    int count = ids.length + spare;
    if (4.0 * Double.BYTES * count * Math.max(count, job.rows())
        > (double) Runtime.getRuntime().maxMemory()) {
      return UNKNOWN;
    }
    double[] roots = Entrywise.root(iterate.loss.curvature(iterate.fit));
    double[][] columns = new double[count][];
    double[] reaches = new double[count];
    double[] column = new double[job.rows()];
    for (int k = 0; k < count; k++) {
      if (k < ids.length) {
        job.x().column(ids[k], column);
      } else {
        column = iterate.constant;
      }
      reaches[k] = iterate.loss.reach(column);
      columns[k] = Entrywise.product(roots, column);
    }
    Job model =
        Job.of(
            new DenseMatrix(columns, job.effort()),
            roots,
            iterate.ridge.on(ids, spare),
            Norm.of(Penalty.elasticNet(), count),
            job.effort(),
            job.settings(),
            true);
    double inverseNorm = model.free().under(HaltingRule.freeBelow(0, 0)).inverseNorm(atFullRank);
    double gradient = 0;
    double rowLength = 0;
    for (int k = 0; k < count; k++) {
      double length = model.all().length[k];
      gradient += Math.pow((k < ids.length ? misses[k] : pull) / length, 2);
      rowLength += Math.pow(reaches[k] / length, 2);
    }
    double length = inverseNorm * Math.sqrt(gradient);
    double most =
        iterate.ridge.lambda2() > 0 ? 1 : Kernels.best().largestMagnitude(roots, roots.length);
    return new Refit(length, length * inverseNorm * Math.sqrt(rowLength), length * most);
  }
}
