package sparsebench.solvers.internal;

import java.util.Arrays;

/** The non-zero entries of a vector over the columns of X, in any order. */
public final class Sparse {
  public static final Sparse ZERO = new Sparse(new int[0], new double[0]);

  public final int[] ids;
  public final double[] values;

  public Sparse(int[] ids, double[] values) {
    this.ids = ids;
    this.values = values;
  }

  /** A copy of the non-zeros among the first {@code count} values. */
  public static Sparse of(int[] ids, double[] values, int count) {
    int[] keptIds = new int[count];
    double[] keptValues = new double[count];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (values[i] != 0) {
        keptIds[kept] = ids[i];
        keptValues[kept++] = values[i];
      }
    }
    return new Sparse(Arrays.copyOf(keptIds, kept), Arrays.copyOf(keptValues, kept));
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
}
