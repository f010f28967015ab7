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
import org.jspecify.annotations.Nullable;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Encoder;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;

/** Coefficients against the penalty, with the largest ones named. */
public final class CoefficientPlot {
  /** With fewer than this, each is marked. */
  static final int FEW_PENALTIES = 10;

  private static final int NAMED = 10;
  private static final Pen UNNAMED = Pen.of(new Color(0xB4B4B4)).width(0.6);

  /**
   * One path of solutions.
   *
   * @param penalties in any order; zero is drawn on a marked floor
   * @param coefficients for each column, its coefficient at each penalty
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Paths(
      String title, String axis, double[] penalties, Map<String, double[]> coefficients) {}

  private CoefficientPlot() {}

  /** Writes the plot, with any errors beside it, in the format of the file's extension. */
  public static void write(Path file, Paths paths, @Nullable ErrorPanel errors) throws IOException {
    FigureFormat format = FigureFormat.require(file);
    Files.write(file, Encoder.encode(sheet(paths, errors), format));
  }

  private static Sheet sheet(Paths solutions, @Nullable ErrorPanel errors) {
    double[] penalties = solutions.penalties();
    int[] order =
        IntStream.range(0, penalties.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> penalties[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    List<Map.Entry<String, double[]>> paths =
        solutions.coefficients().entrySet().stream()
            .filter(path -> peak(path.getValue()) > 0)
            .sorted(Comparator.comparingDouble(path -> -peak(path.getValue())))
            .toList();
    double[] all = paths.stream().flatMapToDouble(p -> Arrays.stream(p.getValue())).toArray();
    Axis x = Axis.log(solutions.axis(), penalties);
    Plot plot = new Plot(solutions.title(), x, Axis.fromZero("Coefficient", all));
    plot.horizontal(Pen.GUIDE, 0);
    List<Legend.Entry> legend = new ArrayList<>();
    // The smallest go first, so that the named paths lie on top.
    for (int rank = paths.size() - 1; rank >= 0; rank--) {
      Pen pen = pen(rank, penalties.length);
      plot.line(pen, pick(penalties, order), pick(paths.get(rank).getValue(), order));
      if (rank < NAMED) {
        legend.add(0, new Legend.Entry(paths.get(rank).getKey(), pen));
      }
    }
    if (paths.size() > NAMED) {
      legend.add(new Legend.Entry((paths.size() - NAMED) + " more", pen(NAMED, penalties.length)));
    }
    String heading = paths.isEmpty() ? "Every coefficient is zero" : "";
    if (errors == null) {
      return new Sheet(1, 420, 270, List.of(plot.panel())).legend(legend).heading(heading);
    }
    plot.vertical(ErrorPanel.CHOSEN, errors.chosen());
    legend.addAll(errors.legend());
    Panel beside = errors.panel(x, penalties, values -> pick(values, order));
    return new Sheet(2, 320, 250, List.of(plot.panel(), beside)).legend(legend).heading(heading);
  }

  private static Pen pen(int rank, int penalties) {
    int colours = Palette.DISTINCT.size();
    Pen pen =
        rank >= NAMED
            ? UNNAMED
            : Pen.of(Palette.DISTINCT.get(rank % colours))
                .dash(rank < colours ? Dash.SOLID : Dash.DASHED);
    return penalties < FEW_PENALTIES
        ? pen.symbol(rank < colours ? Symbol.CIRCLE : Symbol.OPEN_CIRCLE)
        : pen;
  }

  private static double peak(double[] path) {
    return Arrays.stream(path).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  private static double[] pick(double[] values, int[] order) {
    return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
  }
}
