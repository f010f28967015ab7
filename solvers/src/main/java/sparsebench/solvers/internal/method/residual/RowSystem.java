package sparsebench.solvers.internal.method.residual;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.CholeskyFactor;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;

/**
 * The n × n matrix M = λ₂I + X_A·X_Aᵀ, as the columns A come and go. Its lower half is stored.
 *
 * <p>A few changes among many columns move M little, so a Cholesky factor of an earlier M is kept
 * as the preconditioner of conjugate gradients. It is renewed when they have grown slow.
 */
final class RowSystem {
  // A new factor saves more than it costs after this many steps in one solve, or in all.
  private static final int MOST_STEPS = 14;
  private static final int STALE_STEPS = 60;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final int rows;
  private final double[][] matrix;
  private final double[] remainder;
  private final double[] preconditioned;
  private final double[] direction;
  private final double[] image;
  private final double[] negated;
  private @Nullable CholeskyFactor factor;
  private int stepsOnFactor;

  RowSystem(Job job) {
    this.job = job;
    rows = job.rows();
    matrix = new double[Kernels.padded(rows)][];
    Arrays.setAll(matrix, i -> new double[Kernels.padded(i + 1)]);
    for (int i = 0; i < rows; i++) {
      matrix[i][i] = job.ridge().lambda2();
    }
    remainder = new double[rows];
    preconditioned = new double[rows];
    direction = new double[rows];
    image = new double[rows];
    negated = new double[rows];
  }

  /** Adds the columns whose value is 1, and removes those whose value is −1. */
  void update(SparseVector changes) {
    job.x().addOuterProducts(changes, matrix);
  }

  /**
   * Improves the guess {@code r} until ‖b − M·r‖ is at most this share of ‖b‖, or only rounding.
   */
  void solve(double[] b, double[] r, double share) {
    double goal = Math.pow(Math.max(share, 4 * Math.ulp(1.0)), 2) * kernels.dot(b, b, rows);
    if (factor == null || stepsOnFactor > STALE_STEPS || !iterate(factor, b, r, goal)) {
      factor = CholeskyFactor.of(matrix, rows);
      job.effort().countFactorUpdates(rows);
      stepsOnFactor = 0;
      iterate(factor, b, r, goal);
    }
  }

  /** vᵀMv. */
  double squaredNorm(double[] v) {
    multiply(v, image);
    return kernels.dot(v, image, rows);
  }

  /** Whether it converged in time. */
  private boolean iterate(CholeskyFactor preconditioner, double[] b, double[] r, double goal) {
    multiply(r, remainder);
    Arrays.setAll(remainder, i -> b[i] - remainder[i]);

    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; kernels.dot(remainder, remainder, rows) > goal; step++) {
      if (step == MOST_STEPS) {
        return false;
      }
      stepsOnFactor++;
      preconditioner.solve(remainder, preconditioned);
      double size = kernels.dot(remainder, preconditioned, rows);
      kernels.addScaled(size / previous, direction, preconditioned, rows);
      System.arraycopy(preconditioned, 0, direction, 0, rows);
      multiply(direction, image);
      double length = size / kernels.dot(direction, image, rows);
      kernels.addScaled(length, direction, r, rows);
      kernels.addScaled(-length, image, remainder, rows);
      previous = size;
    }
    return true;
  }

  private void multiply(double[] v, double[] out) {
    // Each panel of rows also stands for its mirror image, while it is in the cache.
    for (int from = 0; from < rows; from += Kernels.PANEL) {
      int to = Math.min(rows, from + Kernels.PANEL);
      kernels.dots(matrix, from, to, v, to, out);
      for (int i = from; i < to; i++) {
        negated[i] = -v[i];
      }
      kernels.subtractCombination(matrix, from, to, negated, out, from);
    }
    job.effort().countProducts(rows, rows);
  }
}
