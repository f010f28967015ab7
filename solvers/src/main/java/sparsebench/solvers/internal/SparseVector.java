package sparsebench.solvers.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The non-zero entries of a vector over the columns of X, in any order. */
public final class SparseVector {
  public static final SparseVector ZERO = new SparseVector(new int[0], new double[0]);

  private static final int MOST_DESCRIBED = 8;

  public final int[] ids;
  public final double[] values;

  public SparseVector(int[] ids, double[] values) {
    this.ids = ids;
    this.values = values;
  }

  /** A copy of the non-zeros among the first {@code count} values. */
  public static SparseVector of(int[] ids, double[] values, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      kept += values[i] != 0 ? 1 : 0;
    }
    if (kept == count) {
      return new SparseVector(Arrays.copyOf(ids, count), Arrays.copyOf(values, count));
    }
    SparseVector sparse = new SparseVector(new int[kept], new double[kept]);
    for (int i = 0, k = 0; k < kept; i++) {
      if (values[i] != 0) {
        sparse.ids[k] = ids[i];
        sparse.values[k++] = values[i];
      }
    }
    return sparse;
  }

  public int size() {
    return ids.length;
  }

  public double[] dense(int columns) {
    double[] dense = new double[columns];
    for (int k = 0; k < ids.length; k++) {
      dense[ids[k]] = values[k];
    }
    return dense;
  }

  /** Such as "2 of 10 coefficients {0: 1.50000, 7: -2.00000}", with the first few only. */
  public String describe(int columns) {
    String first =
        IntStream.range(0, Math.min(size(), MOST_DESCRIBED))
            .mapToObj(k -> String.format(Locale.ROOT, "%d: %.6g", ids[k], values[k]))
            .collect(Collectors.joining(", "));
    return size()
        + " of "
        + columns
        + " coefficients {"
        + first
        + (size() > MOST_DESCRIBED ? ", ...}" : "}");
  }
}
