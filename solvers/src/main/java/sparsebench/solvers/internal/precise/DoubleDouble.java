package sparsebench.solvers.internal.precise;

/** A number of about 32 digits, held as the unrounded sum of two doubles (Dekker 1971). */
public record DoubleDouble(double high, double low) {
  static final DoubleDouble ZERO = of(0);

  /** The relative error of one operation, with room to spare. */
  public static final double ROUNDING = 2 * Math.ulp(1.0) * Math.ulp(1.0);

  public static DoubleDouble of(double value) {
    return new DoubleDouble(value, 0);
  }

  /** Exactly a + b. */
  static DoubleDouble sum(double a, double b) {
    double sum = a + b;
    double fromB = sum - a;
    return new DoubleDouble(sum, (a - (sum - fromB)) + (b - fromB));
  }

  DoubleDouble plus(DoubleDouble other) {
    DoubleDouble leading = sum(high, other.high);
    return sum(leading.high, leading.low + (low + other.low));
  }

  public DoubleDouble minus(DoubleDouble other) {
    return plus(new DoubleDouble(-other.high, -other.low));
  }

  DoubleDouble times(DoubleDouble other) {
    double product = high * other.high;
    return sum(
        product, Math.fma(high, other.high, -product) + (high * other.low + low * other.high));
  }

  DoubleDouble times(double factor) {
    return times(of(factor));
  }

  DoubleDouble over(DoubleDouble divisor) {
    double quotient = high / divisor.high;
    return sum(quotient, minus(divisor.times(quotient)).high / divisor.high);
  }

  /** One Newton step from the root of the leading part, which must be positive. */
  DoubleDouble sqrt() {
    double root = Math.sqrt(high);
    return sum(root, minus(of(root).times(root)).high / (2 * root));
  }
}
