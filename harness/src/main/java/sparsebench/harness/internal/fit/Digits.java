package sparsebench.harness.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them. String.format is slow in a cold JVM. */
final class Digits {
  private Digits() {}

  /** Rounded to that many significant digits. */
  static String of(double value, int count) {
    return Double.isFinite(value) ? text(rounded(value, count)) : Double.toString(value);
  }

  /** To six digits, less any zeros at the end. */
  static String shortest(double value) {
    return Double.isFinite(value)
        ? text(rounded(value, 6).stripTrailingZeros())
        : Double.toString(value);
  }

  private static BigDecimal rounded(double value, int count) {
    return new BigDecimal(value).round(new MathContext(count));
  }

  private static String text(BigDecimal value) {
    boolean plain = value.scale() < 0 && Math.abs(value.doubleValue()) < 1e9;
    return plain ? value.toPlainString() : value.toString().replace('E', 'e');
  }
}
