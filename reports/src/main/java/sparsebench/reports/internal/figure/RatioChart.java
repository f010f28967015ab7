package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Encoder;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;

/** Ratios of new to old time with their intervals, a benchmark a line. */
public final class RatioChart {
  private static final Color BAND = new Color(0, 0, 0, 24);

  /** One benchmark. A bound that is unknown or infinite runs to the edge of the chart. */
  public record Ratio(String name, double ratio, double low, double high, String verdict) {}

  private RatioChart() {}

  /**
   * Writes the chart in the format of the file's extension, and its numbers as CSV beside it.
   *
   * @param threshold the slowdown that counts, such as 0.05
   */
  public static void write(Path file, List<Ratio> ratios, double threshold) throws IOException {
    FigureFormat format = FigureFormat.require(file);
    Grid numbers = new Grid("benchmark", "ratio", "low", "high", "verdict");
    ratios.forEach(r -> numbers.add(r.name(), r.ratio(), r.low(), r.high(), r.verdict()));
    String csv = String.valueOf(file.getFileName()).replaceFirst("[^.]+$", "csv");
    AtomicFile.write(file.resolveSibling(csv), numbers.csv());
    AtomicFile.write(file, Encoder.encode(sheet(ratios, 1 + threshold), format));
  }

  private static Sheet sheet(List<Ratio> ratios, double limit) {
    double[] extent =
        DoubleStream.concat(
                DoubleStream.of(0.95 / limit, limit / 0.95),
                ratios.stream().flatMapToDouble(RatioChart::extent))
            .filter(value -> value > 0)
            .toArray();
    Axis x = Axis.log("Time, new / old (right is slower)", extent);
    Axis y = Axis.categories(ratios.stream().map(Ratio::name).toList());
    Plot plot = new Plot("", x, y);
    plot.box(BAND, 1 / limit, limit, y.min(), y.max());
    plot.vertical(Pen.GUIDE, 1);
    for (int i = 0; i < ratios.size(); i++) {
      Ratio ratio = ratios.get(i);
      if (ratio.ratio() > 0 && Double.isFinite(ratio.ratio())) {
        double low = ratio.low() > x.min() ? ratio.low() : x.min();
        double high = ratio.high() < x.max() ? ratio.high() : x.max();
        plot.segment(pen(ratio.verdict()), low, -i, high, -i);
        plot.point(pen(ratio.verdict()), ratio.ratio(), -i);
      }
    }
    List<Legend.Entry> legend = new ArrayList<>();
    ratios.stream()
        .map(Ratio::verdict)
        .distinct()
        .sorted()
        .forEach(verdict -> legend.add(new Legend.Entry(verdict, pen(verdict))));
    legend.add(Legend.Entry.patch("within " + Numbers.brief(100 * (limit - 1)) + "%", BAND));
    return new Sheet(1, 340, Math.max(45, 16 * ratios.size()), List.of(plot.panel()))
        .legend(legend);
  }

  /** One very wide interval must not squeeze all the others. */
  private static DoubleStream extent(Ratio r) {
    return DoubleStream.of(
        r.ratio(), Math.max(r.low(), r.ratio() / 4), Math.min(r.high(), r.ratio() * 4));
  }

  private static Pen pen(String verdict) {
    return switch (verdict) {
      case "faster" -> Pen.of(Palette.BLUE).symbol(Symbol.TRIANGLE_DOWN);
      case "slower" -> Pen.of(Palette.VERMILION).symbol(Symbol.TRIANGLE);
      case "same" -> Pen.of(Color.DARK_GRAY).symbol(Symbol.CIRCLE);
      case "inconclusive" -> Pen.of(Palette.ORANGE).symbol(Symbol.OPEN_DIAMOND);
      default -> Pen.of(Color.BLACK).symbol(Symbol.CROSS);
    };
  }
}
