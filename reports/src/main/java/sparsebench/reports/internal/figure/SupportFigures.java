package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.TableRow.PathErrors;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 8 and Table 1: what precision buys, and what it costs. */
final class SupportFigures {
  private static final List<String> LEVELS = List.of("exact", "low", "medium", "high");

  /** A solver at a level of precision. */
  private record Method(String solver, String level) {
    static Method of(String solver, String label) {
      return new Method(solver, LEVELS.contains(label) ? label : "exact");
    }

    String name() {
      return solver + ", " + level;
    }

    Pen pen(Palette palette) {
      Dash dash =
          switch (level) {
            case "low" -> Dash.DOTTED;
            case "medium" -> Dash.DASH_DOT;
            case "high" -> Dash.DASHED;
            default -> Dash.SOLID;
          };
      // The exact curve is broad, or the high-precision one would hide it.
      return palette.pen(solver).dash(dash).width(dash == Dash.SOLID ? 2.2 : 1.2);
    }
  }

  private record Printed(double milliseconds, double distance) {
    static final Printed NONE = new Printed(Double.NaN, Double.NaN);
  }

  /** The paper's Table 1, by level. */
  private static final Map<String, Printed> PRINTED =
      Map.of(
          "exact",
          new Printed(8, 5.9e-14),
          "low",
          new Printed(7, 7.2),
          "medium",
          new Printed(8, 6.04),
          "high",
          new Printed(64, 0.0147));

  private record Measure(String column, String title, Function<PathErrors, double[]> values) {}

  private static final Comparator<Method> AS_IN_TABLE_1 =
      Comparator.comparing((Method method) -> LEVELS.indexOf(method.level()))
          .thenComparing(Method::solver);
  private static final Measure TEST_ERROR =
      new Measure("test_mse", "Test mean squared error", PathErrors::testMse);
  private static final Measure SUPPORT_ERROR =
      new Measure("support_error", "Support error rate", PathErrors::supportError);

  private SupportFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    Table<PathErrors> errors = experiment.table(PathErrors.class);
    if (!errors.isEmpty()) {
      addCurves(section, errors, experiment.trials(), palette);
    }
    if (!experiment.trials().isEmpty()) {
      addTable(section, experiment.trials());
    }
  }

  private static <T> Map<Method, Table<T>> methods(Table<T> rows, Function<T, Method> method) {
    Map<Method, Table<T>> methods = new TreeMap<>(AS_IN_TABLE_1);
    methods.putAll(rows.groups(method));
    return methods;
  }

  private static Map<Method, Table<PathErrors>> methods(Table<PathErrors> errors) {
    return methods(errors, path -> Method.of(path.solver(), path.label()));
  }

  private static String standIn(List<String> solvers) {
    return solvers.stream()
        .filter(solver -> solver.startsWith("coordinate"))
        .map(solver -> " Here " + solver + " stands in for glmnet.")
        .findFirst()
        .orElse("");
  }

  private static void addCurves(
      Section section, Table<PathErrors> errors, Table<TrialResult> trials, Palette palette) {
    Grid numbers =
        new Grid(
            "measure", "n", "p", "solver", "precision", "lambda1_fraction", "mean", "low", "high");
    List<Panel> panels = new ArrayList<>();
    List<Table<PathErrors>> sizes =
        errors.along(PathErrors::p).values().stream()
            .flatMap(t -> t.along(PathErrors::n).values().stream())
            .toList();
    for (Table<PathErrors> size : sizes) {
      String title = "n/p = " + Numbers.brief((double) size.first().n() / size.first().p());
      panels.add(panel(title, size, TEST_ERROR, palette, numbers));
    }
    for (Table<PathErrors> size : sizes) {
      panels.add(panel("", size, SUPPORT_ERROR, palette, numbers));
    }
    List<Legend.Entry> legend =
        methods(errors).keySet().stream()
            .map(method -> new Legend.Entry(method.name(), method.pen(palette)))
            .toList();
    section.figure(
        "",
        "Figure 8. Test error and support error against the penalty",
        "The Lasso solved exactly and at low, medium and high precision. The support error rate is"
            + " the share of coefficients that are zero in just one of the estimate and the truth."
            + " Lines are means of "
            + Section.replicates(errors)
            + ", and bands are 95% confidence intervals."
            + standIn(errors.distinct(PathErrors::solver))
            + Section.failures(trials),
        new Sheet(sizes.size(), 170, 150, panels).legend(legend),
        numbers);
  }

  private static Panel panel(
      String title, Table<PathErrors> size, Measure measure, Palette palette, Grid numbers) {
    int n = size.first().n();
    int p = size.first().p();
    Map<Pen, Curve> curves = new LinkedHashMap<>();
    for (var paths : methods(size).entrySet()) {
      Method method = paths.getKey();
      Curve curve = meanCurve(paths.getValue(), measure);
      curves.put(method.pen(palette), curve);
      for (int i = 0; i < curve.xs().length; i++) {
        float fraction = (float) curve.xs()[i];
        numbers.add(
            measure.column(), n, p, method.solver(), method.level(), fraction, curve.ys().get(i));
      }
    }
    Plot plot =
        new Plot(
            title,
            Axis.log("λ₁ / λₘₐₓ", size.joined(PathErrors::lambda1Fraction)),
            Axis.linear(
                measure.title(),
                curves.values().stream().flatMapToDouble(Curve::extent).toArray()));
    curves.forEach((pen, curve) -> curve.shade(plot, pen));
    curves.forEach((pen, curve) -> curve.draw(plot, pen));
    return plot.panel();
  }

  private static Curve meanCurve(Table<PathErrors> paths, Measure measure) {
    double[] fractions = paths.joined(PathErrors::lambda1Fraction);
    double[] values = paths.joined(measure.values());
    Table<Integer> points = new Table<>(IntStream.range(0, values.length).boxed().toList());
    // Single precision, so that rounding in lambda1 / lambda_max does not split a penalty in two.
    return Curve.of(
        points.along(k -> (float) fractions[k]),
        at -> Spread.mean(at.numbers(k -> values[k])).map(value -> Math.max(0, value)));
  }

  private static void addTable(Section section, Table<TrialResult> trials) {
    Grid grid =
        new Grid(
            "Method",
            "Tolerance",
            "Time (ms)",
            "Lower quartile",
            "Upper quartile",
            "Distance D",
            "Trials",
            "Failed",
            "Paper's time (ms)",
            "Paper's D");
    for (var entry : methods(trials, t -> Method.of(t.solver(), t.label())).entrySet()) {
      Table<TrialResult> method = entry.getValue();
      Table<TrialResult> ok = method.where(TrialResult::ok);
      Spread time =
          Spread.quartiles(ok.numbers(TrialResult::seconds)).map(seconds -> 1e3 * seconds);
      Printed printed = PRINTED.getOrDefault(entry.getKey().level(), Printed.NONE);
      if (entry.getKey().level().equals("exact")
          && !entry.getKey().solver().matches("quadratic|quadrupen")) {
        printed = Printed.NONE;
      }
      grid.add(
          entry.getKey().name(),
          method.first().tolerance(),
          time,
          ok.median(TrialResult::distance),
          method.size(),
          method.size() - ok.size(),
          printed.milliseconds,
          printed.distance);
    }
    section.summary(
        "table1",
        "Table 1. Median time and distance to the optimum",
        "Over all sizes and replicates. The paper's values are for quadrupen and glmnet, on its own machine and in its own scaling."
            + standIn(trials.distinct(TrialResult::solver)),
        grid);
  }
}
