package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Row;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 8 and Table 1: what precision buys, and what it costs. */
final class SupportFigures {
  private static final List<String> LEVELS = List.of("exact", "low", "medium", "high");

  private SupportFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    Table errors = experiment.table("support");
    if (!errors.isEmpty()) {
      addCurves(section, errors, experiment.trials(), palette);
    }
    if (!experiment.trials().isEmpty()) {
      addTable(section, experiment.trials());
    }
  }

  private static String level(Row row) {
    return LEVELS.contains(row.text("label")) ? row.text("label") : "exact";
  }

  /** The rows of each solver at each level of precision, in the order of Table 1. */
  private static List<Table> methods(Table rows) {
    return LEVELS.stream()
        .flatMap(level -> rows.where(row -> level(row).equals(level)).split("solver").stream())
        .toList();
  }

  private static String name(Row row) {
    return row.text("solver") + ", " + level(row);
  }

  private static Pen pen(Row row, Palette palette) {
    Dash dash =
        switch (level(row)) {
          case "low" -> Dash.DOTTED;
          case "medium" -> Dash.DASH_DOT;
          case "high" -> Dash.DASHED;
          default -> Dash.SOLID;
        };
    // The exact curve is broad, or the high-precision one would hide it.
    return palette.pen(row.text("solver")).dash(dash).width(dash == Dash.SOLID ? 2.2 : 1.2);
  }

  private static String standIn(Table rows) {
    return rows.distinct("solver").contains("coordinate")
        ? " Here coordinate stands in for glmnet."
        : "";
  }

  private static void addCurves(Section section, Table errors, Table trials, Palette palette) {
    Grid numbers =
        new Grid(
            "measure", "n", "p", "solver", "precision", "lambda1_fraction", "mean", "low", "high");
    List<Panel> panels = new ArrayList<>();
    List<Table> sizes =
        errors.along("p").values().stream().flatMap(t -> t.along("n").values().stream()).toList();
    for (Table size : sizes) {
      String title = "n/p = " + Numbers.brief(size.first().number("n") / size.first().number("p"));
      panels.add(panel(title, size, "test_mse", "Test mean squared error", palette, numbers));
    }
    for (Table size : sizes) {
      panels.add(panel("", size, "support_error", "Support error rate", palette, numbers));
    }
    List<Legend.Entry> legend =
        methods(errors).stream()
            .map(method -> new Legend.Entry(name(method.first()), pen(method.first(), palette)))
            .toList();
    section.figure(
        "",
        "Figure 8. Test error and support error against the penalty",
        "The Lasso solved exactly and at low, medium and high precision. The support error rate is"
            + " the share of coefficients that are zero in just one of the estimate and the truth."
            + " Lines are means of "
            + Section.replicates(errors)
            + ", and bands are 95% confidence intervals."
            + standIn(errors)
            + Section.failures(trials),
        new Sheet(sizes.size(), 170, 150, panels).legend(legend),
        numbers);
  }

  private static Panel panel(
      String title, Table size, String measure, String axisTitle, Palette palette, Grid numbers) {
    Map<Row, Curve> curves = new LinkedHashMap<>();
    for (Table method : methods(size)) {
      Row row = method.first();
      // Single precision, so that rounding in lambda1 / lambda_max does not split a penalty in two.
      Curve curve =
          Curve.of(
              new TreeMap<>(method.groups(r -> (double) (float) r.number("lambda1_fraction"))),
              rows -> Spread.mean(rows.numbers(measure)).map(value -> Math.max(0, value)));
      curves.put(row, curve);
      for (int i = 0; i < curve.xs().length; i++) {
        Spread y = curve.ys().get(i);
        numbers.add(
            measure,
            row.text("n"),
            row.text("p"),
            row.text("solver"),
            level(row),
            (float) curve.xs()[i],
            y.centre(),
            y.low(),
            y.high());
      }
    }
    Plot plot =
        new Plot(
            title,
            Axis.log("λ₁ / λₘₐₓ", size.numbers("lambda1_fraction")),
            Axis.linear(
                axisTitle, curves.values().stream().flatMapToDouble(Curve::extent).toArray()));
    curves.forEach((row, curve) -> curve.shade(plot, pen(row, palette)));
    curves.forEach((row, curve) -> curve.draw(plot, pen(row, palette)));
    return plot.panel();
  }

  private static void addTable(Section section, Table trials) {
    Grid grid =
        new Grid(
            "Method",
            "Tolerance",
            "Time (ms)",
            "Lower quartile",
            "Upper quartile",
            "Distance D",
            "Trials",
            "Failed");
    for (Table method : methods(trials)) {
      Spread time = Spread.quartiles(method.ok().numbers("seconds")).map(seconds -> 1e3 * seconds);
      grid.add(
          name(method.first()),
          method.first().number("tolerance"),
          time.centre(),
          time.low(),
          time.high(),
          method.ok().median("distance"),
          method.size(),
          method.failed().size());
    }
    section.summary(
        "table1",
        "Table 1. Median time and distance to the optimum",
        "Over all sizes and replicates. The paper has 8 ms at D = 5.9e-14 for its exact solver, and"
            + " for glmnet 7 ms at 7.2 (low), 8 ms at 6.04 (medium) and 64 ms at 0.0147 (high)."
            + standIn(trials),
        grid);
  }
}
