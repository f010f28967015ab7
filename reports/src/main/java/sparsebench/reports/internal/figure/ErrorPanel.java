package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Symbol;

/**
 * Cross-validated error against the penalty, to set beside a {@link CoefficientPlot}. It uses none
 * of the coefficients' colours.
 *
 * @param main the curve of the path that is shown, with a band of one standard error
 * @param others those of other ridge weights, at the same penalties
 * @param chosen the penalty that was chosen
 */
public record ErrorPanel(String axis, Curve main, List<Curve> others, double chosen) {
  static final Pen CHOSEN = Pen.GUIDE.dash(Dash.DOTTED).width(1.1);

  private static final List<Dash> DASHES =
      List.of(Dash.DASHED, Dash.DASH_DOT, Dash.LONG_DASH, Dash.SOLID);
  private static final Color PURPLE = new Color(0x4B2991);
  private static final List<Color> GREYS = List.of(new Color(0x606060), new Color(0xA0A0A0));

  /** Errors that span more than this factor would flatten their minimum on a linear axis. */
  private static final double WIDE = 30;

  /** An error and its standard error at each penalty. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Curve(String name, double[] errors, double[] standardErrors) {
    double[] shifted(int sign) {
      double[] shifted = new double[errors.length];
      Arrays.setAll(shifted, k -> errors[k] + sign * standardErrors[k]);
      return shifted;
    }
  }

  /** {@code sorted} puts values in the order of ascending penalties. */
  Panel panel(Axis x, double[] penalties, UnaryOperator<double[]> sorted) {
    double[] all =
        Stream.concat(
                Stream.of(main.shifted(-1), main.shifted(1)), others.stream().map(Curve::errors))
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    boolean wide = all.length > 0 && all[0] > 0 && all[all.length - 1] > WIDE * all[0];
    Plot plot = new Plot("", x, wide ? Axis.log(axis, all) : Axis.linear(axis, all));
    double[] xs = sorted.apply(penalties);
    plot.band(mainPen(), xs, sorted.apply(main.shifted(-1)), sorted.apply(main.shifted(1)));
    for (int k = 0; k < others.size(); k++) {
      plot.line(otherPen(k), xs, sorted.apply(others.get(k).errors()));
    }
    plot.line(mainPen(), xs, sorted.apply(main.errors()));
    plot.vertical(CHOSEN, chosen);
    return plot.panel();
  }

  List<Legend.Entry> legend() {
    List<Legend.Entry> legend = new ArrayList<>();
    legend.add(new Legend.Entry("Chosen penalty", CHOSEN));
    String where = main.name().isEmpty() ? "" : ", " + main.name();
    legend.add(new Legend.Entry("Error ± 1 s.e." + where, mainPen()));
    for (int k = 0; k < others.size(); k++) {
      legend.add(new Legend.Entry("Error, " + others.get(k).name(), otherPen(k)));
    }
    return legend;
  }

  private Pen mainPen() {
    Pen pen = Pen.of(PURPLE).width(2);
    return main.errors().length < CoefficientPlot.FEW_PENALTIES ? pen.symbol(Symbol.CIRCLE) : pen;
  }

  private static Pen otherPen(int index) {
    return Pen.of(GREYS.get(index / DASHES.size() % GREYS.size()))
        .dash(DASHES.get(index % DASHES.size()))
        .width(0.9);
  }
}
