package sparsebench.reports.internal.figure;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.table.Spread;

/** A line with a shaded spread. */
@SuppressWarnings("ArrayRecordComponent") // Curves are never compared.
record Curve(double[] xs, List<Spread> ys) {

  static <G> Curve of(SortedMap<Double, G> groups, Function<G, Spread> summary) {
    return new Curve(
        groups.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
        groups.values().stream().map(summary).toList());
  }

  /** The values that a vertical axis must hold. */
  DoubleStream extent() {
    return ys.stream().flatMapToDouble(y -> DoubleStream.of(y.centre(), y.low(), y.high()));
  }

  void shade(Plot plot, Pen pen) {
    if (Arrays.stream(values(Spread::low)).anyMatch(Double::isFinite)) {
      plot.band(pen, xs, values(Spread::low), values(Spread::high));
    }
  }

  void draw(Plot plot, Pen pen) {
    plot.line(pen, xs, values(Spread::centre));
  }

  private double[] values(ToDoubleFunction<Spread> part) {
    return ys.stream().mapToDouble(part).toArray();
  }
}
