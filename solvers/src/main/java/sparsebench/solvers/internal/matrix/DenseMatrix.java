package sparsebench.solvers.internal.matrix;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/** X as an array for each column. */
public final class DenseMatrix implements DesignMatrix {

  /** Columns multiplied by every vector while they are in cache. */
  private static final int BLOCK = 4;

  /** Columns whose outer products are added while they are in cache. */
  private static final int OUTER_BLOCK = 64;

  private final Kernels kernels = Kernels.best();
  private final double[][] x;
  private final int rows;
  private final Effort effort;
  private final DenseGram gramBuilder;
  private double[][] gathered = {};

  /** Held softly, so that it never takes the memory that a solve needs. */
  private @Nullable SoftReference<CoarseMatrix> coarseCopy;

  public DenseMatrix(double[][] columns, Effort effort) {
    this.x = columns;
    this.rows = columns[0].length;
    this.effort = effort;
    gramBuilder = new DenseGram(rows);
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return x.length;
  }

  @Override
  public long passCost() {
    return (long) rows * x.length;
  }

  @Override
  public long cost(int column) {
    return rows;
  }

  @Override
  public void measure(double[] y, double[] squaredNorms, double[] products) {
    for (int j = 0; j < x.length; j++) {
      if (j % BLOCK == 0) {
        // Several columns at once come from memory faster than one.
        kernels.dots(x, j, Math.min(x.length, j + BLOCK), y, rows, products);
      }
      squaredNorms[j] = kernels.dot(x[j], x[j], rows);
      if (!Double.isFinite(squaredNorms[j])) {
        Checks.requireFinite(x[j], "column " + j);
        throw new IllegalArgumentException("column " + j + " is too large to square; rescale it");
      }
    }
    effort.countProducts(2L * x.length, rows);
  }

  @Override
  public void column(int column, double[] out) {
    System.arraycopy(x[column], 0, out, 0, rows);
    effort.countProducts(1, rows);
  }

  @Override
  public DesignMatrix scaledCopy(int[] ids, double[] scale, double[] constant) {
    double total = kernels.dot(constant, constant, constant.length);
    double[][] copy = new double[ids.length][];
    for (int k = 0; k < ids.length; k++) {
      copy[k] = Entrywise.product(scale, x[ids[k]]);
      if (total > 0) {
        kernels.addScaled(-kernels.dot(constant, copy[k], rows) / total, constant, copy[k], rows);
      }
    }
    effort.countProducts((total > 0 ? 3L : 1L) * ids.length, rows);
    return new DenseMatrix(copy, effort);
  }

  @Override
  public ColumnBlock block() {
    return new DenseBlock(x, effort);
  }

  @Override
  public Cursor cursor(double[] v) {
    return new Cursor() {
      @Override
      public double dot(int column) {
        effort.countProducts(1, rows);
        return kernels.dot(x[column], v, rows);
      }

      @Override
      public void subtract(int column, double factor) {
        kernels.addScaled(-factor, x[column], v, rows);
        effort.countProducts(1, rows);
      }
    };
  }

  @Override
  public void transposeTimes(double[][] vectors, double[][] out) {
    int block = vectors.length == 1 ? x.length : BLOCK;
    for (int from = 0; from < x.length; from += block) {
      for (int q = 0; q < vectors.length; q++) {
        kernels.dots(x, from, Math.min(x.length, from + block), vectors[q], rows, out[q]);
      }
    }
    effort.countProducts((long) vectors.length * x.length, rows);
  }

  @Override
  public void transposeTimesPanel(int[] ids, int count, double[][] vectors, double[] out) {
    double[][] columns = gather(ids, count);
    double[] packed = gramBuilder.panel(0);
    Arrays.fill(out, 0);
    for (int offset = 0; offset < rows; offset += DenseGram.CHUNK) {
      int length = Math.min(DenseGram.CHUNK, rows - offset);
      Kernels.pack(vectors, 0, PANEL, offset, length, packed);
      kernels.addPanelProducts(columns, 0, count, offset, length, packed, out);
    }
    effort.countProducts((long) PANEL * count, rows);
  }

  @Override
  public double[] estimateTransposeTimesPanel(
      int[] all, double[][] vectors, double passesAhead, double[] out) {
    if (coarseCopy == null && CoarseMatrix.pays(rows, x.length, passesAhead)) {
      coarseCopy = new SoftReference<>(CoarseMatrix.ifItFits(x));
      effort.countProducts(x.length, rows);
    }
    CoarseMatrix coarse = coarseCopy == null ? null : coarseCopy.get();
    if (coarse == null) {
      return DesignMatrix.super.estimateTransposeTimesPanel(all, vectors, passesAhead, out);
    }
    effort.countProducts((long) PANEL * x.length, rows);
    coarse.transposeTimesPanel(vectors, out);
    return coarse.error;
  }

  @Override
  public void transposeTimes(int[] ids, int count, double[] v, double[] out) {
    kernels.dots(gather(ids, count), 0, count, v, rows, out);
    effort.countProducts(count, rows);
  }

  @Override
  public void subtractTimes(SparseVector beta, double[] out) {
    int count = beta.size();
    kernels.subtractCombination(gather(beta.ids, count), 0, count, beta.values, out, rows);
    effort.countProducts(count, rows);
  }

  @Override
  public void subtractTimesPanel(
      int[] ids, int count, double[] panel, int vectors, double[] y, double[][] out) {
    for (int q = 0; q < vectors; q++) {
      System.arraycopy(y, 0, out[q], 0, rows);
    }
    kernels.subtractPanelCombinations(gather(ids, count), count, panel, vectors, out, rows);
    effort.countProducts((long) vectors * count, rows);
  }

  @Override
  public void extendGram(int[] ids, int first, int count, double[][] gram) {
    gramBuilder.extend(gather(ids, count), first, count, gram);
    effort.countProducts((count - first) * (count + first + 1L) / 2, rows);
  }

  @Override
  public void addOuterProducts(SparseVector v, double[][] lower) {
    double[][] columns = gather(v.ids, v.size());
    double[] panel = new double[PANEL * Math.min(v.size(), OUTER_BLOCK)];
    double[][] block = new double[OUTER_BLOCK][];
    double[][] out = new double[PANEL][];
    for (int from = 0; from < v.size(); from += OUTER_BLOCK) {
      int count = Math.min(OUTER_BLOCK, v.size() - from);
      System.arraycopy(columns, from, block, 0, count);
      for (int first = 0; first < rows; first += PANEL) {
        int end = Math.min(rows, first + PANEL);
        for (int k = 0; k < count; k++) {
          double factor = -v.values[from + k];
          double[] column = block[k];
          for (int i = first; i < end; i++) {
            panel[PANEL * k + i - first] = factor * column[i];
          }
        }
        System.arraycopy(lower, first, out, 0, PANEL);
        kernels.subtractPanelCombinations(block, count, panel, PANEL, out, end);
      }
    }
    effort.countProducts((long) v.size() * rows, rows / 2);
  }

  /** X_A for the kernels, valid until the next call. */
  private double[][] gather(int[] ids, int count) {
    if (gathered.length < count) {
      gathered = new double[Math.min(x.length, 2 * count)][];
    }
    for (int k = 0; k < count; k++) {
      gathered[k] = x[ids[k]];
    }
    return gathered;
  }
}
