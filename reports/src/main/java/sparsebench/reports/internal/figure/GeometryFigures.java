package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;
import sparsebench.reports.internal.results.TableRow.Outline;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Table;

/** Figures 1 to 3: sublevel sets as intersections of balls. */
final class GeometryFigures {
  private static final Pen BALL = Pen.of(Palette.BLUE).width(0.5);
  private static final Pen CENTRE = Pen.of(Color.BLACK).symbol(Symbol.CROSS).dash(Dash.NONE);
  private static final List<Legend.Entry> LEGEND =
      List.of(
          Legend.Entry.patch("sublevel set", BALL.tint(0.72)),
          Legend.Entry.patch("ball", BALL.tint(0.18)),
          new Legend.Entry("centre of a ball", CENTRE));

  private GeometryFigures() {}

  static void add(Section section, ExperimentResults experiment) {
    Table<Outline> shapes = experiment.table(Outline.class);
    add(section, shapes, "penalties", "Figure 1. Sublevel sets of three penalties");
    add(section, shapes, "elastic-net", "Figure 2. Sublevel sets of the elastic net");
    add(section, shapes, "group-linf", "Figure 3. Sublevel sets of the group ℓ∞ penalty");
  }

  private static void add(Section section, Table<Outline> all, String figure, String title) {
    Table<Outline> shapes = all.where(Outline::figure, figure);
    if (shapes.isEmpty()) {
      return;
    }
    Grid numbers = new Grid("panel", "shape", "index", "x", "y");
    for (Outline r : shapes.rows()) {
      for (int k = 0; k < r.x().length; k++) {
        numbers.add(r.panel(), r.shape(), r.index(), r.x()[k], r.y()[k]);
      }
    }
    List<Panel> panels = shapes.split(Outline::panel).stream().map(GeometryFigures::panel).toList();
    int side = panels.size() > 3 ? 120 : 160;
    section.figure(
        figure,
        title,
        "Each dark set is the intersection of the light Euclidean balls, one for each vertex of the"
            + " penalty's dual ball. Crosses mark their centres. The dual ball's radius is η = λ₁/λ₂.",
        new Sheet(4, side, side, panels).legend(LEGEND),
        numbers);
  }

  private static Panel panel(Table<Outline> shapes) {
    Table<Outline> inner = shapes.where(row -> !row.shape().equals("ball"));
    double reach =
        1.45
            * DoubleStream.concat(
                    Arrays.stream(inner.joined(Outline::x)),
                    Arrays.stream(inner.joined(Outline::y)))
                .map(Math::abs)
                .max()
                .orElse(1);
    Plot plot =
        new Plot(
            shapes.first().panel(),
            Axis.linear("β₁", -reach, reach),
            Axis.linear("β₂", -reach, reach));
    List<Outline> balls = shapes.where(Outline::shape, "ball").rows();
    for (Outline ball : balls) {
      plot.area(BALL.tint(0.36 / Math.max(2, balls.size())), ball.x(), ball.y());
    }
    for (Outline set : shapes.where(Outline::shape, "sublevel").rows()) {
      plot.area(BALL.tint(0.65), set.x(), set.y());
    }
    balls.forEach(ball -> plot.line(BALL, ball.x(), ball.y()));
    Table<Outline> centres = shapes.where(Outline::shape, "centre");
    plot.line(CENTRE, centres.joined(Outline::x), centres.joined(Outline::y));
    return plot.panel();
  }
}
