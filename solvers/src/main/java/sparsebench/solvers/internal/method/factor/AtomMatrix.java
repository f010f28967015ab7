package sparsebench.solvers.internal.method.factor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.GramSet;

/**
 * The matrix D whose columns are a face's atoms, and its products with vectors over a working set.
 *
 * <p>An atom with many members is also kept dense, for the vector kernels. Dense atoms are indexed
 * by slots of their own, since positions in the working set keep changing.
 */
final class AtomMatrix {
  /**
   * An atom is kept dense from this many members on, if it has this share of the active columns: a
   * vector loop is about that much quicker for each entry.
   */
  private static final int LEAST_DENSE = 16;

  private final Kernels kernels = Kernels.best();
  private final GramSet set;
  private int size;
  private Atom[] atoms = {};

  // Each atom's first member, side by side: all there is to read while no atom has a second.
  private int[] leadColumn = {};
  private double[] leadSign = {};
  private int wideAtoms;

  private double[] @Nullable [] dense = new double[0][];
  private final int columns;
  private int slots;
  private int[] slotOfColumn = {};
  private int[] columnOfSlot = {};
  private double[] bySlot = {};

  AtomMatrix(GramSet set, int columns) {
    this.columns = columns;
    this.set = set;
  }

  int size() {
    return size;
  }

  Atom get(int index) {
    return atoms[index];
  }

  /** Whether some atom has more than one column. */
  boolean isWide() {
    return wideAtoms > 0;
  }

  void add(Atom atom) {
    if (size == atoms.length) {
      int capacity = Math.max(64, 2 * size);
      atoms = Arrays.copyOf(atoms, capacity);
      leadColumn = Arrays.copyOf(leadColumn, capacity);
      leadSign = Arrays.copyOf(leadSign, capacity);
      dense = Arrays.copyOf(dense, capacity);
    }
    int members = atom.columns.length;
    wideAtoms += members > 1 ? 1 : 0;

    dense[size] =
        members >= LEAST_DENSE && members * LEAST_DENSE >= set.active ? densify(atom) : null;
    leadColumn[size] = atom.columns[0];
    leadSign[size] = atom.signs[0];
    atoms[size++] = atom;
  }

  void remove(int index) {
    wideAtoms -= atoms[index].columns.length > 1 ? 1 : 0;
    int later = --size - index;
    System.arraycopy(atoms, index + 1, atoms, index, later);
    System.arraycopy(dense, index + 1, dense, index, later);
    System.arraycopy(leadColumn, index + 1, leadColumn, index, later);
    System.arraycopy(leadSign, index + 1, leadSign, index, later);
  }

  /** dᵀv. */
  static double along(GramSet set, Atom atom, double[] v) {
    double sum = 0;
    for (int m = 0; m < atom.columns.length; m++) {
      sum += atom.signs[m] * v[set.position(atom.columns[m])];
    }
    return sum;
  }

  /** Writes factor·Dᵀv. */
  void alongEach(double factor, double[] v, double[] out) {
    if (wideAtoms == 0) {
      for (int i = 0; i < size; i++) {
        out[i] = factor * leadSign[i] * v[set.position(leadColumn[i])];
      }
      return;
    }
    for (int slot = 0; slot < slots; slot++) {
      bySlot[slot] = v[set.position(columnOfSlot[slot])];
    }
    for (int i = 0; i < size; i++) {
      double[] row = dense[i];
      out[i] =
          factor * (row != null ? kernels.dot(row, bySlot, row.length) : along(set, atoms[i], v));
    }
  }

  /** Sets the working set's β to Dt. */
  void writeCoefficients(double[] t) {
    Arrays.fill(set.beta, 0, set.active, 0);
    if (wideAtoms == 0) {
      for (int i = 0; i < size; i++) {
        set.beta[set.position(leadColumn[i])] += leadSign[i] * t[i];
      }
    } else {
      writeWide(t);
    }
    // Atoms of opposite signs may have cancelled on a column, which then left the active set.
    set.upgradeNonZeros();
  }

  /** Columns in the same atoms get the same sum, so that ties in β are exact. */
  private void writeWide(double[] t) {
    Arrays.fill(bySlot, 0);
    for (int i = 0; i < size; i++) {
      double[] row = dense[i];
      if (row != null) {
        kernels.addScaled(t[i], row, bySlot, row.length);
      } else {
        for (int m = 0; m < atoms[i].columns.length; m++) {
          set.beta[set.position(atoms[i].columns[m])] += atoms[i].signs[m] * t[i];
        }
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      set.beta[set.position(columnOfSlot[slot])] += bySlot[slot];
    }
  }

  private double[] densify(Atom atom) {
    if (slots == 0) {
      slotOfColumn = new int[columns];
      Arrays.fill(slotOfColumn, -1);
    }
    if (bySlot.length < slots + atom.columns.length) {
      bySlot = new double[Kernels.padded(2 * slots + atom.columns.length)];
      columnOfSlot = Arrays.copyOf(columnOfSlot, bySlot.length);
    }
    for (int column : atom.columns) {
      if (slotOfColumn[column] < 0) {
        columnOfSlot[slots] = column;
        slotOfColumn[column] = slots++;
      }
    }
    double[] row = new double[Kernels.padded(slots)];
    for (int m = 0; m < atom.columns.length; m++) {
      row[slotOfColumn[atom.columns[m]]] = atom.signs[m];
    }
    return row;
  }
}
