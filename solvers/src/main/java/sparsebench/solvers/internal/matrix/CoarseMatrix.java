package sparsebench.solvers.internal.matrix;

import static sparsebench.solvers.internal.linalg.Kernels.PAIRS;
import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * A copy of X with 16 bits an entry, for passes that only have to show most correlations to be far
 * from their penalty. It takes a quarter of the memory, and floats halve the arithmetic.
 */
final class CoarseMatrix {
  private static final int WIDTH = 2 * PAIRS;

  /** A column's largest entry is scaled to this, which leaves room to round it within 16 bits. */
  private static final double LARGEST = 32_000;

  /** Adding this leaves a small number's nearest integer in the low bits of the double. */
  private static final double ROUNDER = 0x1.8p52;

  /** Rows summed in floats at once, which limits their rounding and keeps a block in the cache. */
  private static final int CHUNK = 512;

  /** Making the copy costs about what this many passes save. */
  private static final int LEAST_PASSES = 3;

  /** With fewer entries, X is in the cache anyway. */
  private static final int LEAST_ENTRIES = 1 << 18;

  /** For each column, the most that its product with a vector of unit length is off. */
  final double[] error;

  private final Kernels kernels = Kernels.best();
  private final int rows;

  /** By group of WIDTH columns, then by chunk of rows. */
  private final int[][][] blocks;

  /** What one unit of the copy stands for in each column. */
  private final double[] unit;

  private final float[][] panels;
  private final float[] products = new float[PANEL * WIDTH];

  static boolean pays(int rows, int columns, double passes) {
    return passes >= LEAST_PASSES
        && (long) rows * columns >= LEAST_ENTRIES
        && columns >= rows
        && Kernels.best().isVector();
  }

  /** Null if the heap has no room. The passes then read X itself, for the same answers. */
  static @Nullable CoarseMatrix ifItFits(double[][] x) {
    try {
      return new CoarseMatrix(x);
    } catch (OutOfMemoryError e) {
      return null;
    }
  }

  CoarseMatrix(double[][] x) {
    rows = x[0].length;
    unit = new double[x.length];
    error = new double[x.length];
    panels = new float[(rows + CHUNK - 1) / CHUNK][PANEL * CHUNK];
    blocks = new int[(x.length + WIDTH - 1) / WIDTH][panels.length][];
    // An entry is off by half a unit, and by half a unit more from its partner's bits.
    double errorPerUnit = Math.sqrt(rows) * (1 + LARGEST * (CHUNK + 4) * Math.ulp(1f) / 2);
    for (int first = 0; first < x.length; first += WIDTH) {
      int last = Math.min(first + WIDTH, x.length) - 1;
      for (int j = first; j <= last; j++) {
        double largest = kernels.largestMagnitude(x[j], rows);
        // A column of zeros has no error, whatever its partner leaves in it.
        unit[j] = largest == 0 ? 0 : atLeastNormal(largest / LARGEST);
        error[j] = errorPerUnit * unit[j];
      }
      for (int chunk = 0; chunk < panels.length; chunk++) {
        int[] block = new int[PAIRS * Math.min(CHUNK, rows - CHUNK * chunk)];
        blocks[first / WIDTH][chunk] = block;
        for (int l = 0; l < PAIRS; l++) {
          round(
              x,
              Math.min(first + l, last),
              Math.min(first + PAIRS + l, last),
              CHUNK * chunk,
              block,
              l);
        }
      }
    }
  }

  private void round(double[][] x, int high, int low, int offset, int[] block, int lane) {
    double[] a = x[high];
    double[] b = x[low];
    double scaleA = 1 / atLeastNormal(unit[high]);
    double scaleB = 1 / atLeastNormal(unit[low]);
    for (int i = 0, length = block.length / PAIRS; i < length; i++) {
      int lowBits = (int) Double.doubleToRawLongBits(b[offset + i] * scaleB + ROUNDER);
      int highBits = (int) Double.doubleToRawLongBits(a[offset + i] * scaleA + ROUNDER);
      block[PAIRS * i + lane] = (highBits << Short.SIZE) + lowBits;
    }
  }

  /** As {@link DesignMatrix#transposeTimesPanel}, within {@link #error}. */
  void transposeTimesPanel(double[][] vectors, double[] out) {
    double largest = 0;
    for (int q = 0; q < PANEL; q++) {
      largest = Math.max(largest, kernels.largestMagnitude(vectors[q], rows));
    }
    double scale = atLeastNormal(largest);
    for (int q = 0; q < PANEL; q++) {
      for (int i = 0; i < rows; i++) {
        panels[i / CHUNK][PANEL * (i % CHUNK) + q] = (float) (vectors[q][i] / scale);
      }
    }
    for (int first = 0; first < unit.length; first += WIDTH) {
      int count = Math.min(WIDTH, unit.length - first);
      Arrays.fill(out, PANEL * first, PANEL * (first + count), 0);
      for (int chunk = 0; chunk < panels.length; chunk++) {
        kernels.coarseProducts(blocks[first / WIDTH][chunk], panels[chunk], products);
        for (int l = 0; l < count; l++) {
          double factor = unit[first + l] * scale / (1 << Short.SIZE);
          for (int q = 0; q < PANEL; q++) {
            out[PANEL * (first + l) + q] += factor * products[WIDTH * q + l];
          }
        }
      }
    }
  }

  /** Dividing by less could overflow. */
  private static double atLeastNormal(double value) {
    return Math.max(value, Double.MIN_NORMAL);
  }
}
