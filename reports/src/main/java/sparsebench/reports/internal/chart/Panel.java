package sparsebench.reports.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.knowm.xchart.HeatMapChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;

/**
 * An XChart chart in a frame of ticks. XChart sizes a plot by its labels, so that neighbours would
 * not line up; here it fills a given rectangle and the labels go around it.
 */
public record Panel(
    String title, Axis x, Axis y, Supplier<Chart<? extends AxesChartStyler, ?>> content) {
  static final float TICK_TYPE = 9;

  private static final Color GRID = new Color(0xE8E8E8);
  private static final Color CLEAR = new Color(255, 255, 255, 0);
  private static final double LONGEST_NAME = 260;
  private static final int TICK_SPACING = 30;

  /** The room that the labels of the vertical axis take. */
  double labelWidth(int height) {
    return yTicks(height).stream().mapToDouble(tick -> label(tick).width()).max().orElse(0);
  }

  /** Paints with the plot's top left corner at the origin. */
  void paint(Graphics2D g, int width, int height) {
    double freeFrom = Double.NEGATIVE_INFINITY;
    List<Tick> leftToRight =
        x.ticks(width / TICK_SPACING).stream()
            .sorted(Comparator.comparingDouble(Tick::value))
            .toList();
    for (Tick tick : leftToRight) {
      double at = width * x.fraction(tick.value());
      double half = label(tick).width() / 2;
      boolean major = half > 0 && at - half >= freeFrom;
      rule(g, Label.INK, at, height, at, height + (major ? 3.5 : 2));
      if (major) {
        rule(g, GRID, at, 0, at, height);
        label(tick).paint(g, at, height + 14, 0.5);
        freeFrom = at + half + 4;
      }
    }
    for (Tick tick : yTicks(height)) {
      double at = height * (1 - y.fraction(tick.value()));
      boolean major = !tick.label().isEmpty();
      rule(g, Label.INK, major ? -3.5 : -2, at, 0, at);
      if (major) {
        if (y.names().isEmpty()) {
          rule(g, GRID, 0, at, width, at);
        }
        label(tick).paint(g, -6, at + 3.2, 1);
      }
    }
    Chart<? extends AxesChartStyler, ?> chart = content.get();
    if (!chart.getSeriesMap().isEmpty()) {
      leaveOnlyData(chart.getStyler());
      if (chart instanceof HeatMapChart) {
        g.drawImage(asImage(chart, width, height), 0, 0, width, height, null);
      } else {
        Graphics2D inner = (Graphics2D) g.create();
        chart.paint(inner, width, height);
        inner.dispose();
      }
    }
    g.setColor(Label.INK);
    g.setStroke(new BasicStroke(0.6f));
    g.draw(new Rectangle2D.Double(0, 0, width, height));
    new Label(title, 10)
        .shrunkTo(width + 24, 7.5f)
        .within(width + 24)
        .paint(g, width / 2.0, -6, 0.5);
  }

  /** Thousands of vector cells make files of megabytes, in which viewers show hairline seams. */
  private static BufferedImage asImage(Chart<?, ?> chart, int width, int height) {
    int scale = Encoder.PIXELS_PER_POINT;
    BufferedImage image =
        new BufferedImage(scale * width, scale * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setBackground(Color.WHITE);
    g.clearRect(0, 0, image.getWidth(), image.getHeight());
    chart.paint(g, image.getWidth(), image.getHeight());
    g.dispose();
    return image;
  }

  private List<Tick> yTicks(int height) {
    return y.ticks(height / TICK_SPACING);
  }

  private static Label label(Tick tick) {
    return new Label(tick.label(), TICK_TYPE).within(LONGEST_NAME);
  }

  private static void rule(Graphics2D g, Color colour, double x0, double y0, double x1, double y1) {
    g.setColor(colour);
    g.setStroke(new BasicStroke(0.5f));
    g.draw(new Line2D.Double(x0, y0, x1, y1));
  }

  private static void leaveOnlyData(AxesChartStyler styler) {
    styler.setChartBackgroundColor(CLEAR).setPlotBackgroundColor(CLEAR).setPlotBorderVisible(false);

    styler.setChartTitleVisible(false).setLegendVisible(false);
    styler.setChartPadding(0).setPlotContentSize(1);
    styler.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotMargin(0);
    styler.setAxisTicksLineVisible(false).setAxisTicksMarksVisible(false);
    styler.setPlotGridLinesVisible(false).setPlotTicksMarksVisible(false);
    // Spacing wider than any plot stops XChart's search for ticks, which can fail to end.
    styler.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    styler.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
  }
}
