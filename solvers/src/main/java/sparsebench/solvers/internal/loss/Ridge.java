package sparsebench.solvers.internal.loss;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * The term ½λ₂βᵀSβ.
 *
 * @param structure S, or null for a diagonal one
 * @param exempt the columns where a diagonal S has 0 and not 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Ridge(double lambda2, double @Nullable [][] structure, BitSet exempt) {
  /** With S, or else I, but for zeros in the rows and columns of the {@code unpenalized}. */
  public static Ridge of(double lambda2, double @Nullable [][] structure, int... unpenalized) {
    BitSet exempt = new BitSet();
    for (int column : unpenalized) {
      exempt.set(column);
    }
    if (structure == null || exempt.isEmpty()) {
      return new Ridge(lambda2, structure, exempt);
    }
    double[][] rest = new double[structure.length][structure.length];
    for (int i = exempt.nextClearBit(0); i < rest.length; i = exempt.nextClearBit(i + 1)) {
      double[] row = structure[i];
      Arrays.setAll(rest[i], j -> exempt.get(j) ? 0 : row[j]);
    }
    return new Ridge(lambda2, rest, exempt);
  }

  /** Whether λ₂S is diagonal, zero included. */
  public boolean isDiagonal() {
    return structure == null || lambda2 == 0;
  }

  /** Whether λ₂S is a positive multiple of I. */
  public boolean isUniform() {
    return lambda2 > 0 && structure == null && exempt.isEmpty();
  }

  /** Whether it is so on these columns. */
  public boolean isUniformOn(int[] ids) {
    return isUniform()
        || (lambda2 > 0 && structure == null && Arrays.stream(ids).noneMatch(exempt::get));
  }

  /** An entry of λ₂S. */
  public double entry(int i, int j) {
    return structure != null ? lambda2 * structure[i][j] : i == j && !exempt.get(i) ? lambda2 : 0;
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
    if (lambda2 == 0 || isUniform()) {
      return lambda2 > 0 ? lambda2 * Kernels.best().dot(v.values, v.values, v.size()) : 0;
    }
    double sum = 0;
    for (int a = 0; a < v.size(); a++) {
      int end = isDiagonal() ? a + 1 : v.size();
      for (int b = isDiagonal() ? a : 0; b < end && v.values[a] != 0; b++) {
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
    if (from == 0 && isUniform()) {
      Kernels.best().addScaled(-lambda2, v, out, to);
      return;
    }
    for (int i = from; i < to && lambda2 > 0; i++) {
      if (structure == null) {
        out[i] -= entry(ids[i], ids[i]) * v[i];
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
      return of(
          lambda2,
          null,
          exempt.isEmpty()
              ? new int[0]
              : IntStream.range(0, ids.length).filter(k -> exempt.get(ids[k])).toArray());
    }
    double[][] block = new double[ids.length][ids.length];
    for (int a = 0; a < ids.length; a++) {
      for (int b = 0; b < ids.length; b++) {
        block[a][b] = entry(ids[a], ids[b]);
      }
    }
    return of(1, block);
  }

  /** Subtracts λ₂Sβ from {@code out}. */
  public void subtractTimes(SparseVector beta, double[] out) {
    for (int k = 0; k < beta.size() && lambda2 > 0; k++) {
      if (structure == null) {
        out[beta.ids[k]] -= entry(beta.ids[k], beta.ids[k]) * beta.values[k];
      } else {
        Kernels.best()
            .addScaled(-lambda2 * beta.values[k], structure[beta.ids[k]], out, structure.length);
      }
    }
  }
}
