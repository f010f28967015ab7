package sparsebench.solvers.internal.inner;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.Job;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.WorkingSet;

/** β as Σ tᵢdᵢ over atoms dᵢ with magnitudes tᵢ ≥ 0, and the Cholesky factor of DᵀHD. */
final class Face {
  /** An atom with less than this share of its squared length outside the others' span. */
  private static final double DEPENDENT = 1e-10;

  private final Job job;
  private final WorkingSet set;
  private final CholeskyFactor factor = new CholeskyFactor();
  private int size;
  private Atom[] atoms = {};
  private double[] magnitude = {};
  private double[] minimizer = {};
  private double[] couplings = {};

  // Each atom's first member, side by side: all there is to read while no atom has a second.
  private int[] leadColumn = {};
  private double[] leadSign = {};
  private int wideAtoms;

  Face(Job job, WorkingSet set) {
    this.job = job;
    this.set = set;
  }

  /** Adds, at magnitude zero, each atom that still descends given those before it. */
  boolean extend(double lambda, List<Atom> entering) {
    int before = size;
    for (Atom atom : entering) {
      boolean dependent = !(propose(atom) > DEPENDENT);
      // A dependent atom pushes another one out, which is only sure to work when it comes alone.
      if (factor.proposedDescent(lambda) > (dependent ? atom.violation / 2 : 0)
          && !(dependent && size > before)) {
        append(atom, 0);
        if (dependent) {
          break;
        }
      }
    }
    return size > before;
  }

  /** Finds the minimizer over the span of the atoms, and returns how far it is below J(0). */
  double minimize(double lambda) {
    return factor.solve(lambda, minimizer);
  }

  /** The atom whose magnitude first reaches zero on the way to the minimizer, or −1. */
  int firstToLeave() {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = size - 1; i >= 0; i--) {
      if (minimizer[i] <= 0 && stepToZero(i) < shortest) {
        shortest = stepToZero(i);
        first = i;
      }
    }
    return first;
  }

  private double stepToZero(int i) {
    return magnitude[i] > 0 ? magnitude[i] / (magnitude[i] - minimizer[i]) : 0;
  }

  /** Moves towards the minimizer until that atom vanishes, and removes it. */
  void backtrack(int leaving) {
    double step = stepToZero(leaving);
    for (int i = 0; i < size; i++) {
      magnitude[i] += step * (minimizer[i] - magnitude[i]);
    }
    remove(leaving);
  }

  /** Moves to the minimizer, and writes it to the working set. */
  void accept(double lambda) {
    System.arraycopy(minimizer, 0, magnitude, 0, size);
    writeCoefficients();
    if (wideAtoms > 0) {
      refine(lambda);
    }
  }

  /** Sums over wide atoms round more than single columns do; one correction takes that back. */
  private void refine(double lambda) {
    set.correlate(0, set.active);
    for (int i = 0; i < size; i++) {
      couplings[i] = along(atoms[i], set.correlation) - lambda * atoms[i].cost;
    }
    factor.solve(couplings, minimizer);
    for (int i = 0; i < size; i++) {
      if (magnitude[i] + minimizer[i] <= 0) {
        return;
      }
    }
    job.kernels.addScaled(1, minimizer, magnitude, size);
    writeCoefficients();
  }

  private void writeCoefficients() {
    Arrays.fill(set.beta, 0, set.active, 0);
    if (wideAtoms == 0) {
      for (int i = 0; i < size; i++) {
        set.beta[set.position(leadColumn[i])] += leadSign[i] * magnitude[i];
      }
      return;
    }
    for (int i = 0; i < size; i++) {
      Atom atom = atoms[i];
      for (int m = 0; m < atom.columns.length; m++) {
        // Atoms of opposite signs may have cancelled on this column, which then left the active
        // set.
        set.upgrade(atom.columns[m]);
        set.beta[set.position(atom.columns[m])] += atom.signs[m] * magnitude[i];
      }
    }
  }

  /** Becomes the face of the working set's β, for a separable norm. */
  void matchCoefficients() {
    boolean[] covered = new boolean[set.active];
    for (int i = size - 1; i >= 0; i--) {
      int position = set.position(leadColumn[i]);
      magnitude[i] = leadSign[i] * set.beta[position];
      if (magnitude[i] > 0) {
        covered[position] = true;
      } else {
        remove(i);
      }
    }
    for (int position = 0; position < covered.length; position++) {
      if (!covered[position]) {
        double value = set.beta[position];
        Atom atom = Atom.single(set.id[position], Math.signum(value), set.weight[position], 0);
        propose(atom);
        append(atom, Math.abs(value));
      }
    }
  }

  private double propose(Atom atom) {
    if (size == atoms.length) {
      grow();
    }
    if (wideAtoms == 0 && atom.columns.length == 1) {
      int position = set.position(atom.columns[0]);
      double sign = atom.signs[0];
      double[] row = set.hessian[position];
      for (int i = 0; i < size; i++) {
        couplings[i] = sign * leadSign[i] * row[set.position(leadColumn[i])];
      }
      return factor.propose(couplings, row[position], sign * set.target[position], atom.cost);
    }
    double[] image = new double[Kernels.padded(set.size)];
    for (int m = 0; m < atom.columns.length; m++) {
      job.kernels.addScaled(
          atom.signs[m], set.hessian[set.position(atom.columns[m])], image, image.length);
    }
    job.effort.dotProducts += atom.columns.length;
    for (int i = 0; i < size; i++) {
      couplings[i] = along(atoms[i], image);
    }
    return factor.propose(couplings, along(atom, image), along(atom, set.target), atom.cost);
  }

  private double along(Atom atom, double[] byPosition) {
    double sum = 0;
    for (int m = 0; m < atom.columns.length; m++) {
      sum += atom.signs[m] * byPosition[set.position(atom.columns[m])];
    }
    return sum;
  }

  private void append(Atom atom, double value) {
    factor.append();
    job.effort.factorUpdates++;
    wideAtoms += atom.columns.length > 1 ? 1 : 0;
    atoms[size] = atom;
    leadColumn[size] = atom.columns[0];
    leadSign[size] = atom.signs[0];
    magnitude[size++] = value;
  }

  private void remove(int index) {
    factor.remove(index);
    job.effort.factorUpdates++;
    wideAtoms -= atoms[index].columns.length > 1 ? 1 : 0;
    size--;
    System.arraycopy(atoms, index + 1, atoms, index, size - index);
    System.arraycopy(leadColumn, index + 1, leadColumn, index, size - index);
    System.arraycopy(leadSign, index + 1, leadSign, index, size - index);
    System.arraycopy(magnitude, index + 1, magnitude, index, size - index);
  }

  private void grow() {
    int capacity = Math.max(64, 2 * size);
    atoms = Arrays.copyOf(atoms, capacity);
    leadColumn = Arrays.copyOf(leadColumn, capacity);
    leadSign = Arrays.copyOf(leadSign, capacity);
    magnitude = Arrays.copyOf(magnitude, capacity);
    minimizer = new double[capacity];
    couplings = new double[capacity];
  }
}
