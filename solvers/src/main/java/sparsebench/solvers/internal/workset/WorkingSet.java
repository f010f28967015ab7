package sparsebench.solvers.internal.workset;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.kernel.Kernels;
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

  /** Forgets a candidate; the last one takes its position. */
  public void evict(int position) {
    size--;
    norm = null;
    if (position < size) {
      swap(position, size);
    }
    positionOf[id[size]] = -1;
  }

  /** Makes a column active, if it is not. */
  public void upgrade(int column) {
    int position = positionOf[column];
    if (position >= active) {
      swap(position, active++);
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
  }

  /** Updates the correlation at positions from {@code from} on. */
  public void correlate(int from) {
    correlate(beta, from, size, correlation);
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

  /** A copy of the active coefficients. */
  public SparseVector coefficients() {
    return new SparseVector(Arrays.copyOf(id, active), Arrays.copyOf(beta, active));
  }

  /** Goes back to earlier coefficients, whose columns are all still here. */
  public void restore(SparseVector coefficients) {
    Arrays.fill(beta, 0);
    for (int k = 0; k < coefficients.size(); k++) {
      upgrade(coefficients.ids[k]);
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
    double[] rowA = hessian[b];
    double[] rowB = hessian[a];
    hessian[a] = rowA;
    hessian[b] = rowB;
    swap(rowA, a, b);
    swap(rowB, a, b);
    // By symmetry the two rows hold the two columns, so the other rows need only be written.
    for (int i = 0; i < size; i++) {
      double[] row = hessian[i];
      row[a] = rowA[i];
      row[b] = rowB[i];
    }
  }

  private static void swap(double[] values, int a, int b) {
    double value = values[a];
    values[a] = values[b];
    values[b] = value;
  }

  private void reserve(int needed) {
    if (needed <= id.length) {
      return;
    }
    int capacity =
        Kernels.padded(
            Math.min(
                job.columns(),
                Math.max(needed + needed / 2, Math.min(job.rows() + job.rows() / 4, 256))));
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
