package sparsebench.solvers.internal.dual;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Norm;

/**
 * Solves the elastic net on some candidate columns for the residual r, which has n entries however
 * large the support is.
 *
 * <p>With λ₂ &gt; 0, β = soft(Xᵀr, λ₁w)/λ₂, and r minimizes the convex, piecewise quadratic ½‖r‖² −
 * yᵀr + ½λ₂‖β‖². On the piece where the columns A have the signs s, the minimizer solves (λ₂I +
 * X_A·X_Aᵀ)r = λ₂y + λ₁X_A(w·s). Newton's method ends when that r lies on its own piece.
 */
final class ResidualNewton {
  private static final int MOST_STEPS = 60;
  private static final int BISECTIONS = 12;
  private static final int MOST_CORRECTIONS = 3;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final int rows;
  private final double lambda2;
  private final double[] weights;
  private final RowSystem system;

  /** By column of X: s_j on A, and zero elsewhere. */
  private final double[] sign;

  /** −X_A(w·s). */
  private final double[] minusPull;

  private final double[] residual;
  private int[] candidates = {};

  // By candidate: x_jᵀr at the present r, and at the minimizer of the piece.
  private double[] correlation = {};
  private double[] ahead = {};

  /** Starts on the piece of these coefficients. */
  ResidualNewton(Job job, SparseVector start) {
    this.job = job;
    rows = job.rows();
    lambda2 = job.loss().ridge().lambda2();
    weights = job.all().weight;
    system = new RowSystem(job);
    sign = new double[job.columns()];
    minusPull = new double[rows];
    residual = new double[rows];
    job.loss().residual(start, residual);
    choose(start.ids);
    moveToPiece(k -> Math.signum(start.values[k]));
  }

  boolean isActive(int column) {
    return sign[column] != 0;
  }

  /** Sets the candidates, which must include the active columns. */
  void choose(int[] columns) {
    candidates = columns;
    correlation = new double[columns.length];
    ahead = new double[columns.length];
  }

  /** β on the candidates, with y − Xβ written to {@code out}; nothing if Newton's method fails. */
  Optional<SparseVector> solve(double lambda, double[] out) {
    double[] next = residual.clone();
    double[] right = new double[rows];
    for (int step = 0; step < MOST_STEPS && !job.effort().isSpent(); step++) {
      job.effort().countIteration();
      Arrays.setAll(right, i -> lambda2 * job.loss().response()[i] - lambda * minusPull[i]);
      system.solve(right, next);
      job.x().transposeTimes(candidates, candidates.length, next, ahead);
      // The first piece is the last penalty's, which only gives a good place to start.
      boolean done = isOnPiece(lambda, Math.sqrt(kernels.dot(next, next, rows)));
      double length = done || step == 0 ? 1 : searchLine(lambda, next);
      blend(residual, next, length);
      blend(correlation, ahead, length);
      if (done) {
        return Optional.of(coefficients(lambda, out));
      }
      moveToPiece(k -> Math.signum(shrink(correlation[k], lambda, k)));
    }
    return Optional.empty();
  }

  private boolean isOnPiece(double lambda, double residualNorm) {
    double[] lengths = job.all().length;
    for (int k = 0; k < candidates.length; k++) {
      int j = candidates[k];
      double penalty = lambda * weights[j];
      double miss = sign[j] == 0 ? Math.abs(ahead[k]) - penalty : penalty - sign[j] * ahead[k];
      if (!(miss <= 4 * Math.ulp(1.0) * residualNorm * lengths[j])
          && (sign[j] == 0 || penalty > 0)) {
        return false;
      }
    }
    return true;
  }

  /** How far towards {@code next} the objective falls, by bisection on its rising slope. */
  private double searchLine(double lambda, double[] next) {
    double start = 0;
    double curvature = 0;
    for (int i = 0; i < rows; i++) {
      start += (next[i] - residual[i]) * (residual[i] - job.loss().response()[i]);
      curvature += (next[i] - residual[i]) * (next[i] - residual[i]);
    }
    double low = 0;
    double high = 1;
    for (int round = 0; round < BISECTIONS && high - low > high / 16; round++) {
      double t = (low + high) / 2;
      double slope = lambda2 * (start + t * curvature);
      for (int k = 0; k < candidates.length; k++) {
        double change = ahead[k] - correlation[k];
        slope += change * shrink(correlation[k] + t * change, lambda, k);
      }
      if (slope < 0) {
        low = t;
      } else {
        high = t;
      }
    }
    // Just past the least point, so that the step is sure to reach another piece.
    return high;
  }

  private double shrink(double value, double lambda, int candidate) {
    return Norm.softThreshold(value, lambda * weights[candidates[candidate]]);
  }

  private static void blend(double[] from, double[] to, double share) {
    for (int i = 0; i < from.length; i++) {
      from[i] = to[i] + (1 - share) * (from[i] - to[i]);
    }
  }

  private void moveToPiece(IntToDoubleFunction signOfCandidate) {
    int[] changed =
        IntStream.range(0, candidates.length)
            .filter(k -> signOfCandidate.applyAsDouble(k) != sign[candidates[k]])
            .toArray();
    double[] joins = new double[changed.length];
    double[] pulls = new double[changed.length];
    for (int m = 0; m < changed.length; m++) {
      double wanted = signOfCandidate.applyAsDouble(changed[m]);
      int j = candidates[changed[m]];
      joins[m] = Math.abs(wanted) - Math.abs(sign[j]);
      pulls[m] = weights[j] * (wanted - sign[j]);
      sign[j] = wanted;
      changed[m] = j;
    }
    system.update(SparseVector.of(changed, joins, changed.length));
    job.x().subtractTimes(SparseVector.of(changed, pulls, changed.length), minusPull);
  }

  /**
   * Dividing by λ₂ magnifies the rounding in r. It shows as a difference e between y − Xβ and r,
   * which adding X_Aᵀ(λ₂I + X_A·X_Aᵀ)⁻¹e to β takes back.
   */
  private SparseVector coefficients(double lambda, double[] out) {
    double[] values = new double[candidates.length];
    double mass = job.loss().responseNorm();
    for (int k = 0; k < values.length; k++) {
      int j = candidates[k];
      values[k] = sign[j] == 0 ? 0 : (correlation[k] - sign[j] * lambda * weights[j]) / lambda2;
      mass += Math.abs(values[k]) * job.all().length[j];
    }
    double[] error = new double[rows];
    for (int round = 0; ; round++) {
      for (int k = 0; k < values.length; k++) {
        boolean wrongSide = sign[candidates[k]] * values[k] < 0;
        values[k] = wrongSide && lambda * weights[candidates[k]] > 0 ? 0 : values[k];
      }
      SparseVector beta = SparseVector.of(candidates, values, values.length);
      job.loss().residual(beta, out);
      Arrays.setAll(error, i -> out[i] - residual[i]);
      if (round == MOST_CORRECTIONS
          || Math.sqrt(kernels.dot(error, error, rows)) <= 4 * Math.ulp(mass)) {
        return beta;
      }
      double[] correction = new double[rows];
      system.solve(error, correction);
      kernels.addScaled(lambda2, correction, residual, rows);
      job.x().transposeTimes(candidates, candidates.length, correction, ahead);
      for (int k = 0; k < values.length; k++) {
        values[k] += Math.abs(sign[candidates[k]]) * ahead[k];
      }
    }
  }
}
