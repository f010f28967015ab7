package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 7, and its counterpart for the other penalties: accuracy against CPU time. */
final class AccuracyFigures {
  private static final double TARGET = 1e-8;

  private AccuracyFigures() {}

  static void addDistances(
      Section section, ExperimentResults experiment, Palette palette, View view) {
    Table<TrialResult> trials = view.shown(experiment.trials());
    Measure measure = view.measure().orElse(Measure.DISTANCE);
    AccuracyPanels plots = new AccuracyPanels(trials, measure, palette);
    Map<String, Table<TrialResult>> sizes = plots.bySetting();
    if (sizes.isEmpty()) {
      return;
    }
    AccuracyOverview.add(
        section,
        sizes,
        palette,
        view.baselineAmong(experiment.trials()),
        view.style().width().isPresent());
    // One correlation, so that a solver is one line.
    List<Double> correlations = List.copyOf(trials.along(TrialResult::rho).keySet());
    double middle = correlations.get(correlations.size() / 2);
    AccuracyPanels shown =
        new AccuracyPanels(
            trials.where(trial -> Double.compare(trial.rho(), middle) == 0), measure, palette);
    List<Panel> panels = new ArrayList<>();
    shown.bySetting().forEach((title, rows) -> panels.add(shown.panel(named(title, middle), rows)));
    boolean alone = panels.size() == 1;
    if (!panels.isEmpty()) {
      section.figure(
          "",
          title(trials),
          measure.meaning + " " + caption(trials),
          new Sheet(2, alone ? 420 : 250, alone ? 290 : 210, panels).legend(shown.legend(false)),
          shown.numbers());
    }
    if (plots.correlations() > 1) {
      addByCorrelation(section, plots, trials);
    }
    addTimesToTarget(section, plots, experiment.trials(), palette, view);
  }

  private static String title(Table<TrialResult> trials) {
    String title = "Distance to the optimum against CPU time";
    if (!trials.where(TrialResult::logistic).isEmpty()) {
      return title + ", with the logistic loss";
    }
    return trials.first().data().isEmpty() ? "Figure 7. " + title : title;
  }

  private static void addByCorrelation(
      Section section, AccuracyPanels plots, Table<TrialResult> trials) {
    List<Panel> panels = new ArrayList<>();
    plots
        .bySetting()
        .forEach(
            (title, rows) ->
                rows.along(TrialResult::rho)
                    .forEach(
                        (rho, cell) -> panels.add(plots.apart(named(title, rho), cell, rows))));
    section.figure(
        "by-correlation",
        "The same at every correlation",
        caption(trials),
        new Sheet(Math.min(3, plots.correlations()), 175, 150, panels).legend(plots.legend(false)),
        plots.numbers());
  }

  static void addGaps(Section section, ExperimentResults experiment, Palette palette, View view) {
    Table<TrialResult> trials = view.shown(experiment.trials());
    Measure measure = view.measure().orElse(Measure.GAP);
    AccuracyPanels plots = new AccuracyPanels(trials, measure, palette);
    List<Panel> panels = new ArrayList<>();
    plots.bySetting().forEach((title, rows) -> panels.add(plots.panel(title, rows)));
    if (!panels.isEmpty()) {
      section.figure(
          "",
          "Accuracy against CPU time for each penalty",
          measure.meaning + " " + caption(trials),
          new Sheet(2, 250, 150, panels).legend(plots.legend(true)),
          plots.numbers());
      addTimesToTarget(section, plots, experiment.trials(), palette, view);
    }
  }

  private static String named(String title, double rho) {
    return Double.isNaN(rho) ? title : title + ", ρ = " + Numbers.brief(rho);
  }

  private static String caption(Table<TrialResult> trials) {
    return "Down and left is better. Lines follow a solver over its tolerances. "
        + Section.quartiles(trials)
        + " Exact zeros lie on a dotted floor marked 0."
        + (trials.where(TrialResult::logistic).isEmpty()
            ? ""
            : " The loss is logistic, and the referee fits each answer's intercept.")
        + Section.cuts(trials)
        + Section.failures(trials);
  }

  private static void addTimesToTarget(
      Section section, AccuracyPanels plots, Table<TrialResult> all, Palette palette, View view) {
    Measure measure = view.measure().orElse(Measure.GAP);
    String baseline = view.baselineAmong(all);
    Table<TrialResult> unit = quickestAtTarget(all.where(TrialResult::solver, baseline), measure);
    Grid grid =
        new Grid(
            "Problem",
            "Solver",
            "Reached",
            "CPU time (ms)",
            "Over " + palette.label(baseline) + " (95% interval)");
    for (var setting : plots.bySetting().entrySet()) {
      for (var cell : setting.getValue().along(TrialResult::rho).entrySet()) {
        for (String solver : palette.sorted(cell.getValue().distinct(TrialResult::solver))) {
          Table<TrialResult> own = cell.getValue().where(TrialResult::solver, solver);
          Table<TrialResult> reached = quickestAtTarget(own, measure);
          double[] ratios = reached.ratiosTo(unit, TrialResult::problem, TrialResult::cpuOrWall);
          grid.add(
              named(setting.getKey(), cell.getKey()),
              palette.label(solver),
              reached.size() + " of " + own.distinct(TrialResult::problem).size(),
              1e3 * reached.median(TrialResult::cpuOrWall),
              solver.equals(baseline) ? "" : Spread.geometricMean(ratios).brief());
        }
      }
    }
    section.summary(
        "times",
        "Time to " + measure.phrase + " of " + Numbers.brief(TARGET),
        "For each problem, a solver's quickest trial that is so accurate along the whole path."
            + " Times are medians and ratios are geometric means, over the problems where it got there."
            + Section.cuts(all),
        grid);
  }

  private static Table<TrialResult> quickestAtTarget(Table<TrialResult> trials, Measure measure) {
    return new Table<>(
        trials
            .where(TrialResult::ok)
            .where(row -> measure.of(row) <= TARGET)
            .split(TrialResult::problem)
            .stream()
            .flatMap(
                t ->
                    t.rows().stream()
                        .min(Comparator.comparingDouble(TrialResult::cpuOrWall))
                        .stream())
            .toList());
  }
}
