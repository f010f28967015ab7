package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Table;

/** Figure 7's trials at a glance: a row for each solver, with its time to three accuracies. */
final class AccuracyOverview {
  /** How far above the optimum, as a share of it, the objective may be all along the path. */
  private record Level(double excess, String name, Pen pen) {}

  private static final List<Level> LEVELS =
      List.of(
          level(Double.POSITIVE_INFINITY, "any answer", Color.GRAY, Symbol.OPEN_CIRCLE),
          level(1e-3, "within 0.1% of the optimum", Palette.ORANGE, Symbol.DIAMOND),
          level(1e-9, "within 10⁻⁹ of it", Palette.BLUE, Symbol.CIRCLE));

  private AccuracyOverview() {}

  private static Level level(double excess, String name, Color colour, Symbol symbol) {
    return new Level(excess, name, Pen.of(colour).symbol(symbol).dash(Dash.NONE));
  }

  /**
   * Draws a panel for each of the {@code settings}, which are trials by title. If the sheet {@code
   * reflows} to a width, any panel may start a row, so all are labelled.
   */
  static void add(
      Section section,
      Map<String, Table<TrialResult>> settings,
      Palette palette,
      String baseline,
      boolean reflows) {
    List<Table<TrialResult>> all = List.copyOf(settings.values());
    List<String> solvers =
        all.stream()
            .flatMap(setting -> setting.distinct(TrialResult::solver).stream())
            .distinct()
            .sorted(fastestFirst(all.get(all.size() - 1)))
            .toList();
    Grid numbers = new Grid("panel", "solver", "excess", "cpu_seconds");
    List<Panel> panels = new ArrayList<>();
    settings.forEach(
        (title, trials) ->
            panels.add(
                panel(
                    title,
                    trials,
                    solvers,
                    reflows || panels.size() % 3 == 0 ? palette::label : solver -> " ",
                    baseline,
                    numbers)));
    section.figure(
        "overview",
        "Time to each accuracy",
        "Left is faster, and the dashed line is "
            + palette.label(baseline)
            + ". A mark is a solver's quickest trial whose"
            + " objective is that close all along the path, as a median over the replicates and"
            + " correlations. There is none if half the problems have no such trial, because it"
            + " failed or its sweep did not go so far.",
        new Sheet(3, panels.size() == 1 ? 380 : 190, Math.max(60, 15 * solvers.size()), panels)
            .legend(LEVELS.stream().map(l -> new Legend.Entry(l.name(), l.pen())).toList()),
        numbers);
  }

  /** By the time to the best accuracy, and among those that miss it, to the next. */
  private static Comparator<String> fastestFirst(Table<TrialResult> trials) {
    Comparator<String> order = Comparator.naturalOrder();
    for (Level level : LEVELS) {
      order =
          Comparator.<String>comparingDouble(solver -> seconds(trials, solver, level))
              .thenComparing(order);
    }
    return order;
  }

  private static Panel panel(
      String title,
      Table<TrialResult> trials,
      List<String> solvers,
      UnaryOperator<String> label,
      String baseline,
      Grid numbers) {
    List<double[]> times =
        solvers.stream()
            .map(solver -> LEVELS.stream().mapToDouble(l -> seconds(trials, solver, l)).toArray())
            .toList();
    Plot plot =
        new Plot(
            title,
            Axis.log(
                "CPU time for the path (s)",
                times.stream().flatMapToDouble(Arrays::stream).toArray()),
            Axis.categories(solvers.stream().map(label).toList()));
    plot.vertical(Pen.GUIDE.dash(Dash.DASHED), seconds(trials, baseline, LEVELS.get(0)));
    for (int row = 0; row < solvers.size(); row++) {
      double[] reached = Arrays.stream(times.get(row)).filter(Double::isFinite).toArray();
      for (int k = 1; k < reached.length; k++) {
        plot.segment(Pen.GUIDE, reached[k - 1], -row, reached[k], -row);
      }
      for (int k = 0; k < reached.length; k++) {
        if (k + 1 == reached.length || reached[k + 1] > reached[k]) {
          plot.point(LEVELS.get(k).pen(), reached[k], -row);
        }
        numbers.add(title, solvers.get(row), k == 0 ? "any" : LEVELS.get(k).excess(), reached[k]);
      }
    }
    return plot.panel();
  }

  /** The median time, in which a problem that the solver missed counts as endless. */
  private static double seconds(Table<TrialResult> trials, String solver, Level level) {
    double[] times =
        trials
            .where(TrialResult::solver, solver)
            .grouped(TrialResult::problem)
            .numbers(
                problem ->
                    problem.rows().stream()
                        .filter(trial -> trial.ok() && trial.excess() <= level.excess())
                        .mapToDouble(TrialResult::cpuOrWall)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY));
    Arrays.sort(times);
    return times.length == 0
        ? Double.POSITIVE_INFINITY
        : (times[(times.length - 1) / 2] + times[times.length / 2]) / 2;
  }
}
