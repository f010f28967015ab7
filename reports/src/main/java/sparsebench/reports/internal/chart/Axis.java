package sparsebench.reports.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The range and scale of an axis.
 *
 * @param floor where a log axis draws zeros, or NaN when there are none
 * @param names the labels of a category axis, whose i-th category lies at -i
 */
public record Axis(
    String title, boolean log, double min, double max, double floor, List<String> names) {
  private static final double MARGIN = 0.05;

  /** An axis with exactly this range. */
  public static Axis between(String title, boolean log, double min, double max) {
    return new Axis(title, log, min, max, Double.NaN, List.of());
  }

  /** A linear axis that holds the finite values. */
  public static Axis linear(String title, double... values) {
    DoubleSummaryStatistics range = range(Arrays.stream(values), 0);
    double span = range.getMax() - range.getMin();
    double size = Math.abs(range.getMax());
    double margin = span > 1e-9 * size ? MARGIN * span : size > 0 ? size / 10 : 1;
    return between(title, false, range.getMin() - margin, range.getMax() + margin);
  }

  /** A linear axis that holds zero and the values. */
  public static Axis fromZero(String title, double... values) {
    return linear(title, Arrays.copyOf(values, values.length + 1));
  }

  /** A log axis that holds the values, with a floor below them if some are not positive. */
  public static Axis log(String title, double... values) {
    DoubleSummaryStatistics range =
        range(Arrays.stream(values).filter(v -> v > 0).map(Math::log10), 0);
    double low = Math.max(range.getMin(), -280);
    double high = Math.max(low, Math.min(range.getMax(), 280));
    double floor = Double.NaN;
    if (Arrays.stream(values).anyMatch(v -> v <= 0)) {
      low -= Math.max(0.3, 0.1 * (high - low));
      floor = Math.pow(10, low);
    }
    double margin = high - low > 0.01 ? MARGIN * (high - low) : 0.3;
    return new Axis(
        title, true, Math.pow(10, low - margin), Math.pow(10, high + margin), floor, List.of());
  }

  /** A vertical list of names, the first on top. */
  public static Axis categories(List<String> names) {
    return new Axis("", false, 0.5 - Math.max(1, names.size()), 0.5, Double.NaN, names);
  }

  private static DoubleSummaryStatistics range(DoubleStream values, double whenEmpty) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getCount() > 0 ? range : DoubleStream.of(whenEmpty).summaryStatistics();
  }

  boolean hasFloor() {
    return !Double.isNaN(floor);
  }

  /** The value at which to draw {@code value}: itself, unless a log scale cannot show it. */
  double place(double value) {
    return log && value <= 0 ? (hasFloor() ? floor : min) : value;
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double fraction(double value) {
    return log
        ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min))
        : (value - min) / (max - min);
  }

  /** The ticks, of which about {@code room} at most have labels. */
  List<Tick> ticks(int room) {
    if (!names.isEmpty()) {
      return IntStream.range(0, names.size()).mapToObj(i -> new Tick(-i, names.get(i))).toList();
    }
    List<Tick> ticks =
        new ArrayList<>(log ? Tick.log(min, max, room) : Tick.linear(min, max, room));
    if (hasFloor()) {
      ticks.removeIf(tick -> fraction(tick.value()) < fraction(floor) + 0.065);
      ticks.add(0, new Tick(floor, "0"));
    }
    return ticks;
  }
}
