package sparsebench.solvers.internal.model;

import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.RowLoss;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.Norm;

/**
 * The parts of one call of a solver.
 *
 * @param squares least squares on the residual at β = 0. For the squared loss that is the smooth
 *     part of J; for any other it still has the right ridge, lengths and correlation at zero
 * @param means what was taken off each column of the caller's X, or empty if nothing was
 * @param all every column of X, in order
 */
@SuppressWarnings("ArrayRecordComponent")
public record Job(
    DesignMatrix x,
    RowLoss loss,
    LeastSquares squares,
    double[] means,
    Norm norm,
    Columns all,
    FreeColumns free,
    Tolerance tolerance,
    Effort effort,
    Settings settings) {

  public static Job of(
      DesignMatrix x,
      RowLoss loss,
      double[] means,
      Ridge ridge,
      Norm norm,
      Effort effort,
      Settings settings,
      boolean exact) {
    LeastSquares squares = new LeastSquares(x, loss.nullResidual(), ridge);
    Columns all = new Columns();
    all.id = new int[x.columns()];
    for (int j = 0; j < all.id.length; j++) {
      all.id[j] = j;
    }
    all.length = squares.lengths();
    all.weight = norm.weights();
    return new Job(
        x,
        loss,
        squares,
        means,
        norm,
        all,
        new FreeColumns(x, squares, all),
        Tolerance.of(settings, exact, squares),
        effort,
        settings);
  }

  public Job withTolerance(Tolerance value) {
    return new Job(x, loss, squares, means, norm, all, free, value, effort, settings);
  }

  public int rows() {
    return x.rows();
  }

  public int columns() {
    return all.id.length;
  }

  public Ridge ridge() {
    return squares.ridge();
  }

  /** Writes the fit Xβ + intercept·u, where u is the loss's {@link RowLoss#interceptColumn}. */
  public void fit(SparseVector beta, double intercept, double[] out) {
    double[] constant = loss.interceptColumn();
    Arrays.fill(out, 0);
    Kernels.best().addScaled(-intercept, constant, out, constant.length);
    x.subtractTimes(beta, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = -out[i];
    }
  }

  /** Σ|β_j|·length_j with the intercept's term: the fit's rounding is proportional to it. */
  public double termLengths(SparseVector beta, double intercept) {
    double sum = Math.abs(intercept) * loss.interceptLength();
    for (int k = 0; k < beta.size(); k++) {
      sum += all.length[beta.ids[k]] * Math.abs(beta.values[k]);
    }
    return sum;
  }

  /** The point that goes with the caller's X, and has the work done since the last one. */
  public PathPoint point(
      double lambda,
      SparseVector beta,
      double intercept,
      double objective,
      double gap,
      Status status) {
    double shift = 0;
    for (int k = 0; k < beta.size() && means.length > 0; k++) {
      shift += means[beta.ids[k]] * beta.values[k];
    }
    PathPoint point =
        PathPoint.of(
            lambda, columns(), beta.ids, beta.values, objective, gap, status, effort.take());
    return intercept == shift ? point : point.withIntercept(intercept - shift);
  }
}
