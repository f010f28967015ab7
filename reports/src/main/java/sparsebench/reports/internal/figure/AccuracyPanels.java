package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/**
 * Panels of an error against CPU time: a line for a solver's tolerances, a point if it is exact.
 */
final class AccuracyPanels {
  private record Point(double tolerance, Spread seconds, Spread error) {}

  /** A solver at one correlation. */
  private record Series(String solver, double rho, List<Point> points) {}

  private final Table<TrialResult> trials;
  private final Measure error;
  private final Palette palette;
  private final Map<String, Table<TrialResult>> bySetting;
  private final List<Double> correlations;
  private final Axis errorAxis;

  AccuracyPanels(Table<TrialResult> trials, Measure error, Palette palette) {
    this.trials = trials;
    this.error = error;
    this.palette = palette;
    // A trial whose problem could not be built names no penalty, and belongs in no panel.
    Table<TrialResult> posed = trials.where(row -> !row.penalty().isEmpty());
    bySetting = measured(posed).isEmpty() ? Map.of() : posed.groups(titles(posed));
    correlations = List.copyOf(trials.along(TrialResult::rho).keySet());
    List<Series> all = new ArrayList<>();
    for (Table<TrialResult> setting : bySetting.values()) {
      all.addAll(series(setting));
    }
    errorAxis = Axis.log(error.title, extent(all, Point::error));
  }

  /** The trials of each panel, by its title. */
  Map<String, Table<TrialResult>> bySetting() {
    return bySetting;
  }

  int correlations() {
    return correlations.size();
  }

  /** Titles name the size, and anything else that tells two panels apart. */
  private static Function<TrialResult, String> titles(Table<TrialResult> trials) {
    boolean penalty = trials.distinct(TrialResult::penalty).size() > 1;
    var sizes = trials.split(TrialResult::penalty, Numbers::size);
    boolean s = sizes.stream().anyMatch(size -> size.split(TrialResult::s).size() > 1);
    boolean lambda2 = sizes.stream().anyMatch(size -> size.split(TrialResult::lambda2).size() > 1);
    Function<TrialResult, String> title =
        row ->
            (penalty ? row.penalty() + ", " : "")
                + Numbers.size(row)
                + (s ? ", s = " + Objects.toString(row.s(), "") : "")
                + (lambda2 ? ", λ₂ = " + Numbers.brief(row.lambda2()) : "");
    boolean ambiguous =
        trials.groups(title).values().stream()
            .anyMatch(
                panel ->
                    panel.distinct(TrialResult::setting).size()
                        > panel.distinct(TrialResult::rho).size());
    return ambiguous ? row -> row.setting().replaceFirst("-rho[-.\\d]+$", "") : title;
  }

  /** All correlations in one panel, told apart by line pattern. */
  Panel panel(String title, Table<TrialResult> rows) {
    List<Series> series = series(rows);
    return panel(title, series, extent(series, Point::seconds), true);
  }

  /** One correlation, on the time axis of its whole {@code setting}. */
  Panel apart(String title, Table<TrialResult> rows, Table<TrialResult> setting) {
    return panel(title, series(rows), extent(series(setting), Point::seconds), false);
  }

  private Panel panel(String title, List<Series> all, double[] times, boolean patterns) {
    Plot plot = new Plot(title, Axis.log("CPU time for the path (s)", times), errorAxis);
    for (Series series : all) {
      series
          .points()
          .forEach(
              point -> plot.whiskers(palette.pen(series.solver()), point.seconds(), point.error()));
    }
    // Backwards, so that the first solvers of the legend lie on top.
    for (int i = all.size() - 1; i >= 0; i--) {
      Series series = all.get(i);
      int pattern = patterns ? Math.max(0, correlations.indexOf(series.rho())) : 0;
      plot.line(
          palette.pen(series.solver()).dash(Dash.nth(pattern)).width(1),
          values(series, point -> point.seconds().centre()),
          values(series, point -> point.error().centre()));
    }
    return plot.panel();
  }

