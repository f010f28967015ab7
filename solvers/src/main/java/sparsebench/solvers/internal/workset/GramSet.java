package sparsebench.solvers.internal.workset;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.certify.Certificate;
import sparsebench.solvers.internal.certify.Draft;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.model.HessianBlock;
import sparsebench.solvers.internal.model.Job;

/** A working set for least squares, with its block of the Hessian H = XᵀX + λ₂S cached. */
public class GramSet extends ScreenedSet {
  /** Rows of H whose entries are swapped together, which is about what stays in the cache. */
  private static final int SWAP_ROWS = 64;

  /**
   * From this many entries on, a row of H is worth the sum across lanes that a dot product ends
   * with.
   */
  private static final int LONG_ROW = 256;

  /** H at this size is half a megabyte, which costs less to allocate than to grow into. */
  private static final int FIRST_CAPACITY = 256;

  public double[][] hessian = new double[0][];

  /** Xᵀy, so that the correlation is this less Hβ. */
  public double[] target = {};

  private final Kernels kernels = Kernels.best();
  private final DraftPanel panel;
  private double[][] residuals = new double[0][];

  // Pairs of positions whose rows of the Hessian have changed places, but not yet its columns.
  private int[] swaps = new int[16];
  private int swapCount;

  public GramSet(Job job) {
    super(job);
    panel = new DraftPanel(job, this);
  }

  @Override
  public final boolean keepsGram() {
    return true;
  }

  @Override
  public final void admit(int[] columns, int count) {
    int first = size;
    super.admit(columns, count);
    for (int i = first; i < size; i++) {
      target[i] = job.squares().target()[id[i]];
      if (hessian[i] == null) {
        hessian[i] = new double[id.length];
      }
    }
    if (first < size) {
      extendHessian(first);
    }
  }

  /** Computes all of H again, for a subclass whose H has changed. */
  public final void refill() {
    if (size > 0) {
      extendHessian(0);
    }
  }

  /** Fills the rows and columns of H from this position on. */
  protected void extendHessian(int first) {
    job.squares().extendHessian(id, first, size, hessian);
  }

  @Override
  public final void correlate(int from) {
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
  public final void correlate(double[] v, int from, int to, double[] out) {
    int start = from & -PANEL;
    int end = Kernels.padded(to);
    System.arraycopy(target, start, out, start, end - start);
    kernels.subtractCombination(
        hessian, 0, Math.min(size, Kernels.padded(active)), v, out, start, end);
    job.effort().countProducts(active, to - from);
  }

  @Override
  public final double[][] residuals(List<Draft> drafts) {
    int held = residuals.length;
    if (held < drafts.size()) {
      residuals = Arrays.copyOf(residuals, Kernels.padded(drafts.size()));
      Arrays.setAll(residuals, b -> b < held ? residuals[b] : new double[job.rows()]);
    }
    for (int first = 0; first < drafts.size(); first += PANEL) {
      panel.load(drafts, first);
      panel.residuals(Arrays.copyOfRange(residuals, first, first + PANEL));
    }
    return residuals;
  }

  @Override
  public final void certify(List<Draft> drafts, Consumer<PathPoint> out) {
    Certificate certificate =
        new Certificate(job, restricted(), new HessianBlock(id, size, hessian));
    for (int first = 0; first < drafts.size(); first += PANEL) {
      int loaded = panel.load(drafts, first);
      panel.correlate();
      for (int q = 0; q < loaded; q++) {
        out.accept(certificate.issue(drafts.get(first + q), panel.beta(q), panel.correlation(q)));
      }
    }
  }

  @Override
  final void swapped(int a, int b) {
    swap(target, a, b);
    double[] row = hessian[a];
    hessian[a] = hessian[b];
    hessian[b] = row;
    if (swapCount == swaps.length) {
      swaps = Arrays.copyOf(swaps, 2 * swapCount);
    }
    swaps[swapCount++] = a;
    swaps[swapCount++] = b;
  }

  /** Making the swaps of H's columns together brings each row into the cache only once. */
  @Override
  final void finishSwaps() {
    for (int from = 0; from < size && swapCount > 0; from += SWAP_ROWS) {
      int to = Math.min(size, from + SWAP_ROWS);
      for (int k = 0; k < swapCount; k += 2) {
        int a = swaps[k];
        int b = swaps[k + 1];
        for (int i = from; i < to; i++) {
          swap(hessian[i], a, b);
        }
      }
    }
    swapCount = 0;
  }

  /**
   * Growing copies the whole Hessian, so a large set goes straight to the most that a Lasso needs.
   */
  @Override
  final int capacityFor(int needed) {
    int likelyMost = (int) Math.min(job.columns(), job.rows() + job.rows() / 3L);
    boolean jumps = needed > FIRST_CAPACITY && needed > likelyMost / 3 && needed <= likelyMost;
    return jumps
        ? likelyMost
        : Math.max(needed + needed / 2, Math.min(job.rows() + job.rows() / 4, FIRST_CAPACITY));
  }

  @Override
  final void grow(int capacity) {
    super.grow(capacity);
    target = Arrays.copyOf(target, capacity);
    double[][] wider = new double[capacity][];
    for (int i = 0; i < size; i++) {
      wider[i] = Arrays.copyOf(hessian[i], capacity);
    }
    hessian = wider;
  }
}
