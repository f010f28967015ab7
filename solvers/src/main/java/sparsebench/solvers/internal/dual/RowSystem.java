package sparsebench.solvers.internal.dual;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;

/**
 * The n × n matrix M = λ₂I + X_A·X_Aᵀ, as the columns A come and go.
 *
 * <p>A few changes among many columns move M little, so a Cholesky factor of an earlier M is kept
 * as the preconditioner of conjugate gradients. It is renewed when they have grown slow.
 */
public final class RowSystem {
  /** About where a new factor starts to save more steps than it costs. */
  private static final int MOST_STEPS = 14;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final int rows;
  private final double[][] matrix;
  private final double[] remainder;
  private final double[] preconditioned;
  private final double[] direction;
  private final double[] image;
  private @Nullable CholeskyFactor factor;

  public RowSystem(Job job) {
    this.job = job;
    rows = job.rows();
    matrix = new double[rows][rows];
    for (int i = 0; i < rows; i++) {
      matrix[i][i] = job.loss().ridge().lambda2();
    }
    remainder = new double[rows];
    preconditioned = new double[rows];
    direction = new double[rows];
    image = new double[rows];
  }

  /** Adds the columns whose value is 1, and removes those whose value is −1. */
  public void update(SparseVector changes) {
    job.x().addOuterProducts(changes, matrix);
  }

  /** Improves the guess {@code r} until M·r = b to rounding. */
  public void solve(double[] b, double[] r) {
    if (factor == null || !iterate(factor, b, r)) {
      factor = factorize();
      iterate(factor, b, r);
    }
  }

  /** Whether it converged in time. */
  private boolean iterate(CholeskyFactor preconditioner, double[] b, double[] r) {
    multiply(r, remainder);
    Arrays.setAll(remainder, i -> b[i] - remainder[i]);
    double goal = Math.pow(4 * Math.ulp(1.0), 2) * kernels.dot(b, b, rows);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; kernels.dot(remainder, remainder, rows) > goal; step++) {
      if (step == MOST_STEPS) {
        return false;
      }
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
    kernels.dots(matrix, 0, rows, v, rows, out);
    job.effort().countProducts(rows, rows);
  }

  private CholeskyFactor factorize() {
    CholeskyFactor fresh = new CholeskyFactor();
    for (int i = 0; i < rows; i++) {
      fresh.propose(matrix[i], matrix[i][i], 0, 0);
      fresh.append();
      job.effort().countFactorUpdate();
    }
    return fresh;
  }
}
