package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Encoder;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;

/** Coefficients against the penalty, with the largest ones named. */
public final class CoefficientPlot {
  private static final int NAMED = 10;
  private static final Pen UNNAMED = Pen.of(new Color(0xB4B4B4)).width(0.6);

  private CoefficientPlot() {}

  /**
   * Writes the plot in the format of the file's extension.
   *
   * @param lambda1 the penalties, in any order; zero is drawn on a marked floor
   * @param coefficients for each column, its coefficient at each penalty
   */
  public static void write(Path file, double[] lambda1, Map<String, double[]> coefficients)
      throws IOException {
    FigureFormat format = FigureFormat.require(file);
    Files.write(file, Encoder.encode(sheet(lambda1, coefficients), format));
  }

  private static Sheet sheet(double[] lambda1, Map<String, double[]> coefficients) {
    int[] order =
        IntStream.range(0, lambda1.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> lambda1[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<Map.Entry<String, double[]>> paths =
        coefficients.entrySet().stream()
            .filter(path -> peak(path.getValue()) > 0)
            .sorted(Comparator.comparingDouble(path -> -peak(path.getValue())))
            .toList();
    double[] all = paths.stream().flatMapToDouble(p -> Arrays.stream(p.getValue())).toArray();
    Plot plot = new Plot("", Axis.log("Penalty λ₁", lambda1), Axis.fromZero("Coefficient", all));
    plot.horizontal(Pen.GUIDE, 0);
    List<Legend.Entry> legend = new ArrayList<>();
    // The smallest go first, so that the named paths lie on top.
    for (int rank = paths.size() - 1; rank >= 0; rank--) {
      Pen pen = pen(rank, lambda1.length);
      plot.line(pen, pick(lambda1, order), pick(paths.get(rank).getValue(), order));
      if (rank < NAMED) {
        legend.add(0, new Legend.Entry(paths.get(rank).getKey(), pen));
      }
    }
    if (paths.size() > NAMED) {
      legend.add(new Legend.Entry((paths.size() - NAMED) + " more", pen(NAMED, lambda1.length)));
    }
    String heading = paths.isEmpty() ? "Every coefficient is zero" : "";
    return new Sheet(1, 420, 270, List.of(plot.panel())).legend(legend).heading(heading);
  }

  private static Pen pen(int rank, int penalties) {
    int colours = Palette.DISTINCT.size();
    Pen pen =
        rank >= NAMED
            ? UNNAMED
            : Pen.of(Palette.DISTINCT.get(rank % colours))
                .dash(rank < colours ? Dash.SOLID : Dash.DASHED);
    return penalties < 10 ? pen.symbol(rank < colours ? Symbol.CIRCLE : Symbol.OPEN_CIRCLE) : pen;
  }

  private static double peak(double[] path) {
    return Arrays.stream(path).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  private static double[] pick(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
  }
}
