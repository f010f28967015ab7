package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Row;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 7, and its counterpart for the other penalties: accuracy against CPU time. */
final class AccuracyFigures {
  private static final double TARGET_GAP = 1e-8;

  private AccuracyFigures() {}

  static void addDistances(Section section, ExperimentResults experiment, Palette palette) {
    Table trials = experiment.trials();
    AccuracyPanels plots =
        new AccuracyPanels(trials, "distance", "Distance to the optimum, D", palette);
    Map<String, Table> sizes = plots.bySetting();
    if (sizes.isEmpty()) {
      return;
    }
    List<Panel> panels = new ArrayList<>();
    sizes.forEach((title, rows) -> panels.add(plots.panel(title, rows, true)));
    boolean alone = panels.size() == 1;
    section.figure(
        "",
        (trials.first().is("data", "") ? "Figure 7. " : "")
            + "Distance to the optimum against CPU time",
        "D is the root mean square difference in objective from the reference path, so the"
            + " reference solver's own D is zero by definition. "
            + caption(trials)
            + (plots.correlations() > 1
                ? " Exact solvers are pooled over ρ, as in the paper."
                : ""),
        new Sheet(2, alone ? 420 : 250, alone ? 290 : 210, panels).legend(plots.legend(true)),
        plots.numbers(true));
    if (plots.correlations() > 1) {
      addByCorrelation(section, plots, trials);
    }
    addTimesToTarget(section, plots, palette);
  }

  private static void addByCorrelation(Section section, AccuracyPanels plots, Table trials) {
    List<Panel> panels = new ArrayList<>();
    plots
        .bySetting()
        .forEach(
            (title, rows) ->
                rows.along("rho")
                    .forEach(
                        (rho, cell) -> panels.add(plots.apart(named(title, rho), cell, rows))));
    section.figure(
        "by-correlation",
        "The same trials, one panel for each correlation",
        caption(trials),
        new Sheet(Math.min(3, plots.correlations()), 175, 150, panels).legend(plots.legend(false)),
        plots.numbers(false));
  }

  static void addGaps(Section section, ExperimentResults experiment, Palette palette) {
    Table trials = experiment.trials();
    AccuracyPanels plots = new AccuracyPanels(trials, "gap", "Relative duality gap", palette);
    List<Panel> panels = new ArrayList<>();
    plots.bySetting().forEach((title, rows) -> panels.add(plots.panel(title, rows, false)));
    if (!panels.isEmpty()) {
      section.figure(
          "",
          "Accuracy against CPU time for each penalty",
          "The gap is the largest on the path, as the referee computes it. " + caption(trials),
          new Sheet(2, 250, 150, panels).legend(plots.legend(true)),
          plots.numbers(false));
      addTimesToTarget(section, plots, palette);
    }
  }

  private static String named(String title, double rho) {
    return Double.isNaN(rho) ? title : title + ", ρ = " + Numbers.brief(rho);
  }

  private static String caption(Table trials) {
    return "Down and left is better. Lines follow a solver over its tolerances. "
        + Section.quartiles(trials)
        + " Exact zeros lie on a dotted floor marked 0."
        + Section.failures(trials);
  }

  private static void addTimesToTarget(Section section, AccuracyPanels plots, Palette palette) {
    Grid grid =
        new Grid("Problem", "Solver", "Reached", "CPU time (ms)", "Over quadratic (95% interval)");
    plots
        .bySetting()
        .forEach(
            (title, rows) ->
                rows.along("rho")
                    .forEach((rho, cell) -> addTimes(grid, named(title, rho), cell, palette)));
    section.summary(
        "times",
        "Time to a relative duality gap of " + Numbers.brief(TARGET_GAP),
        "For each problem, a solver's quickest trial whose gap is that small along the whole path."
            + " Times are medians and ratios are geometric means, over the problems where it got"
            + " there.",
        grid);
  }

  private static void addTimes(Grid grid, String title, Table cell, Palette palette) {
    Table quadratic = quickestAtTarget(cell.where("solver", "quadratic"));
    for (String solver : palette.sorted(cell.distinct("solver"))) {
      Table own = cell.where("solver", solver);
      Table reached = quickestAtTarget(own);
      grid.add(
          title,
          solver,
          reached.size() + " of " + own.distinct("problem").size(),
          1e3 * Spread.median(reached.numbers(Row::cpuSeconds)),
          solver.equals("quadratic")
              ? ""
              : Spread.geometricMean(reached.ratiosTo(quadratic, Row::cpuSeconds)).brief());
    }
  }

  private static Table quickestAtTarget(Table trials) {
    return new Table(
        trials.ok().where(row -> row.number("gap") <= TARGET_GAP).split("problem").stream()
            .flatMap(
                t -> t.rows().stream().min(Comparator.comparingDouble(Row::cpuSeconds)).stream())
            .toList());
  }
}
