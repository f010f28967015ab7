package sparsebench.solvers.internal.inner;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.workset.WorkingSet;

/** β as Σ tᵢdᵢ over atoms dᵢ with magnitudes tᵢ ≥ 0, and the Cholesky factor of DᵀHD. */
final class Face implements WorstCase {

  /** From this many atoms on, the factor is too large to read once for each that enters. */
  private static final int LEAST_FOR_PANELS = 128;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final WorkingSet set;
  private final CholeskyFactor factor = new CholeskyFactor();
  private int size;
  private final AtomMatrix atoms;
  private double[] magnitude = {};
  private double[] minimizer = {};
  private double[] couplings = {};

  // The forward solves of the next entering atoms, and the size of the face that they were made on.
  private double[] panel = {};
  private int panelRows;

  Face(Job job, WorkingSet set) {
    this.job = job;
    this.set = set;
    atoms = new AtomMatrix(set, job.columns());
  }

  @Override
  public boolean extend(double lambda, List<Atom> entering) {
    atoms.recallColumns();
    int before = size;
    for (int k = 0; k < entering.size(); k++) {
      Atom atom = entering.get(k);
      if (k % Kernels.PANEL == 0) {
        solveAhead(entering, k);
      }
      Entrant entrant = new Entrant(job, set, atom, set.size);
      if (entrant.isIndependent(propose(entrant, atom.cost, k % Kernels.PANEL))) {
        if (factor.proposedDescent(lambda) > 0) {
          append(atom, 0);
        }
      } else if (size == before && factor.proposedDescent(lambda) > entrant.rounding(lambda)) {
        // A dependent atom pushes another one out, which is only sure to work when it comes alone.
        append(atom, 0);
        break;
      }
    }
    panelRows = 0;
    return size > before;
  }

  /** Makes the forward solves of a panel of single columns together, where that pays. */
  private void solveAhead(List<Atom> entering, int first) {
    int count = Math.min(Kernels.PANEL, entering.size() - first);
    panelRows = size >= LEAST_FOR_PANELS && count >= 3 && job.norm().isSeparable() ? size : 0;
    if (panelRows == 0) {
      return;
    }
    if (panel.length < Kernels.PANEL * size) {
      panel = new double[Kernels.PANEL * couplings.length];
    }
    Arrays.fill(panel, 0, Kernels.PANEL * size, 0);
    for (int q = 0; q < count; q++) {
      Atom atom = entering.get(first + q);
      atoms.alongEach(atom.signs[0], set.hessian[set.position(atom.columns[0])], couplings);
      for (int i = 0; i < size; i++) {
        panel[Kernels.PANEL * i + q] = couplings[i];
      }
    }
    factor.solveForwardPanel(panel);
  }

  @Override
  public double minimize(double lambda) {
    return factor.solve(lambda, minimizer);
  }

  /** The atom whose magnitude first reaches zero on the way to the minimizer, or −1. */
  private int firstToLeave() {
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

  /** Moves towards the minimizer until an atom vanishes, and removes it. */
  @Override
  public boolean backtrack(double lambda) {
    int leaving = firstToLeave();
    if (leaving < 0) {
      return false;
    }
    double step = stepToZero(leaving);
    for (int i = 0; i < size; i++) {
      magnitude[i] += step * (minimizer[i] - magnitude[i]);
    }
    remove(leaving);
    return true;
  }

  @Override
  public void accept() {
    System.arraycopy(minimizer, 0, magnitude, 0, size);
    atoms.writeCoefficients(magnitude);
  }

  /** Sums over wide atoms round more than single columns do; one correction takes that back. */
  @Override
  public void refine(double lambda) {
    if (!atoms.isWide()) {
      return;
    }

    atoms.alongEach(1, set.correlation, couplings);
    for (int i = 0; i < size; i++) {
      couplings[i] -= lambda * atoms.get(i).cost;
    }
    factor.solve(couplings, minimizer);
    for (int i = 0; i < size; i++) {
      if (magnitude[i] + minimizer[i] <= 0) {
        return;
      }
    }
    kernels.addScaled(1, minimizer, magnitude, size);
    atoms.writeCoefficients(magnitude);
  }

  /** Becomes the face of the working set's β for a separable norm, and otherwise keeps its own. */
  @Override
  public void matchCoefficients() {
    if (!job.norm().isSeparable()) {
      atoms.writeCoefficients(magnitude);
      return;
    }
    boolean[] covered = new boolean[set.active];
    for (int i = size - 1; i >= 0; i--) {
      int position = set.position(atoms.get(i).columns[0]);
      magnitude[i] = atoms.get(i).signs[0] * set.beta[position];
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
        propose(new Entrant(job, set, atom, set.size), atom.cost, 0);
        append(atom, Math.abs(value));
      }
    }
  }

  /** {@code q} is the atom's place in the panel, if there is one. */
  private double propose(Entrant entrant, double cost, int q) {
    if (size == magnitude.length) {
      grow();
    }
    atoms.alongEach(entrant.sign, entrant.image, couplings);
    return panelRows > 0
        ? factor.propose(panel, q, panelRows, couplings, entrant.diagonal, entrant.target, cost)
        : factor.propose(couplings, entrant.diagonal, entrant.target, cost);
  }

  private void append(Atom atom, double value) {
    factor.append();
    job.effort().countFactorUpdate();
    atoms.add(atom);
    magnitude[size++] = value;
  }

  private void remove(int index) {
    factor.remove(index);
    job.effort().countFactorUpdate();
    atoms.remove(index);
    size--;
    System.arraycopy(magnitude, index + 1, magnitude, index, size - index);
  }

  private void grow() {
    int capacity = Math.max(64, 2 * size);
    magnitude = Arrays.copyOf(magnitude, capacity);
    minimizer = new double[capacity];
    couplings = new double[capacity];
  }
}
