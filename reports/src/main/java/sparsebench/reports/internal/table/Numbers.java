package sparsebench.reports.internal.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import sparsebench.reports.internal.results.TrialResult;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  public static final String FRACTION = "λ₁/λₘₐₓ";

  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Numbers() {}

  /** Three significant digits, as in 0.0123, 1230 or 1.23e-14; empty for NaN. */
  public static String brief(double value) {
    return rounded(value, THREE_DIGITS);
  }

  /** Two significant digits: all that a ratio of two timings is good for. */
  public static String rough(double value) {
    return rounded(value, new MathContext(2));
  }

  /** One significant digit. */
  public static String gap(double value) {
    return rounded(value, new MathContext(1));
  }

  /** A lower bound, as in "> 50". It is rounded down, so that it stays true. */
  public static String moreThan(double value) {
    // The nudge keeps 50·t/t from coming out as 49.
    return "> " + rounded(value * (1 + 1e-12), new MathContext(2, RoundingMode.DOWN));
  }

  /** An upper bound, as in "&lt; 0.02". */
  public static String lessThan(double value) {
    return "< " + rounded(value, new MathContext(2, RoundingMode.UP));
  }

  /** As in 10⁻⁶ or 5×10⁻¹⁰. */
  public static String scientific(double value) {
    return scientific(BigDecimal.valueOf(value));
  }

  public static String scientific(BigDecimal value) {
    int power = value.precision() - value.scale() - 1;
    String digits = value.scaleByPowerOfTen(-power).stripTrailingZeros().toPlainString();
    return (digits.equals("1") ? "" : digits + "×") + powerOfTen(power);
  }

  private static String rounded(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : String.valueOf(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
    int power = rounded.precision() - rounded.scale() - 1;
    return power >= -3 && power < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }

  /** A whole number with its thousands marked. */
  public static String whole(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  /** A count with its noun, as in "1 trial" and "2,000 trials". */
  public static String count(long count, String noun) {
    return whole((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The size of a trial's problem, after the name of its file for a user's data. */
  public static String size(TrialResult trial) {
    String size = "p = " + whole(trial.p()) + ", n = " + whole(trial.n());
    return trial.data().isEmpty() ? size : trial.data() + " (" + size + ")";
  }

  /**
   * A problem's title with its penalty, unless that is NaN. All its digits stay, as they may differ
   * late.
   */
  public static String withFraction(String title, double lambda1Fraction) {
    return Double.isNaN(lambda1Fraction)
        ? title
        : title + ", " + FRACTION + " = " + exact(lambda1Fraction);
  }

  /** Every digit; empty for NaN. */
  public static String exact(double value) {
    return rounded(value, MathContext.UNLIMITED);
  }

  /** Ten with a superscript. */
  public static String powerOfTen(int power) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(power)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
    return text.toString();
  }
}
