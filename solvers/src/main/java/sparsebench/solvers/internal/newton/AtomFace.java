package sparsebench.solvers.internal.newton;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.kernel.Entrywise;
import sparsebench.solvers.internal.norm.Atom;

/**
 * A face as its atoms, which are the columns of a matrix D with β = Dt and t ≥ 0. Vectors over it
 * have an entry for each atom, and a last one for the intercept. Immutable.
 */
final class AtomFace {
  final List<Atom> atoms;
  final int size;

  /** The columns of X in some atom. If no atoms share or join columns, they are in their order. */
  final int[] columns;

  final double[] costs;

  // D by compressed columns, whose rows are positions in the columns above.
  private final int[] starts;
  private final int[] positions;
  private final double[] signs;

  /** {@code scratch} has a zero for each column of X, and is left so. */
  AtomFace(List<Atom> atoms, int[] scratch) {
    this.atoms = atoms;
    size = atoms.size();
    costs = new double[size];
    starts = new int[size + 1];
    for (int a = 0; a < size; a++) {
      starts[a + 1] = starts[a] + atoms.get(a).columns.length;
      costs[a] = atoms.get(a).cost;
    }
    positions = new int[starts[size]];
    signs = new double[positions.length];
    int[] distinct = new int[Math.min(positions.length, scratch.length)];
    int count = 0;
    for (int a = 0; a < size; a++) {
      Atom atom = atoms.get(a);
      for (int m = 0; m < atom.columns.length; m++) {
        if (scratch[atom.columns[m]] == 0) {
          distinct[count++] = atom.columns[m];
          scratch[atom.columns[m]] = count;
        }
        positions[starts[a] + m] = scratch[atom.columns[m]] - 1;
        signs[starts[a] + m] = atom.signs[m];
      }
    }
    columns = Arrays.copyOf(distinct, count);
    for (int j : columns) {
      scratch[j] = 0;
    }
  }

  /** Whether each atom is a column of its own. */
  boolean isPlain() {
    return positions.length == size && columns.length == size;
  }

  /** Those of these columns that are in no atom; {@code scratch} as above. */
  int[] without(int[] ids, int[] scratch) {
    for (int j : columns) {
      scratch[j] = 1;
    }
    int[] others = new int[ids.length];
    int count = 0;
    for (int j : ids) {
      others[count] = j;
      count += 1 - scratch[j];
    }
    for (int j : columns) {
      scratch[j] = 0;
    }
    return Arrays.copyOf(others, count);
  }

  /** Dt. Columns in the same atoms get the same sum, so that ties in β are exact. */
  SparseVector times(double[] t) {
    if (isPlain()) {
      return new SparseVector(columns, Entrywise.product(signs, t));
    }
    double[] values = new double[columns.length];
    for (int a = 0; a < size; a++) {
      for (int m = starts[a]; m < starts[a + 1]; m++) {
        values[positions[m]] += signs[m] * t[a];
      }
    }
    return new SparseVector(columns, values);
  }

  /** Dᵀv for v over the columns, with zero for the intercept. */
  double[] along(double[] v) {
    return sums(signs, v);
  }

  /** The sum of v over each atom's columns. */
  double[] totals(double[] v) {
    return sums(Entrywise.product(signs, signs), v);
  }

  private double[] sums(double[] factors, double[] v) {
    if (isPlain()) {
      return Arrays.copyOf(Entrywise.product(factors, v), size + 1);
    }
    double[] out = new double[size + 1];
    for (int a = 0; a < size; a++) {
      for (int m = starts[a]; m < starts[a + 1]; m++) {
        out[a] += factors[m] * v[positions[m]];
      }
    }
    return out;
  }

  /** A vector over another face, whose entry i is {@code source[i]} of v, or zero for −1. */
  static double[] reindex(double[] v, int[] source) {
    double[] out = new double[source.length];
    for (int i = 0; i < out.length; i++) {
      out[i] = source[i] < 0 ? 0 : v[source[i]];
    }
    return out;
  }
}
