package sparsebench.harness.internal.referee;

import org.apache.commons.numbers.core.DD;

/** A vector whose entries keep about 32 digits, each as the sum of two doubles. */
final class ExtendedVector {
  private final double[] high;
  private final double[] low;

  ExtendedVector(int length) {
    high = new double[length];
    low = new double[length];
  }

  static ExtendedVector of(double[] values) {
    ExtendedVector vector = new ExtendedVector(values.length);
    System.arraycopy(values, 0, vector.high, 0, values.length);
    return vector;
  }

  DD get(int j) {
    return DD.ofSum(high[j], low[j]);
  }

  void set(int j, DD value) {
    high[j] = value.hi();
    low[j] = value.lo();
  }

  /** Adds a multiple of a vector that may be shorter. */
  void add(double factor, ExtendedVector other) {
    for (int j = 0; j < other.high.length; j++) {
      set(j, other.get(j).multiply(factor).add(get(j)));
    }
  }

  /** The nearest doubles; not a copy. */
  double[] rounded() {
    return high;
  }

  /** What {@link #rounded} leaves out; not a copy. */
  double[] remainder() {
    return low;
  }
}
