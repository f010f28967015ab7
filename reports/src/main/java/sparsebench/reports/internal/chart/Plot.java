package sparsebench.reports.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import sparsebench.reports.internal.table.Spread;

/** Builds a panel from layers of lines, points and areas, skipping points that are not finite. */
public final class Plot {
  private static final int MOST_SYMBOLS = 24;
  private static final int WIDEST_TEXT = 125;
  private static final Color STRIPE = new Color(0, 0, 0, 10);

  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Consumer<XYChart>> layers = new ArrayList<>();

  public Plot(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
    for (int row = 0; row < y.names().size(); row += 2) {
      box(STRIPE, x.min(), x.max(), -row - 0.5, -row + 0.5);
    }
    if (x.hasFloor()) {
      vertical(Pen.GUIDE.dash(Dash.DOTTED), 0);
    }
    if (y.hasFloor()) {
      horizontal(Pen.GUIDE.dash(Dash.DOTTED), 0);
    }
  }

  /** A line with the pen's symbol on its points, or on some of them when there are many. */
  public void line(Pen pen, double[] xs, double[] ys) {
    layer(
        xs,
        ys,
        series -> {
          series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
          series.setMarker(new Trace(pen, series.getXData().length));
        });
  }

  public void point(Pen pen, double atX, double atY) {
    line(pen.dash(Dash.NONE), new double[] {atX}, new double[] {atY});
  }

  public void segment(Pen pen, double x0, double y0, double x1, double y1) {
    if (x0 != x1 || y0 != y1) {
      line(pen.symbol(Symbol.NONE), new double[] {x0, x1}, new double[] {y0, y1});
    }
  }

  /** The pale cross that shows how far a point spreads both ways. */
  public void whiskers(Pen pen, Spread atX, Spread atY) {
    segment(pen.whisker(), atX.low(), atY.centre(), atX.high(), atY.centre());
    segment(pen.whisker(), atX.centre(), atY.low(), atX.centre(), atY.high());
  }

  public void horizontal(Pen pen, double at) {
    segment(pen, x.min(), at, x.max(), at);
  }

  public void vertical(Pen pen, double at) {
    segment(pen, at, y.min(), at, y.max());
  }

  /** Words that end just left of a point, shortened to fit half a wide panel. */
  public void textBefore(double atX, double atY, String text) {
    text(atX, atY, new Words(text, 1));
  }

  /** The same, starting just right of it. */
  public void textAfter(double atX, double atY, String text) {
    text(atX, atY, new Words(text, 0));
  }

  private void text(double atX, double atY, Words words) {
    layer(
        new double[] {atX},
        new double[] {atY},
        series -> series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter).setMarker(words));
  }

  /** Fills the polygon with these corners. */
  public void area(Color colour, double[] xs, double[] ys) {
    layer(
        xs,
        ys,
        series -> {
          series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea);
          series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE).setFillColor(colour);
        });
  }

  public void box(Color colour, double x0, double x1, double y0, double y1) {
    area(colour, new double[] {x0, x1, x1, x0}, new double[] {y0, y0, y1, y1});
  }

  /** Shades between two curves, in a tint of the pen. */
  public void band(Pen pen, double[] xs, double[] low, double[] high) {
    area(pen.tint(0.13), thereAndBack(xs, xs), thereAndBack(low, high));
  }

  public Axis x() {
    return x;
  }

  public Panel panel() {
    return new Panel(title, x, y, this::chart);
  }

  private XYChart chart() {
    XYChart chart = new XYChart(1, 1);
    chart.getStyler().setXAxisLogarithmic(x.log()).setXAxisMin(x.min()).setXAxisMax(x.max());
    chart.getStyler().setYAxisLogarithmic(y.log()).setYAxisMin(y.min()).setYAxisMax(y.max());
    layers.forEach(layer -> layer.accept(chart));
    return chart;
  }

  private void layer(double[] xs, double[] ys, Consumer<XYSeries> style) {
    int[] kept =
        IntStream.range(0, xs.length)
            .filter(i -> Double.isFinite(xs[i]) && Double.isFinite(ys[i]))
            .toArray();
    double[] placedX = Arrays.stream(kept).mapToDouble(i -> x.place(xs[i])).toArray();
    double[] placedY = Arrays.stream(kept).mapToDouble(i -> y.place(ys[i])).toArray();
    String name = "layer " + layers.size();
    if (kept.length > 0) {
      layers.add(chart -> style.accept(chart.addSeries(name, placedX, placedY)));
    }
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    int n = there.length;
    return IntStream.range(0, 2 * n)
        .mapToDouble(i -> i < n ? there[i] : back[2 * n - 1 - i])
        .toArray();
  }

  /** Text in place of a point's symbol; {@code anchor} is as for {@link Label#paint}. */
  private static final class Words extends Marker {
    private final Label label;
    private final double anchor;

    Words(String text, double anchor) {
      this.label = new Label(text, 8.5f).within(WIDEST_TEXT);
      this.anchor = anchor;
    }

    @Override
    public void paint(Graphics2D g, double atX, double atY, int unusedSize) {
      label.paint(g, atX + 8 * (0.5 - anchor), atY + 3, anchor);
    }
  }

  /**
   * Joins the points of a series in one path. XChart strokes each segment apart, which restarts the
   * dash pattern at every point and multiplies the size of vector files.
   */
  private static final class Trace extends Marker {
    private final Pen pen;
    private final int points;
    private final Path2D path = new Path2D.Double();
    private int seen;

    Trace(Pen pen, int points) {
      this.pen = pen;
      this.points = points;
    }

    @Override
    public void paint(Graphics2D g, double atX, double atY, int unusedSize) {
      if (seen == 0) {
        path.moveTo(atX, atY);
      } else {
        path.lineTo(atX, atY);
      }
      int stride = pen.dash() == Dash.NONE || points <= MOST_SYMBOLS ? 1 : points / 4;

      if (pen.symbol() != Symbol.NONE && seen % stride == (int) (stride * pen.dash().phase())) {
        g.setColor(pen.colour());
        pen.symbol().paint(g, atX, atY, Pen.SYMBOL_SIZE);
      }
      seen++;
      if (seen == points && points > 1 && pen.dash() != Dash.NONE) {
        g.setColor(pen.colour());
        g.setStroke(pen.dash().stroke((float) pen.width()));
        g.draw(path);
      }
    }
  }
}
