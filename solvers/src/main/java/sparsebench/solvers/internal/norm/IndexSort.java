package sparsebench.solvers.internal.norm;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A merge sort of indices without boxing, which takes linear time on an order that still holds. */
final class IndexSort {
  /** Whether one index must come before another. */
  interface Order {
    boolean before(int a, int b);
  }

  private IndexSort() {}

  /** Sorts the first {@code count}. */
  static void sort(int[] indices, int count, int[] scratch, Order order) {
    sort(indices, 0, count, scratch, order);
  }

  private static void sort(int[] indices, int from, int to, int[] scratch, Order order) {
    if (to - from <= 12) {
      for (int i = from + 1; i < to; i++) {
        int moving = indices[i];
        int j = i;
        for (; j > from && order.before(moving, indices[j - 1]); j--) {
          indices[j] = indices[j - 1];
        }
        indices[j] = moving;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(indices, from, middle, scratch, order);
    sort(indices, middle, to, scratch, order);
    if (order.before(indices[middle], indices[middle - 1])) {
      System.arraycopy(indices, from, scratch, from, middle - from);
      for (int left = from, right = middle, at = from; left < middle; at++) {
        boolean takeRight = right < to && order.before(indices[right], scratch[left]);
        indices[at] = takeRight ? indices[right++] : scratch[left++];
      }
    }
  }

  /** The positions below {@code count}, by ascending key and then by position. */
  static int[] byKey(int count, IntUnaryOperator key) {
    long[] packed = new long[count];
    for (int i = 0; i < count; i++) {
      packed[i] = (long) key.applyAsInt(i) << 32 | i;
    }
    Arrays.sort(packed);
    int[] positions = new int[count];
    for (int i = 0; i < count; i++) {
      positions[i] = (int) packed[i];
    }
    return positions;
  }
}
