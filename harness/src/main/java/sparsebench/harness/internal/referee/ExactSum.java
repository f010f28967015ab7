package sparsebench.harness.internal.referee;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * A sum of products with no rounding error, however much its terms cancel. It is held as doubles
 * whose bits do not overlap, smallest first: Shewchuk's expansion.
 */
final class ExactSum {
  private double[] parts = new double[8];
  private int size;

  void add(double term) {
    if (term == 0) {
      return;
    }
    double carry = term;
    int kept = 0;
    for (int k = 0; k < size; k++) {
      DD sum = DD.ofSum(carry, parts[k]);
      carry = sum.hi();
      if (sum.lo() != 0 && Double.isFinite(carry)) {
        parts[kept++] = sum.lo();
      }
    }
    if (kept == parts.length) {
      parts = Arrays.copyOf(parts, 2 * kept);
    }
    parts[kept] = carry;
    size = kept + 1;
  }

  void addProduct(double a, double b) {
    double product = a * b;
    add(Math.fma(a, b, -product));
    add(product);
  }

  void addProduct(double factor, DD value) {
    addProduct(factor, value.lo());
    addProduct(factor, value.hi());
  }

  void addProduct(DD factor, ExactSum other) {
    for (int k = 0; k < other.size; k++) {
      addProduct(other.parts[k], factor);
    }
  }

  /** The sum, to about 32 digits. */
  DD value() {
    DD sum = DD.ZERO;
    for (int k = 0; k < size; k++) {
      sum = sum.add(parts[k]);
    }
    return sum;
  }
}
