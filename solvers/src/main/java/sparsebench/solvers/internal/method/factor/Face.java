package sparsebench.solvers.internal.method.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.linalg.CholeskyFactor;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.workset.GramSet;

/** β as Σ tᵢdᵢ over atoms dᵢ with magnitudes tᵢ ≥ 0. */
public final class Face implements WorstCase {

  // From this many atoms and this many entering ones on, one read of the factor for a batch of
  // forward solves repays packing them into a panel.
  private static final int LEAST_ROWS = 32;
  private static final int LEAST_BATCH = 3;

  /** Only backtracking is sure to end, so it takes over after this many at one penalty. */
  private static final int MOST_PROJECTIONS = 16;

  /** If more than one atom in this many changes sign, the face is nearly singular. */
  private static final int FEW = 16;

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final GramSet set;
  private final boolean projects;
  private final AtomMatrix atoms;
  private CholeskyFactor factor = new CholeskyFactor();

  // By atom.
  private double[] magnitude = {};
  private double[] minimizer = {};
  private double[] descent = {};

  // A batch of entering atoms, their rows for the factor, and how far those are filled and solved.
  private final Entrant[] entrants = new Entrant[CholeskyFactor.BATCH];
  private final double[][] newRows = new double[CholeskyFactor.BATCH][];
  private int coupledRows;
  private int solvedRows;

  private double projectedAt = Double.NaN;
  private int projections;

  /** If it {@code projects}, several atoms may leave at once. */
  public Face(Job job, GramSet set, boolean projects) {
    this.job = job;
    this.set = set;
    this.projects = projects;
    atoms = new AtomMatrix(set, job.columns());
  }

  @Override
  public boolean extend(HaltingRule rule, List<Atom> entering) {
    int before = atoms.size();
    Entrant.Admission admission = Entrant.Admission.REFUSED;
    for (int k = 0; k < entering.size() && admission != Entrant.Admission.REPLACES; k++) {
      double share = propose(entering, k);
      admission =
          entrants[k % entrants.length].admission(
              share, factor.proposedDescent(rule.lambda()), rule.noise(), atoms.size() == before);
      if (admission != Entrant.Admission.REFUSED) {
        append(entering.get(k), 0);
      }
    }
    return atoms.size() > before;
  }

  @Override
  public double minimize(double lambda) {
    return factor.solve(lambda, minimizer);
  }

  /** The atom whose magnitude first reaches zero on the way to the minimizer, or −1. */
  private int firstToLeave() {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = atoms.size() - 1; i >= 0; i--) {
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
    if (projects && project(lambda)) {
      return true;
    }
    double step = stepToZero(leaving);
    for (int i = 0; i < atoms.size(); i++) {
      magnitude[i] += step * (minimizer[i] - magnitude[i]);
    }
    remove(leaving);
    return true;
  }

  /**
   * Goes all the way instead, and removes every atom that changed sign, if they are few. That saves
   * a solve for each, but J may rise.
   */
  private boolean project(double lambda) {

    int leaving = 0;
    for (int i = 0; i < atoms.size(); i++) {
      leaving += minimizer[i] <= 0 ? 1 : 0;
    }
    projections = lambda == projectedAt ? projections : 0;
    if (leaving < 2 || leaving > 2 + atoms.size() / FEW || projections == MOST_PROJECTIONS) {
      return false;
    }
    projectedAt = lambda;
    projections++;
    System.arraycopy(minimizer, 0, magnitude, 0, atoms.size());
    for (int i = atoms.size() - 1; i >= 0; i--) {
      if (minimizer[i] <= 0) {
        remove(i);
      }
    }
    return true;
  }

  @Override
  public void accept() {
    System.arraycopy(minimizer, 0, magnitude, 0, atoms.size());
    atoms.writeCoefficients(magnitude);
  }

  /** Sums over wide atoms round more than single columns do; one correction takes that back. */
  @Override
  public void refine(double lambda) {
    if (!atoms.isWide()) {
      return;
    }

    atoms.alongEach(1, set.correlation, descent);
    for (int i = 0; i < atoms.size(); i++) {
      descent[i] -= lambda * atoms.get(i).cost;
    }
    factor.solve(descent, minimizer);
    for (int i = 0; i < atoms.size(); i++) {
      if (magnitude[i] + minimizer[i] <= 0) {
        return;
      }
    }
    kernels.addScaled(1, minimizer, magnitude, atoms.size());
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
    for (int i = atoms.size() - 1; i >= 0; i--) {
      int position = set.position(atoms.get(i).columns[0]);
      magnitude[i] = atoms.get(i).signs[0] * set.beta[position];
      if (magnitude[i] > 0) {
        covered[position] = true;
      } else {
        remove(i);
      }
    }
    List<Atom> missing = new ArrayList<>();
    for (int position = 0; position < covered.length; position++) {
      if (!covered[position]) {
        missing.add(
            Atom.single(
                set.id[position], Math.signum(set.beta[position]), set.weight[position], 0));
      }
    }
    for (int k = 0; k < missing.size(); k++) {
      propose(missing, k);
      append(missing.get(k), AtomMatrix.along(set, missing.get(k), set.beta));
    }
  }

  @Override
  public void refresh(boolean newHessian) {
    if (newHessian) {
      factor =
          WorstCase.factorOf(
              job, set, IntStream.range(0, atoms.size()).mapToObj(atoms::get).toList());
      for (int i = 0; i < atoms.size(); i++) {
        descent[i] = atoms.get(i).cost;
      }
      factor.replaceCosts(descent);
    }
    atoms.alongEach(1, set.target, descent);
    factor.replaceTargets(descent);
    projections = 0;
  }

  /** Proposes the k-th of these atoms, which are taken in order, to the factor. */
  private double propose(List<Atom> entering, int k) {
    if (atoms.size() == magnitude.length) {
      magnitude = Arrays.copyOf(magnitude, Math.max(64, 2 * atoms.size()));
      minimizer = new double[magnitude.length];
      descent = new double[magnitude.length];
    }
    int q = k % entrants.length;
    if (q == 0) {
      prepareBatch(entering, k);
    }
    Entrant entrant = entrants[q];
    for (int i = coupledRows; i < atoms.size(); i++) {
      newRows[q][i] = entrant.sign() * AtomMatrix.along(set, atoms.get(i), entrant.image());
    }
    return factor.proposeSolved(
        newRows[q], solvedRows, entrant.diagonal(), entrant.target(), entering.get(k).cost);
  }

  private void prepareBatch(List<Atom> entering, int first) {
    int count = Math.min(entrants.length, entering.size() - first);
    coupledRows = atoms.size();
    for (int q = 0; q < count; q++) {
      entrants[q] = Entrant.of(job, set, entering.get(first + q), set.size);
      newRows[q] = new double[Kernels.padded(coupledRows + q + 1)];
      atoms.alongEach(entrants[q].sign(), entrants[q].image(), newRows[q]);
    }
    solvedRows = coupledRows >= LEAST_ROWS && count >= LEAST_BATCH ? coupledRows : 0;
    if (solvedRows > 0) {
      factor.solveAhead(newRows, count);
    }
  }

  private void append(Atom atom, double value) {
    factor.append();
    job.effort().countFactorUpdate();
    magnitude[atoms.size()] = value;
    atoms.add(atom);
  }

  private void remove(int index) {
    factor.remove(index);
    job.effort().countFactorUpdate();
    atoms.remove(index);
    System.arraycopy(magnitude, index + 1, magnitude, index, atoms.size() - index);
  }
}
