package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.reports.internal.AtomicFile;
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

/** Each column's coefficient, or its frequency of selection, against the penalty. */
public final class CoefficientPlot {
  /** With fewer than this, each is marked. */
  static final int FEW_PENALTIES = 10;

  /** Each colour is used with each of these. */
  private static final List<Dash> DASHES = List.of(Dash.SOLID, Dash.DASHED, Dash.DASH_DOT);

  private static final int NAMED = DASHES.size() * Palette.DISTINCT.size();
  private static final Pen NOT_KEPT = Pen.of(new Color(0xC8C8C8)).width(0.5);
  private static final Pen UNNAMED = Pen.of(new Color(0x606060)).width(0.7);

  /**
   * One path of solutions.
   *
   * @param penalties in any order; zero is drawn on a marked floor
   * @param values for each column, its value at each penalty
   * @param kept the columns to name, the most important first
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Paths(
      String title,
      String axis,
      double[] penalties,
      Map<String, double[]> values,
      List<String> kept) {
    private double[] ascending(double[] byPenalty) {
      return IntStream.range(0, penalties.length)
          .boxed()
          .sorted(Comparator.comparingDouble(i -> penalties[i]))
          .mapToDouble(i -> byPenalty[i])
          .toArray();
    }
  }

  private CoefficientPlot() {}

  /** Writes coefficients, with any errors beside them, in the format of the file's extension. */
  public static void write(Path file, Paths paths, @Nullable ErrorPanel errors) throws IOException {
    double[] all = paths.values().values().stream().flatMapToDouble(Arrays::stream).toArray();
    Axis x = Axis.log(paths.axis(), paths.penalties());
    Plot plot = new Plot(paths.title(), x, Axis.fromZero("Coefficient", all));
    plot.horizontal(Pen.GUIDE, 0);
    List<Legend.Entry> legend = draw(plot, paths, count -> count + " not kept");
    String heading = paths.values().isEmpty() ? "Every coefficient is zero" : "";
    if (errors == null) {
      write(file, new Sheet(1, 420, 270, List.of(plot.panel())).legend(legend).heading(heading));
      return;
    }
    plot.vertical(ErrorPanel.CHOSEN, errors.chosen());
    legend.addAll(errors.legend());
    Panel beside = errors.panel(x, paths.penalties(), paths::ascending);
    write(
        file,
        new Sheet(2, 320, 250, List.of(plot.panel(), beside)).legend(legend).heading(heading));
  }

  /** Writes frequencies, with a line at the one from which a column is stable. */
  public static void writeFrequencies(Path file, Paths paths, double stable) throws IOException {
    Plot plot =
        new Plot(
            paths.title(),
            Axis.log(paths.axis(), paths.penalties()),
            Axis.linear("Frequency of selection", 0, 1));
    List<Legend.Entry> legend = draw(plot, paths, count -> "Others");
    plot.horizontal(ErrorPanel.CHOSEN, stable);
    legend.add(new Legend.Entry("Stable from " + stable, ErrorPanel.CHOSEN));
    write(file, new Sheet(1, 420, 270, List.of(plot.panel())).legend(legend));
  }

  private static void write(Path file, Sheet sheet) throws IOException {
    AtomicFile.write(file, Encoder.encode(sheet, FigureFormat.require(file)));
  }

  /** The least important go first, so that the named paths lie on top. Returns the legend. */
  private static List<Legend.Entry> draw(Plot plot, Paths paths, IntFunction<String> nameOfOthers) {
    double[] x = paths.ascending(paths.penalties());
    Map<String, double[]> others = new LinkedHashMap<>(paths.values());
    paths.kept().forEach(others::remove);
    others
        .values()
        .forEach(
            values ->
                plot.line(marked(NOT_KEPT, Symbol.OPEN_CIRCLE, x), x, paths.ascending(values)));
    List<Legend.Entry> legend = new ArrayList<>();
    for (int rank = paths.kept().size() - 1; rank >= 0; rank--) {
      String name = paths.kept().get(rank);
      plot.line(pen(rank, x), x, paths.ascending(Objects.requireNonNull(paths.values().get(name))));
      if (rank < NAMED) {
        legend.add(0, new Legend.Entry(name, pen(rank, x)));
      }
    }
    if (paths.kept().size() > NAMED) {
      legend.add(new Legend.Entry((paths.kept().size() - NAMED) + " more", pen(NAMED, x)));
    }
    if (!others.isEmpty()) {
      legend.add(
          new Legend.Entry(
              nameOfOthers.apply(others.size()), marked(NOT_KEPT, Symbol.OPEN_CIRCLE, x)));
    }
    return legend;
  }

  private static Pen pen(int rank, double[] penalties) {
    int colours = Palette.DISTINCT.size();
    Pen pen =
        rank >= NAMED
            ? UNNAMED
            : Pen.of(Palette.DISTINCT.get(rank % colours)).dash(DASHES.get(rank / colours));
    return marked(pen, rank < colours ? Symbol.CIRCLE : Symbol.OPEN_CIRCLE, penalties);
  }

  private static Pen marked(Pen pen, Symbol symbol, double[] penalties) {
    return penalties.length < FEW_PENALTIES ? pen.symbol(symbol) : pen;
  }
}
