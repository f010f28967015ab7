package sparsebench.solvers.internal.newton;

import sparsebench.solvers.Penalty;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.RowLoss;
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
    Refit intercept = ofIntercept(iterate, pull);
    double squares = 0;
    for (int k = 0; k < ids.length; k++) {
      squares +=
          Math.pow(misses[k] + intercept.spill * iterate.job.all().length[ids[k]], 2)
              / iterate.ridge.lambda2();
    }
    return new Refit(intercept.length + Math.sqrt(squares), intercept.reach, intercept.spill);
  }

  private static Refit ofIntercept(Iterate iterate, double pull) {
    if (iterate.constant.length == 0) {
      return NONE;
    }
    double[] bent = Entrywise.product(iterate.loss.curvature(iterate.fit), iterate.constant);
    double total = Kernels.best().dot(bent, iterate.constant, bent.length);
    double step = pull / total;
    return new Refit(step * Math.sqrt(total), step, step * iterate.length(bent));
  }

  /**
   * By the conditioning of Newton's model on these columns. They are centred there, so the step is
   * the intercept's own plus one at right angles to it.
   */
  private static Refit ofColumns(
      Iterate iterate, int[] ids, double[] misses, double pull, boolean atFullRank) {
    Job job = iterate.job;
    // Their Gram matrix and its factor must fit.
    if (4.0 * Double.BYTES * ids.length * ids.length > (double) Runtime.getRuntime().maxMemory()) {
      return UNKNOWN;
    }
    Curvature curvature = new Curvature(iterate);
    double[] roots = curvature.roots;
    Job model =
        Job.of(
            curvature.model(ids),
            roots,
            iterate.ridge.on(ids),
            Norm.of(Penalty.elasticNet(), ids.length),
            job.effort(),
            job.settings(),
            true);
    double inverseNorm = model.free().under(HaltingRule.freeBelow(0, 0)).inverseNorm(atFullRank);
    double[] means = curvature.means(ids);
    double[] column = new double[job.rows()];
    double gradient = 0;
    double rowLength = 0;
    for (int k = 0; k < ids.length; k++) {
      double length = model.all().length[k];
      job.x().column(ids[k], column);
      gradient += Math.pow((misses[k] + Math.abs(means[k]) * pull) / length, 2);
      rowLength += Math.pow((iterate.loss.reach(column) + Math.abs(means[k])) / length, 2);
    }
    Refit intercept = ofIntercept(iterate, pull);
    double length = inverseNorm * Math.sqrt(gradient);
    double most =
        iterate.ridge.lambda2() > 0 ? 1 : Kernels.best().largestMagnitude(roots, roots.length);
    return new Refit(
        Math.hypot(intercept.length, length),
        intercept.reach + length * inverseNorm * Math.sqrt(rowLength),
        intercept.spill + length * most);
  }
}
