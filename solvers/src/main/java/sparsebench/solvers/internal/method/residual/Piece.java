package sparsebench.solvers.internal.method.residual;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.model.Job;

/**
 * The residuals at which the columns A have the signs s. The one that solves the elastic net, if it
 * lies here, has (λ₂I + X_A·X_Aᵀ)r = λ₂y + λ₁X_A(w·s).
 */
final class Piece {
  /** By column of X: s_j on A, and zero elsewhere. */
  final double[] sign;

  final RowSystem system;

  private final Job job;

  /** X_A(w·s). */
  private final double[] signedSum;

  private final double[] right;

  Piece(Job job) {
    this.job = job;
    system = new RowSystem(job);
    sign = new double[job.columns()];
    signedSum = new double[job.rows()];
    right = new double[job.rows()];
  }

  /** Gives the k-th of these columns the sign {@code wanted(k)}. */
  void move(int[] columns, IntToDoubleFunction wanted) {
    int count = columns.length;
    int[] changed = new int[count];
    double[] joins = new double[count];
    double[] falls = new double[count];
    int size = 0;
    for (int k = 0; k < count; k++) {
      int j = columns[k];
      double next = wanted.applyAsDouble(k);
      if (next != sign[j]) {
        changed[size] = j;
        joins[size] = Math.abs(next) - Math.abs(sign[j]);
        falls[size++] = job.all().weight[j] * (sign[j] - next);
        sign[j] = next;
      }
    }
    system.update(SparseVector.of(changed, joins, size));
    job.x().subtractTimes(SparseVector.of(changed, falls, size), signedSum);
  }

  /** Improves the guess {@code r} at the solution, as {@link RowSystem#solve} does. */
  void solve(double lambda, double[] r, double share) {
    double lambda2 = job.ridge().lambda2();
    double[] y = job.squares().response();
    Arrays.setAll(right, i -> lambda2 * y[i] + lambda * signedSum[i]);
    system.solve(right, r, share);
  }

  /** By how much the correlation c of a column is on the wrong side of its penalty. */
  double miss(int column, double c, double lambda) {
    double penalty = lambda * job.all().weight[column];
    if (sign[column] == 0) {
      return job.norm().pull(c) - penalty;
    }
    return needsItsSign(column, lambda) ? penalty - sign[column] * c : 0;
  }

  boolean needsItsSign(int column, double lambda) {
    return lambda * job.all().weight[column] > 0 || job.norm().isNonNegative();
  }

  /** λ₂β_j for this correlation. */
  double shrink(int column, double c, double lambda) {
    return job.norm().shrink(c, lambda * job.all().weight[column]);
  }

  /** λ₂β_j, if the column keeps its sign. */
  double excess(int column, double c, double lambda) {
    return Math.abs(sign[column]) * c - sign[column] * lambda * job.all().weight[column];
  }
}
