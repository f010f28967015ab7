package sparsebench.solvers.internal.screen;

import java.util.Arrays;

/** Picks the smallest of many values. */
public final class Selection {
  private Selection() {}

  /**
   * The indices of the {@code count} smallest values, the largest of them first; fewer if the rest
   * are +∞ or NaN.
   */
  public static int[] smallest(double[] values, int count) {
    // A max-heap of the smallest so far, which most values leave untouched.
    double[] keys = new double[count];
    int[] indices = new int[count];
    Arrays.fill(keys, Double.POSITIVE_INFINITY);
    Arrays.fill(indices, -1);
    for (int j = 0; j < values.length; j++) {
      if (values[j] < keys[0]) {
        replaceTop(keys, indices, values[j], j);
      }
    }
    return indices[0] >= 0 ? indices : Arrays.stream(indices).filter(j -> j >= 0).toArray();
  }

  private static void replaceTop(double[] keys, int[] indices, double key, int index) {
    int at = 0;
    for (int child = 1; child < keys.length; child = 2 * at + 1) {
      if (child + 1 < keys.length) {
        child += keys[child + 1] > keys[child] ? 1 : 0;
      }
      if (keys[child] <= key) {
        break;
      }
      keys[at] = keys[child];
      indices[at] = indices[child];
      at = child;
    }
    keys[at] = key;
    indices[at] = index;
  }
}
