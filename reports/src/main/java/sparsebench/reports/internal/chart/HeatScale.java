package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.HeatMapChart;

/** Colours for positive values on a log scale, dark to light, and heat maps that use them. */
public record HeatScale(String title, double min, double max) {
  /** Samples of the viridis map, whose lightness rises evenly. */
  private static final int[] VIRIDIS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  private static final int BAR_STEPS = 96;

  /** A heat map over a geometric grid in ascending order. Cells whose value is NaN stay white. */
  public Panel map(
      String heading,
      String xTitle,
      double[] xs,
      String yTitle,
      double[] ys,
      DoubleBinaryOperator value) {
    return new Panel(heading, axis(xTitle, xs), axis(yTitle, ys), () -> chart(xs, ys, value));
  }

  /** The key to the colours. */
  Panel bar() {
    double[] values =
        IntStream.range(0, BAR_STEPS)
            .mapToDouble(i -> min * Math.pow(max / min, (i + 0.5) / BAR_STEPS))
            .toArray();
    return new Panel(
        title,
        Axis.between("", true, min, max),
        Axis.categories(List.of("")),
        () -> chart(values, new double[1], (x, y) -> x));
  }

  private static Axis axis(String title, double[] grid) {
    double last = grid[grid.length - 1];
    double halfCell = grid.length == 1 ? 2 : Math.pow(last / grid[0], 0.5 / (grid.length - 1));
    return Axis.between(title, true, grid[0] / halfCell, last * halfCell);
  }

  private HeatMapChart chart(double[] xs, double[] ys, DoubleBinaryOperator value) {
    List<Number[]> cells = new ArrayList<>();
    for (int i = 0; i < xs.length; i++) {
      for (int j = 0; j < ys.length; j++) {
        double cell = Math.log10(value.applyAsDouble(xs[i], ys[j]));
        if (Double.isFinite(cell)) {
          cells.add(new Number[] {i, j, cell});
        }
      }
    }
    HeatMapChart chart = new HeatMapChart(1, 1);
    chart.getStyler().setMin(Math.log10(min)).setMax(Math.log10(max));
    chart
        .getStyler()
        .setRangeColors(Arrays.stream(VIRIDIS).mapToObj(Color::new).toArray(Color[]::new));
    // Smoothed edges would leave seams between cells.
    chart.getStyler().setAntiAlias(false);
    if (!cells.isEmpty()) {
      chart.addSeries("cells", indices(xs), indices(ys), cells);
    }
    return chart;
  }

  /** As text, since XChart cannot format numbers on the axes of a heat map. */
  private static List<String> indices(double[] grid) {
    return IntStream.range(0, grid.length).mapToObj(Integer::toString).toList();
  }
}
