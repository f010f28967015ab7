package sparsebench.solvers.internal.workset;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.Job;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * A working set whose columns come and go.
 *
 * <p>The active columns come first and the candidates after them, so that every loop runs over
 * adjacent memory. β is zero beyond the active columns, so loops may run on to a padded length.
 */
public abstract class ScreenedSet extends WorkingSet {
  /** The correlation at the penalty before; NaN where it is unknown. */
  public double[] earlier = {};

  private final int[] positionOf;

  protected ScreenedSet(Job job) {
    super(job);
    positionOf = new int[job.columns()];
    Arrays.fill(positionOf, -1);
  }

  /** The residuals of these drafts in whole panels of arrays, valid until the next call. */
  public abstract double[][] residuals(List<Draft> drafts);

  /**
   * Whether each candidate costs a row of a Gram matrix, and not just a dot product at each step.
   */
  public abstract boolean keepsGram();

  /** The position of a column of X, or −1. */
  public final int position(int column) {
    return positionOf[column];
  }

  public final boolean isComplete() {
    return size == job.columns();
  }

  @Override
  public HaltingRule rule(HaltingRule goal) {
    return job.tolerance().rule(goal, this, beta, active);
  }

  @Override
  public final SparseVector coefficients() {
    return SparseVector.of(id, beta, active);
  }

  /** Adds those of the first {@code count} of these columns that are absent, as candidates. */
  public void admit(int[] columns, int count) {
    int needed = size;
    for (int k = 0; k < count; k++) {
      needed += positionOf[columns[k]] < 0 ? 1 : 0;
    }
    if (needed > id.length) {
      grow(Kernels.padded(Math.min(job.columns(), capacityFor(needed))));
    }
    restricted = null;
    for (int k = 0; k < count; k++) {
      int j = columns[k];
      if (positionOf[j] < 0) {
        positionOf[j] = size;
        id[size] = j;
        length[size] = job.all().length[j];
        weight[size] = job.all().weight[j];
        correlation[size] = Double.NaN;
        earlier[size++] = Double.NaN;
      }
    }
  }

  /** Forgets the candidates whose columns of X pass the test. */
  public final void evict(IntPredicate unwanted) {
    restricted = null;
    for (int i = size - 1; i >= active; i--) {
      if (unwanted.test(id[i])) {
        swap(i, --size);
        positionOf[id[size]] = -1;
      }
    }
    finishSwaps();
  }

  /** Makes a column active, if it is not. */
  public final void upgrade(int column) {
    moveToActive(column);
    finishSwaps();
  }

  /** Makes active the candidates that a method has given a coefficient. */
  public final void upgradeNonZeros() {
    for (int i = active; i < size; i++) {
      if (beta[i] != 0) {
        swap(i, active++);
      }
    }
    finishSwaps();
  }

  @Override
  public final void upgrade(List<Atom> atoms) {
    for (int k = 0; k < atoms.size(); k++) {
      for (int column : atoms.get(k).columns) {
        moveToActive(column);
      }
    }
    finishSwaps();
  }

  private void moveToActive(int column) {
    if (positionOf[column] >= active) {
      swap(positionOf[column], active++);
    }
  }

  @Override
  public final void downgradeZeros() {
    for (int i = active - 1; i >= 0; i--) {
      if (beta[i] == 0) {
        earlier[i] = Double.NaN;
        swap(i, --active);
      }
    }
    finishSwaps();
  }

  /** Sets β, and makes these columns active. */
  public final void place(SparseVector coefficients) {
    Arrays.fill(beta, 0, active, 0);
    for (int k = 0; k < coefficients.size(); k++) {
      moveToActive(coefficients.ids[k]);
      beta[positionOf[coefficients.ids[k]]] = coefficients.values[k];
    }
    finishSwaps();
  }

  @Override
  public void restore(Draft draft) {
    admit(draft.beta.ids, draft.beta.size());
    place(draft.beta);
    downgradeZeros();
    Arrays.fill(correlation, Double.NaN);
    Arrays.fill(earlier, Double.NaN);
  }

  private void swap(int a, int b) {
    if (a == b) {
      return;
    }
    restricted = null;
    int column = id[a];
    id[a] = id[b];
    id[b] = column;
    positionOf[id[a]] = a;
    positionOf[column] = b;
    swap(length, a, b);
    swap(weight, a, b);
    swap(beta, a, b);
    swap(correlation, a, b);
    swap(earlier, a, b);
    swapped(a, b);
  }

  static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  /** Tells a subclass that two positions have changed places. */
  void swapped(int a, int b) {}

  /** Tells a subclass that a run of swaps is over. */
  void finishSwaps() {}

  int capacityFor(int needed) {
    return 2 * needed;
  }

  void grow(int capacity) {
    id = Arrays.copyOf(id, capacity);
    length = Arrays.copyOf(length, capacity);
    weight = Arrays.copyOf(weight, capacity);
    beta = Arrays.copyOf(beta, capacity);
    correlation = Arrays.copyOf(correlation, capacity);
    earlier = Arrays.copyOf(earlier, capacity);
  }
}
