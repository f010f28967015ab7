package sparsebench.reports.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import sparsebench.reports.internal.table.Numbers;

/**
 * A mark on an axis; a minor one has an empty label. XChart labels every decade of a log axis, in
 * the style 1E-14, which cannot be read across the sixteen decades that distances span.
 */
record Tick(double value, String label) {

  /** Multiples of 1, 2 or 5 times a power of ten. */
  static List<Tick> linear(double min, double max, int room) {
    double least = (max - min) / Math.max(4, room);
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    int digit = leading <= 1.1 ? 1 : leading <= 2.6 ? 2 : leading <= 5.5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(min / step.doubleValue()); i * step.doubleValue() <= max; i++) {
      ticks.add(labelled(step.multiply(BigDecimal.valueOf(i))));
    }
    return ticks;
  }

  /** Powers of ten, thinned to fit; 1, 2, 5 over a short range; even steps over a tiny one. */
  static List<Tick> log(double min, double max, int room) {
    double decades = Math.log10(max) - Math.log10(min);
    if (decades < 0.5) {
      return linear(min, max, room - 1);
    }
    int stride = (int) Math.ceil(decades / Math.max(3, room));
    int first = (int) Math.ceil(Math.log10(min));
    // One label alone would not show the scale.
    boolean twoMultiples = first + Math.floorMod(-first, stride) + stride <= Math.log10(max);
    int anchor = twoMultiples ? 0 : first;
    boolean plain = min >= 0.05 && max < 1e4;
    double roomPerDecade = room / decades / (plain ? 1 : 1.5);
    String labelledDigits =
        decades < 0.9 ? "2357" : decades > 2 ? "" : roomPerDecade >= 3 ? "25" : "3";
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
      for (int digit = 1; digit <= (decades <= 7 ? 9 : 1); digit++) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
        if (value.doubleValue() < min || value.doubleValue() > max) {
          continue;
        }
        boolean named =
            digit == 1 ? (power - anchor) % stride == 0 : labelledDigits.contains("" + digit);
        String label = plain ? labelled(value).label() : Numbers.scientific(value);
        ticks.add(new Tick(value.doubleValue(), named ? label : ""));
      }
    }
    return ticks;
  }

  private static Tick labelled(BigDecimal value) {
    double size = Math.abs(value.doubleValue());
    boolean plain = size == 0 || (size >= 1e-4 && size < 1e6);
    String label = plain ? value.stripTrailingZeros().toPlainString() : Numbers.scientific(value);
    return new Tick(value.doubleValue(), label.replace('-', '−'));
  }
}
