package sparsebench.solvers.internal.certify;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.model.Conditioning;
import sparsebench.solvers.internal.model.Curvature;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.PreciseFace;

/** The smooth part for any {@link RowLoss}, from a draft's fit and residual. */
final class RowFit implements SmoothPart {
  /** The Gram matrix and factor of more columns than this take about a gigabyte. */
  private static final int MOST_PINNED = 8192;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final RowLoss rows;
  private final Draft draft;
  private final double loss;
  private final double ridge;
  private final double noise;
  private final double interceptCorrelation;

  RowFit(Job job, Draft draft) {
    this.job = job;
    this.draft = draft;
    rows = job.loss();
    loss = rows.value(draft.fit);
    SparseVector beta = draft.beta;
    ridge = job.ridge().along(beta) / 2;
    double ridgeSquares = 0;
    for (int k = 0; k < beta.size() && ridge > 0; k++) {
      ridgeSquares += job.ridge().entry(beta.ids[k], beta.ids[k]) * beta.values[k] * beta.values[k];
    }
    noise =
        SmoothPart.rounding(job.rows() + beta.size())
            * (Entrywise.length(draft.residual) + Math.sqrt(ridgeSquares));
    interceptCorrelation = Math.abs(Entrywise.sumOverRows(rows.interceptColumn(), draft.residual));
  }

  @Override
  public double value() {
    return loss + ridge;
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public boolean interceptHolds(HaltingRule rule) {
    return interceptCorrelation <= rule.noise() * rows.interceptLength();
  }

  @Override
  public Refit refit(int[] ids, double[] misses, boolean atFullRank) {
    double interceptMiss = interceptCorrelation + noise * rows.interceptLength();
    double lambda2 = job.ridge().lambda2();
    if (ids.length > 0 && !job.ridge().isUniformOn(ids)) {
      int most = atFullRank ? Math.min(job.rows(), PreciseFace.MOST_ATOMS) : MOST_PINNED;
      return ids.length > most
          ? Refit.ofLength(Double.POSITIVE_INFINITY)
          : ofColumns(ids, misses, interceptMiss, atFullRank);
    }
    Refit intercept = ofIntercept(interceptMiss);
    // The ridge's part of the dual point can move for each column alone, with no effect on others.
    double squares = 0;
    for (int k = 0; k < ids.length; k++) {
      squares +=
          Math.pow(misses[k] + intercept.correlationChange() * job.all().length[ids[k]], 2)
              / lambda2;
    }
    return new Refit(
        intercept.length() + Math.sqrt(squares),
        intercept.linearChange(),
        intercept.correlationChange());
  }

  private Refit ofIntercept(double miss) {
    double[] constant = rows.interceptColumn();
    double[] weighted = Entrywise.product(constant, rows.curvature(draft.fit));
    double total = kernels.dot(weighted, constant, constant.length);
    double step = miss > 0 ? miss / total : 0;
    return new Refit(step * Math.sqrt(total), step, step * Entrywise.length(weighted));
  }

  /**
   * By the conditioning of Newton's model on these columns. They are centred there, so the step is
   * the intercept's own plus one at right angles to it.
   *
   * <p>A row whose residual is under the rounding of the others' could not take its share of a
   * step. The dual point is zero there instead, which adds that row's loss to the gap.
   */
  private Refit ofColumns(int[] ids, double[] misses, double usualMiss, boolean atFullRank) {
    double[] values = rows.curvature(draft.fit);
    double[] constant = rows.interceptColumn();
    double negligible = Math.ulp(1.0) * Entrywise.length(draft.residual);
    double[] dropped = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(draft.residual[i]) <= Math.min(negligible, Math.ulp(constant[i]))) {
        dropped[i] = draft.residual[i];
        values[i] = 0;
      }
    }
    double droppedLength = Entrywise.length(dropped);
    double droppedLoss = 2 * kernels.dotMagnitudes(constant, dropped, dropped.length);
    double interceptMiss = usualMiss + droppedLoss;
    Refit intercept = ofIntercept(interceptMiss);
    Curvature curvature = new Curvature(job, values);
    DesignMatrix x = curvature.model(ids);
    LeastSquares model = new LeastSquares(x, curvature.roots, job.ridge().on(ids));
    double[] lengths = model.lengths();
    // A column that is constant on the other rows has its correlation from the intercept's. One
    // that has more only seems constant, as rows that are fitted very badly have no curvature.
    IntPredicate isConstant =
        k -> lengths[k] <= 8 * Math.ulp(curvature.mean(ids[k])) * Math.sqrt(curvature.total);
    int[] varying = IntStream.range(0, ids.length).filter(isConstant.negate()).toArray();
    for (int k : IntStream.range(0, ids.length).filter(isConstant).toArray()) {
      double explained = Math.abs(curvature.mean(ids[k])) * interceptMiss;
      if (misses[k] > explained + (droppedLength + 4 * noise) * job.all().length[ids[k]]) {
        return Refit.ofLength(Double.POSITIVE_INFINITY);
      }
    }
    double inverseNorm =
        atFullRank && varying.length < ids.length
            ? Double.POSITIVE_INFINITY
            : new Conditioning(x, model, varying, null).inverseNorm(atFullRank);
    double[] column = new double[job.rows()];
    double gradient = 0;
    double rowLength = 0;
    for (int k : varying) {
      job.x().column(ids[k], column);
      double mean = Math.abs(curvature.mean(ids[k]));
      double length = job.all().length[ids[k]];
      // Its own rounding is far below the usual if it acts only on rows that are fitted well.
      double own =
          4
              * SmoothPart.rounding(job.rows())
              * Entrywise.length(Entrywise.product(column, draft.residual));
      double miss = misses[k] - (ridge > 0 ? 0 : Math.max(0, noise * length - own));
      gradient += Math.pow((miss + droppedLength * length + mean * interceptMiss) / lengths[k], 2);
      rowLength += Math.pow((rows.linearChange(column) + mean) / lengths[k], 2);
    }
    double length = inverseNorm * Math.sqrt(gradient);
    double largestRoot =
        job.ridge().lambda2() > 0 ? 1 : kernels.largestMagnitude(curvature.roots, job.rows());
    return new Refit(
        Math.hypot(intercept.length(), length) + Math.sqrt(droppedLoss),
        intercept.linearChange() + length * inverseNorm * Math.sqrt(rowLength),
        intercept.correlationChange() + length * largestRoot + droppedLength);
  }

  /**
   * The dual point is written as a mixture of one that is only scaled and one that is only
   * refitted, so by convexity its gap is at most the same mixture of theirs.
   */
  @Override
  public double conjugateGap(double alpha, Refit refit) {
    if (!(refit.linearChange() < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    // The computed fit is a little off, which moves the residual as a refit does.
    double length =
        refit.length()
            + Math.ulp(job.termLengths(draft.beta, draft.intercept))
                * Math.sqrt(rows.mostCurvature(draft.residual));
    double best = length / (length + (1 - alpha) * Math.sqrt(value()) + Double.MIN_NORMAL);
    double refitted = Math.min(alpha, Math.max(refit.linearChange(), best));
    double shrink = refitted < 1 ? Math.min(1, (1 - alpha) / (1 - refitted)) : 0;
    return (1 - refitted) * (rows.conjugateGap(draft.fit, loss, shrink) + shrink * shrink * ridge)
        + (length > 0 ? length * length / refitted : 0);
  }
}
