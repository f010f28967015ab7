package sparsebench.datagen.internal.simulation;

import java.util.function.IntToDoubleFunction;

/** How the non-zeros of a sparse design are shared among its columns. */
public enum ColumnCounts {
  /** Equally. The values are standard normal. */
  UNIFORM,
  /**
   * As words are among texts, by Zipf's law: the first columns are in most rows, and the counts
   * then fall as 1/rank, towards 1. The values are small whole numbers.
   */
  WORDS;

  private static final int BISECTIONS = 60;

  /** Where each column begins among {@code total} entries, and last the total. */
  int[] starts(int n, int p, int total) {
    IntToDoubleFunction count = this == UNIFORM ? j -> (double) total / p : zipf(n, p, total);
    int[] starts = new int[p + 1];
    double sum = 0;
    for (int j = 0; j < p; j++) {
      sum += count.applyAsDouble(j);
      starts[j + 1] = (int) Math.min(Math.round(sum), (long) starts[j] + n);
    }
    return starts;
  }

  /** Finds the rank at which a column is in half of the rows, so that the counts add up. */
  private static IntToDoubleFunction zipf(int n, int p, int total) {
    double least = Math.min(1, 0.8 * total / p);
    double low = 1e-20;
    double high = 1e30;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low * high);
      double sum = 0;
      for (int j = 0; j < p; j++) {
        sum += count(n, least, middle, j);
      }
      if (sum < total) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double halfRank = high;
    return j -> count(n, least, halfRank, j);
  }

  private static double count(int n, double least, double halfRank, int column) {
    return least + (n - least) * halfRank / (halfRank + column + 1);
  }
}
