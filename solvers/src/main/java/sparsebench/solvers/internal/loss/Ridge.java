package sparsebench.solvers.internal.loss;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Kernels;

/** The term ½λ₂βᵀSβ, where a null {@code structure} stands for S = I. */
@SuppressWarnings("ArrayRecordComponent")
public record Ridge(double lambda2, double @Nullable [][] structure) {
  /** Whether λ₂S is a multiple of I, zero included. */
  public boolean isDiagonal() {
    return structure == null || lambda2 == 0;
  }

  /** An entry of λ₂S. */
  public double entry(int i, int j) {
    return structure != null ? lambda2 * structure[i][j] : i == j ? lambda2 : 0;
  }

  /** Adds λ₂S to the rows and columns [first, count) of the Gram matrix of the columns ids. */
  public void addTo(double[][] gram, int[] ids, int first, int count) {
    for (int r = first; r < count; r++) {
      for (int i = isDiagonal() ? r : 0; i <= r; i++) {
        gram[r][i] += entry(ids[r], ids[i]);
        gram[i][r] = gram[r][i];
      }
    }
  }

  /** λ₂vᵀSv. */
  public double along(SparseVector v) {
    if (isDiagonal()) {
      return lambda2 > 0 ? lambda2 * Kernels.best().dot(v.values, v.values, v.size()) : 0;
    }
    double sum = 0;
    for (int a = 0; a < v.size(); a++) {
      for (int b = 0; b < v.size() && v.values[a] != 0; b++) {
        sum += v.values[a] * entry(v.ids[a], v.ids[b]) * v.values[b];
      }
    }
    return Math.max(0, sum);
  }

  /**
   * Subtracts the entries [from, to) of λ₂Sv from {@code out}. Both are by position in {@code ids},
   * and v is zero from {@code used} on.
   */
  public void subtractTimes(int[] ids, double[] v, int used, int from, int to, double[] out) {
    for (int i = from; i < to && lambda2 > 0; i++) {
      if (structure == null) {
        out[i] -= lambda2 * v[i];
        continue;
      }
      double[] row = structure[ids[i]];
      for (int a = 0; a < used; a++) {
        out[i] -= lambda2 * row[ids[a]] * v[a];
      }
    }
  }

  /** The term on these columns. */
  public Ridge on(int[] ids) {
    if (isDiagonal()) {
      return new Ridge(lambda2, null);
    }
    double[][] block = new double[ids.length][ids.length];
    for (int a = 0; a < ids.length; a++) {
      for (int b = 0; b < ids.length; b++) {
        block[a][b] = entry(ids[a], ids[b]);
      }
    }
    return new Ridge(1, block);
  }

  /** Subtracts λ₂Sβ from {@code out}. */
  public void subtractTimes(SparseVector beta, double[] out) {
    for (int k = 0; k < beta.size() && lambda2 > 0; k++) {
      if (structure == null) {
        out[beta.ids[k]] -= lambda2 * beta.values[k];
      } else {
        Kernels.best()
            .addScaled(-lambda2 * beta.values[k], structure[beta.ids[k]], out, structure.length);
      }
    }
  }
}