  List<Legend.Entry> legend(boolean patterns) {
    List<Legend.Entry> legend = new ArrayList<>();
    boolean anyLine = false;
    for (String solver : palette.sorted(trials.distinct(TrialResult::solver))) {
      Table<TrialResult> own = measured(trials.where(TrialResult::solver, solver));
      boolean line = isSwept(own);
      anyLine |= line;
      legend.add(
          new Legend.Entry(
              palette.label(solver) + (own.isEmpty() ? " (failed)" : ""),
              palette.pen(solver).dash(line ? Dash.SOLID : Dash.NONE)));
    }
    if (patterns && anyLine && correlations.size() > 1) {
      for (int i = 0; i < correlations.size(); i++) {
        Pen pen = Pen.of(Color.DARK_GRAY).dash(Dash.nth(i));
        legend.add(new Legend.Entry("ρ = " + Numbers.brief(correlations.get(i)), pen));
      }
    }
    return legend;
  }

  Grid numbers() {
    Grid grid =
        new Grid(
            "panel",
            "solver",
            "rho",
            "tolerance",
            "trials",
            "cpu_seconds",
            "cpu_seconds_q1",
            "cpu_seconds_q3",
            error.column(),
            error.column() + "_q1",
            error.column() + "_q3");
    bySetting.forEach(
        (title, rows) -> {
          for (Series series : series(rows)) {
            for (Point point : series.points()) {
              Spread x = point.seconds();
              grid.add(
                  title,
                  series.solver(),
                  series.rho(),
                  point.tolerance(),
                  x.count(),
                  x,
                  point.error());
            }
          }
        });
    return grid;
  }

  /** A trial that stopped short of its tolerance still shows how far it got. */
  private Table<TrialResult> measured(Table<TrialResult> rows) {
    return rows.where(row -> row.cpuOrWall() > 0 && Double.isFinite(error.of(row)));
  }

  private static boolean isSwept(Table<TrialResult> solver) {
    return solver.along(TrialResult::tolerance).size() > 1;
  }

  private List<Series> series(Table<TrialResult> rows) {
    List<Series> series = new ArrayList<>();
    Map<String, Table<TrialResult>> bySolver =
        measured(withinTheFigure(rows)).groups(TrialResult::solver);
    for (String solver : palette.sorted(bySolver.keySet())) {
      Table<TrialResult> own = bySolver.getOrDefault(solver, Table.empty());
      own.along(TrialResult::rho)
          .forEach((rho, at) -> series.add(new Series(solver, rho, points(at))));
    }
    return series;
  }

  /** Where most trials of a step were cut for time, the rest are only its easiest problems. */
  private static Table<TrialResult> withinTheFigure(Table<TrialResult> rows) {
    return rows.split(TrialResult::solver, TrialResult::rho, TrialResult::tolerance).stream()
        .filter(
            step -> 2 * step.where(trial -> trial.status().restsOnOthers()).size() < step.size())
        .reduce(Table.empty(), Table::and);
  }

  private List<Point> points(Table<TrialResult> rows) {
    return rows.along(TrialResult::tolerance).entrySet().stream()
        .map(
            at ->
                new Point(
                    at.getKey(),
                    Spread.quartiles(at.getValue().numbers(TrialResult::cpuOrWall)),
                    Spread.quartiles(at.getValue().numbers(error::of))))
        .toList();
  }

  private static double[] values(Series series, ToDoubleFunction<Point> value) {
    return series.points().stream().mapToDouble(value).toArray();
  }

  private static double[] extent(List<Series> all, Function<Point, Spread> quantity) {
    return all.stream()
        .flatMap(series -> series.points().stream().map(quantity))
        .flatMapToDouble(spread -> DoubleStream.of(spread.low(), spread.centre(), spread.high()))
        .toArray();
  }
}
