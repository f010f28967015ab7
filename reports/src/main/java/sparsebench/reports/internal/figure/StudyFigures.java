package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** A study's figure: accuracy against time, with a panel for each data set and penalty. */
final class StudyFigures {
  private static final int MOST_COLUMNS = 4;

  /** One data set at one penalty, with the trials of all its replicates and solvers. */
  record Setting(String data, double fraction, Table<TrialResult> trials) {
    String title() {
      return Numbers.withFraction(data, fraction);
    }
  }

  /** A step of a solver's sweep, over the replicates. */
  private record Point(double tolerance, Spread seconds, Spread error) {}

  private StudyFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette, View view) {
    Table<TrialResult> shown = view.shown(experiment.trials());
    if (shown.isEmpty()) {
      return;
    }
    Measure measure = view.measure().orElse(Measure.EXCESS);
    List<Setting> settings = settings(experiment);
    List<String> solvers = palette.sorted(shown.distinct(TrialResult::solver));
    Axis errors =
        Axis.log(
            measure.title, shown.where(trial -> isMeasured(trial, measure)).numbers(measure::of));
    Grid numbers =
        new Grid(
            "data",
            "lambda1_fraction",
            "solver",
            "tolerance",
            "seconds",
            "seconds_q1",
            "seconds_q3",
            measure.column(),
            measure.column() + "_q1",
            measure.column() + "_q3");
    List<Panel> panels = new ArrayList<>();
    for (Setting setting : settings) {
      Map<String, List<Point>> curves = new LinkedHashMap<>();
      for (String solver : solvers) {
        List<Point> curve = curve(setting.trials().where(TrialResult::solver, solver), measure);
        curve.forEach(
            point ->
                numbers.add(
                    setting.data(),
                    setting.fraction(),
                    solver,
                    point.tolerance(),
                    point.seconds(),
                    point.error()));
        curves.put(solver, curve);
      }
      panels.add(panel(setting.title(), curves, errors, palette));
    }
    section.figure(
        "",
        "Accuracy against time",
        "Down and left is better. A line follows a solver over its tolerances or iterations, and an exact solver is one point. "
            + measure.meaning
            + " Exact zeros lie on a dotted floor marked 0. "
            + Section.quartiles(shown)
            + Section.failures(shown.where(trial -> trial.status() != TrialStatus.NOT_NEEDED)),
        new Sheet(
                columns(settings),
                panels.size() == 1 ? 380 : 175,
                panels.size() == 1 ? 260 : 150,
                panels)
            .legend(legend(shown, solvers, measure, palette)),
        numbers);
    double target = experiment.plan().settings().path("target_gap").asDouble();
    new StudyTables(settings, solvers, measure, target, palette)
        .addTo(section, view.baselineAmong(experiment.trials()));
  }

  /** In the order of the experiment's file, which an update does not keep among the trials. */
  private static List<Setting> settings(ExperimentResults experiment) {
    Map<String, Table<TrialResult>> trials = experiment.trials().groups(TrialResult::setting);
    List<Setting> settings = new ArrayList<>();
    for (var title : experiment.plan().settings().path("titles").properties()) {
      Table<TrialResult> own = trials.get(title.getKey());
      if (own != null) {
        settings.add(new Setting(title.getValue().asText(), own.first().lambda1Fraction(), own));
      }
    }
    return settings;
  }

  /** A row of panels for each data set, where they all have the same few penalties. */
  private static int columns(List<Setting> settings) {
    List<Integer> counts = new Table<>(settings).grouped(Setting::data).distinct(Table::size);
    return counts.size() == 1 && counts.get(0) > 1 && counts.get(0) <= MOST_COLUMNS
        ? counts.get(0)
        : 3;
  }

  private static boolean isMeasured(TrialResult trial, Measure measure) {
    return trial.seconds() > 0 && Double.isFinite(measure.of(trial));
  }

  /**
   * A replicate whose sweep needed no more steps stays at its last one. Otherwise the curve ends
   * with the first replicate that does, as the quicker ones alone would flatter the solver.
   */
  private static List<Point> curve(Table<TrialResult> own, Measure measure) {
    List<Point> curve = new ArrayList<>();
    Map<Integer, TrialResult> latest = new HashMap<>();
    int replicates = own.distinct(TrialResult::replicate).size();
    for (Table<TrialResult> step :
        own.along(trial -> trial.countsIterations() ? trial.tolerance() : -trial.tolerance())
            .values()) {
      Table<TrialResult> measured = step.where(trial -> isMeasured(trial, measure));
      int spared =
          step.where(
                  trial ->
                      trial.status() == TrialStatus.NOT_NEEDED
                          && !trial.message().equals(TrialResult.OUT_OF_TIME))
              .size();
      if (measured.isEmpty() || measured.size() + spared < replicates) {
        break;
      }
      measured.rows().forEach(trial -> latest.put(trial.replicate(), trial));
      Table<TrialResult> state = new Table<>(List.copyOf(latest.values()));
      curve.add(
          new Point(
              step.first().tolerance(),
              Spread.quartiles(state.numbers(TrialResult::seconds)),
              Spread.quartiles(state.numbers(measure::of))));
    }
    return curve;
  }

  private static Panel panel(
      String title, Map<String, List<Point>> curves, Axis errors, Palette palette) {
    double[] times =
        curves.values().stream()
            .flatMap(List::stream)
            .flatMapToDouble(
                point -> DoubleStream.of(point.seconds().low(), point.seconds().high()))
            .toArray();
    Plot plot = new Plot(title, Axis.log("Time (s)", times), errors);
    List<Map.Entry<String, List<Point>>> backwards = new ArrayList<>(curves.entrySet());
    // So that the first solvers of the legend lie on top.
    Collections.reverse(backwards);
    for (var curve : backwards) {
      Pen pen = palette.pen(curve.getKey()).width(1);
      List<Point> points = curve.getValue();
      points.forEach(point -> plot.whiskers(pen, point.seconds(), point.error()));
      plot.line(
          pen,
          points.stream().mapToDouble(point -> point.seconds().centre()).toArray(),
          points.stream().mapToDouble(point -> point.error().centre()).toArray());
    }
    return plot.panel();
  }

  private static List<Legend.Entry> legend(
      Table<TrialResult> trials, List<String> solvers, Measure measure, Palette palette) {
    List<Legend.Entry> legend = new ArrayList<>();
    for (String solver : solvers) {
      Table<TrialResult> own = trials.where(TrialResult::solver, solver);
      boolean drawn = !own.where(trial -> isMeasured(trial, measure)).isEmpty();
      Pen pen = palette.pen(solver).dash(own.first().exact() ? Dash.NONE : Dash.SOLID);
      legend.add(new Legend.Entry(palette.label(solver) + (drawn ? "" : " (no answer)"), pen));
    }
    return legend;
  }
}
