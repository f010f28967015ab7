package sparsebench.solvers.internal.workset;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.norm.Atom;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.norm.Norm;

/**
 * The columns in play, with their block of the Hessian H = XᵀX + λ₂S cached.
 *
 * <p>The active columns come first and the candidates after them, so that every loop runs over
 * adjacent memory. β is zero beyond the active columns, so loops may run on to a padded length.
 */
public final class WorkingSet extends Columns {
  private static final int SWAP_ROWS = 64;
  private static final int LONG_ROW = 256;
  private static final int FIRST_CAPACITY = 256;

  public int size;
  public int active;
  public double[][] hessian = new double[0][];

  /** Xᵀy. */
  public double[] target = {};

  public double[] beta = {};

  /** Xᵀy − Hβ, where {@link #correlate} last wrote it. */
  public double[] correlation = {};

  /** The correlation at the penalty before; NaN where it is unknown. */
  public double[] earlier = {};

  private final Kernels kernels = Kernels.best();
  private final Job job;
  private final int[] positionOf;
  private Norm.@Nullable Restriction norm;

  // Pairs of positions whose rows of the Hessian have changed places, but not yet its columns.
  private int[] swaps = new int[16];
  private int swapped;

  public WorkingSet(Job job) {
    this.job = job;
    positionOf = new int[job.columns()];
    Arrays.fill(positionOf, -1);
  }

  /** The position of a column of X, or −1. */
  public int position(int column) {
    return positionOf[column];
  }

  /** The norm on the whole set, which keeps its sorted order for as long as no column moves. */
  public Norm.Restriction norm() {
    if (norm == null) {
      norm = job.norm().on(this, size);
    }
    return norm;
  }

  /** The halting rule at λ for the present β. */
  public HaltingRule rule(double lambda) {
    return job.tolerance().rule(lambda, this, beta, active);
  }

  public boolean isComplete() {
    return size == job.columns();
  }

  /** Adds the first {@code count} of these columns, none of them present, as candidates. */
  public void admit(int[] columns, int count) {
    reserve(size + count);
    norm = null;
    int first = size;
    for (int k = 0; k < count; k++, size++) {
      int j = columns[k];
      positionOf[j] = size;
      id[size] = j;
      length[size] = job.all().length[j];
      weight[size] = job.all().weight[j];
      target[size] = job.loss().target()[j];
      correlation[size] = Double.NaN;
      earlier[size] = Double.NaN;
      if (hessian[size] == null) {
        hessian[size] = new double[id.length];
      }
    }
    job.loss().extendHessian(id, first, size, hessian);
  }

  /** Forgets the candidates whose columns of X pass the test. */
  public void evict(IntPredicate unwanted) {
    norm = null;
    for (int i = size - 1; i >= active; i--) {
      if (unwanted.test(id[i])) {
        swap(i, --size);
        positionOf[id[size]] = -1;
      }
    }
    swapHessianColumns();
  }

  /** Makes a column active, if it is not. */
  public void upgrade(int column) {
    moveToActive(column);
    swapHessianColumns();
  }

  /** Makes the columns of these atoms active. */
  public void upgrade(List<Atom> atoms) {
    for (int k = 0; k < atoms.size(); k++) {
      for (int column : atoms.get(k).columns) {
        moveToActive(column);
      }
    }
    swapHessianColumns();
  }

  private void moveToActive(int column) {
    if (positionOf[column] >= active) {
      swap(positionOf[column], active++);
    }
  }

  /** Makes the columns with β_j = 0 candidates. */
  public void downgradeZeros() {
    for (int i = active - 1; i >= 0; i--) {
      if (beta[i] == 0) {
        earlier[i] = Double.NaN;
        swap(i, --active);
      }
    }
    swapHessianColumns();
  }

