package sparsebench.solvers.internal.loss;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.kernel.Kernels;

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
  void addTo(double[][] gram, int[] ids, int first, int count) {
    for (int r = first; r < count; r++) {
      for (int i = isDiagonal() ? r : 0; i <= r; i++) {
        gram[r][i] += entry(ids[r], ids[i]);
        gram[i][r] = gram[r][i];
      }
    }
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
