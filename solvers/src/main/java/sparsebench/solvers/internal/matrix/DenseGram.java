package sparsebench.solvers.internal.matrix;

import static sparsebench.solvers.internal.linalg.Kernels.PANEL;
import static sparsebench.solvers.internal.linalg.Kernels.TILE_ROWS;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Kernels;

/** Computes Gram entries for new columns, reading the others once for a whole group of them. */
final class DenseGram {
  /** Rows of X taken at once, so that two panels and a block of columns stay in the cache. */
  static final int CHUNK = 1024;

  /** Columns that meet every panel before the next ones are read. */
  private static final int BLOCK = 2 * TILE_ROWS;

  /** So many panels of a chunk take 2 MB. More would push the block out of the cache. */
  private static final int MOST_PANELS = 32;

  /** Entries of X that fit in a core's own cache. */
  private static final int CACHED = 1 << 15;

  private final Kernels kernels = Kernels.best();
  private final int rows;

  private final double[][] panels = new double[MOST_PANELS][];
  private final double[][] products = new double[MOST_PANELS][];

  DenseGram(int rows) {
    this.rows = rows;
  }

  /** Fills the rows and columns [first, size) of {@code gram}. */
  void extend(double[][] columns, int first, int size, double[][] gram) {
    // Columns that are in the cache anyway need no large group, nor its scratch space.
    int groupPanels = (int) Math.max(1, Math.min(MOST_PANELS, 2 * ((long) rows * size / CACHED)));
    for (int start = first; start < size; start += PANEL * groupPanels) {
      int end = Math.min(size, start + PANEL * groupPanels);
      int count = Kernels.padded(end - start) / PANEL;
      clear(count, end, Math.min(gram.length, 2 * size));
      int chunks = (rows + CHUNK - 1) / CHUNK;
      for (int chunk = 0; chunk < chunks; chunk++) {
        int offset = (int) ((long) chunk * rows / chunks);
        int length = (int) ((chunk + 1L) * rows / chunks) - offset;
        for (int k = 0; k < count; k++) {
          int from = start + PANEL * k;
          Kernels.pack(columns, from, Math.min(end, from + PANEL), offset, length, panel(k));
        }
        multiply(columns, start, end, offset, length);
      }
      store(gram, start, end);
    }
  }

  /** Scratch space for a chunk of a panel of vectors. */
  double[] panel(int k) {
    if (panels[k] == null) {
      panels[k] = new double[PANEL * Math.min(CHUNK, rows)];
    }
    return panels[k];
  }

  private void clear(int count, int end, int capacity) {
    for (int k = 0; k < count; k++) {

      if (products[k] == null || products[k].length < PANEL * (end + TILE_ROWS)) {
        products[k] = new double[PANEL * (capacity + TILE_ROWS)];
      } else {
        Arrays.fill(products[k], 0, PANEL * end, 0);
      }
    }
  }

  /** Each panel meets the columns up to its own last one. */
  private void multiply(double[][] columns, int start, int end, int offset, int length) {
    for (int from = 0; from < end; from += BLOCK) {
      for (int k = 0; start + PANEL * k < end; k += 2) {
        int to = Math.min(from + BLOCK, Math.min(end, start + PANEL * (k + 2)));
        if (start + PANEL * (k + 1) < end) {
          kernels.addPairProducts(columns, from, to, offset, length, panels, products, k);
        } else {
          kernels.addPanelProducts(columns, from, to, offset, length, panels[k], products[k]);
        }
      }
    }
  }

  private void store(double[][] gram, int start, int end) {
    for (int j = start; j < end; j++) {
      double[] row = gram[j];
      double[] from = products[(j - start) / PANEL];
      for (int i = 0, q = (j - start) % PANEL; i <= j; i++) {
        row[i] = from[PANEL * i + q];
      }
    }
    for (int i = 0; i < end; i++) {
      for (int k = Math.max(0, i - start) / PANEL; start + PANEL * k < end; k++) {
        int at = start + PANEL * k;
        System.arraycopy(products[k], PANEL * i, gram[i], at, Math.min(PANEL, end - at));
      }
    }
  }
}