  /** Updates the correlation at positions from {@code from} on. */
  public void correlate(int from) {
    if (active < LONG_ROW || 2 * from < size) {
      correlate(beta, from, size, correlation);
      return;
    }
    // A few long rows come from memory faster than a short piece of each of many.
    kernels.dots(hessian, from, size, beta, active, correlation);
    for (int i = from; i < size; i++) {
      correlation[i] = target[i] - correlation[i];
    }
    job.effort().countProducts(active, size - from);
  }

  /**
   * Writes Xᵀy − Hv at positions in [from, to), widened to whole vectors; v is zero beyond the
   * active columns. By symmetry Hv is a sum of the active rows, which needs no sums across lanes.
   */
  public void correlate(double[] v, int from, int to, double[] out) {
    int start = from & -Kernels.PANEL;
    int end = Kernels.padded(to);
    System.arraycopy(target, start, out, start, end - start);
    kernels.subtractCombination(
        hessian, 0, Math.min(size, Kernels.padded(active)), v, out, start, end);
    job.effort().countProducts(active, to - from);
  }

  /** A copy of the non-zero coefficients. */
  public SparseVector coefficients() {
    return SparseVector.of(id, beta, active);
  }

  /** Goes back to earlier coefficients, whose columns are all still here. */
  public void restore(SparseVector coefficients) {
    Arrays.fill(beta, 0);
    for (int k = 0; k < coefficients.size(); k++) {
      moveToActive(coefficients.ids[k]);
      beta[positionOf[coefficients.ids[k]]] = coefficients.values[k];
    }
    downgradeZeros();
    Arrays.fill(correlation, Double.NaN);
    Arrays.fill(earlier, Double.NaN);
  }

  private void swap(int a, int b) {
    if (a == b) {
      return;
    }
    norm = null;
    int column = id[a];
    id[a] = id[b];
    id[b] = column;
    positionOf[id[a]] = a;
    positionOf[column] = b;
    swap(length, a, b);
    swap(weight, a, b);
    swap(target, a, b);
    swap(beta, a, b);
    swap(correlation, a, b);
    swap(earlier, a, b);
    double[] row = hessian[a];
    hessian[a] = hessian[b];
    hessian[b] = row;
    if (swapped == swaps.length) {
      swaps = Arrays.copyOf(swaps, 2 * swapped);
    }
    swaps[swapped++] = a;
    swaps[swapped++] = b;
  }

  /** Finishes the swaps so far. Making them together brings each row into the cache only once. */
  private void swapHessianColumns() {
    for (int from = 0; from < size && swapped > 0; from += SWAP_ROWS) {
      int to = Math.min(size, from + SWAP_ROWS);
      for (int k = 0; k < swapped; k += 2) {
        int a = swaps[k];
        int b = swaps[k + 1];
        for (int i = from; i < to; i++) {
          swap(hessian[i], a, b);
        }
      }
    }
    swapped = 0;
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  /**
   * Growing copies the whole Hessian, so a large set goes straight to the most that a Lasso needs.
   */
  private int capacityFor(int needed) {
    int likelyMost = (int) Math.min(job.columns(), job.rows() + job.rows() / 3L);
    boolean jumps = needed > FIRST_CAPACITY && needed > likelyMost / 3 && needed <= likelyMost;
    return jumps
        ? likelyMost
        : Math.max(needed + needed / 2, Math.min(job.rows() + job.rows() / 4, FIRST_CAPACITY));
  }

  private void reserve(int needed) {
    if (needed <= id.length) {
      return;
    }
    int capacity = Kernels.padded(Math.min(job.columns(), capacityFor(needed)));
    id = Arrays.copyOf(id, capacity);
    length = Arrays.copyOf(length, capacity);
    weight = Arrays.copyOf(weight, capacity);
    target = Arrays.copyOf(target, capacity);
    beta = Arrays.copyOf(beta, capacity);
    correlation = Arrays.copyOf(correlation, capacity);
    earlier = Arrays.copyOf(earlier, capacity);
    double[][] wider = new double[capacity][];
    for (int i = 0; i < size; i++) {
      wider[i] = Arrays.copyOf(hessian[i], capacity);
    }
    hessian = wider;
  }
}
