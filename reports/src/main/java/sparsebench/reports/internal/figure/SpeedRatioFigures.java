package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import sparsebench.reports.internal.chart.HeatScale;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.reports.internal.table.SpeedRatios.Cell;
import sparsebench.reports.internal.table.SpeedRatios.Reading;
import sparsebench.reports.internal.table.SpeedRatios.Situation;
import sparsebench.reports.internal.table.SpeedRatios.Surface;
import sparsebench.reports.internal.table.Spread;

/** Figure 6: heat maps of each solver's time over that of {@code quadratic}. */
final class SpeedRatioFigures {
  /** The maps of one figure: of our solvers, or of the {@code authors}' own. */
  private record Maps(Situation situation, boolean authors, Reading reading) {
    boolean has(Surface map) {
      return map.situation().equals(situation)
          && map.reading() == reading
          && SpeedRatios.AUTHORS.contains(map.solver()) == authors;
    }

    String heading() {
      return situation
          + (authors ? ", in quadrupen" : "")
          + (reading == Reading.ONE_PENALTY ? ", one penalty at a time" : "");
    }
  }

  private SpeedRatioFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    List<Situation> situations =
        experiment.speedRatios().surfaces().stream()
            .map(Surface::situation)
            .distinct()
            .sorted(Comparator.comparing(situation -> !situation.equals(Situation.PAPER)))
            .toList();
    for (Situation at : situations) {
      String suffix =
          at.equals(situations.get(0)) ? "" : "p" + at.p() + "-n" + at.n() + "-s" + at.s();
      add(section, experiment, palette, new Maps(at, false, Reading.PATH_SO_FAR), suffix);
      if (suffix.isEmpty()) {
        add(section, experiment, palette, new Maps(at, false, Reading.ONE_PENALTY), "one-penalty");
      }
      if (at.equals(Situation.PAPER)) {
        add(section, experiment, palette, new Maps(at, true, Reading.PATH_SO_FAR), "quadrupen");
        add(
            section,
            experiment,
            palette,
            new Maps(at, true, Reading.ONE_PENALTY),
            "quadrupen-one-penalty");
      }
    }
    if (!situations.isEmpty()) {
      addRanges(section, experiment, situations);
    }
  }

  /** Every map in a line, as most situations are drawn by one reading only. */
  private static void addRanges(
      Section section, ExperimentResults experiment, List<Situation> situations) {
    SpeedRatios ratios = experiment.speedRatios();
    Grid grid =
        new Grid(
            "n", "p", "s", "rho", "solver", "time of", "least", "median", "peak", "low", "high");
    Comparator<Surface> order =
        Comparator.comparing((Surface map) -> situations.indexOf(map.situation()))
            .thenComparing(Surface::rho)
            .thenComparing(Surface::solver)
            .thenComparing(Surface::reading);
    for (Surface map : ratios.surfaces().stream().sorted(order).toList()) {
      List<Spread> cells =
          ratios.cells(map).values().stream()
              .sorted(Comparator.comparingDouble(Spread::centre))
              .toList();
      Situation at = map.situation();
      grid.add(
          at.n(),
          at.p(),
          at.s(),
          map.rho(),
          map.solver(),
          map.reading().words,
          cells.get(0).centre(),
          Spread.median(cells.stream().mapToDouble(Spread::centre).toArray()),
          cells.get(cells.size() - 1));
    }
    section.summary(
        "ranges",
        "The range of each map",
        "The least, median and peak time ratio among a map's cells, over quadratic or, in quadrupen, over its own exact solver. Low and high are the peak's 95% interval."
            + Section.failures(experiment.trials()),
        grid);
  }

  private static void add(
      Section section, ExperimentResults experiment, Palette palette, Maps maps, String suffix) {
    SpeedRatios ratios = experiment.speedRatios();
    List<Surface> surfaces = ratios.surfaces().stream().filter(maps::has).toList();
    if (surfaces.isEmpty()) {
      return;
    }
    Situation situation = maps.situation();
    List<Cell> grid = surfaces.stream().flatMap(s -> ratios.cells(s).keySet().stream()).toList();
    List<Spread> all = surfaces.stream().flatMap(s -> ratios.cells(s).values().stream()).toList();
    DoubleSummaryStatistics range = all.stream().mapToDouble(Spread::centre).summaryStatistics();
    HeatScale scale =
        new HeatScale(
            "Time / time of " + SpeedRatios.exactSolverFor(surfaces.get(0).solver()),
            Math.min(1, range.getMin()),
            Math.max(2, range.getMax()));
    List<String> solvers = palette.sorted(surfaces.stream().map(Surface::solver).toList());
    List<Panel> panels = new ArrayList<>();
    Grid numbers =
        new Grid("solver", "rho", "lambda2", "lambda1_fraction", "ratio", "low", "high", "runs");
    for (double rho : surfaces.stream().mapToDouble(Surface::rho).distinct().sorted().toArray()) {
      for (String solver : solvers) {
        Map<Cell, Spread> cells = ratios.cells(new Surface(situation, rho, solver, maps.reading()));
        panels.add(
            panel(
                scale,
                solver.replaceAll("^quadrupen\\[(.*)]$", "$1") + ", ρ = " + Numbers.brief(rho),
                grid,
                cells));
        cells.forEach(
            (cell, r) ->
                numbers.add(
                    solver,
                    rho,
                    cell.lambda2(),
                    cell.lambda1Fraction(),
                    (float) r.centre(),
                    (float) r.low(),
                    (float) r.high(),
                    r.count()));
      }
    }
    section.figure(
        suffix,
        (situation.equals(Situation.PAPER) ? "Figure 6. " : "")
            + "Time ratios at "
            + maps.heading(),
        caption(all, maps) + Section.failures(experiment.trials()),
        new Sheet(solvers.size(), solvers.size() > 2 ? 180 : 200, 150, panels)
            .colourBar(scale)
            .heading(maps.heading()),
        numbers);
  }

  private static Panel panel(
      HeatScale scale, String title, List<Cell> grid, Map<Cell, Spread> cells) {
    DoubleSummaryStatistics range =
        cells.values().stream().mapToDouble(Spread::centre).summaryStatistics();
    String extremes = Numbers.brief(range.getMin()) + " to " + Numbers.brief(range.getMax());
    return scale.map(
        title + " (" + (cells.isEmpty() ? "no results" : extremes) + ")",
        "λ₂",
        levels(grid, Cell::lambda2),
        "λ₁ / λₘₐₓ",
        levels(grid, Cell::lambda1Fraction),
        (lambda2, fraction) -> {
          Spread ratio = cells.get(new Cell((float) fraction, (float) lambda2));
          return ratio == null ? Double.NaN : ratio.centre();
        });
  }

  private static double[] levels(List<Cell> grid, ToDoubleFunction<Cell> penalty) {
    return grid.stream().mapToDouble(penalty).distinct().sorted().toArray();
  }

  private static String caption(List<Spread> cells, Maps maps) {
    int runs = cells.stream().mapToInt(Spread::count).max().orElse(0);
    double factor = Spread.median(cells.stream().mapToDouble(c -> c.high() / c.centre()).toArray());
    return (maps.reading() == Reading.ONE_PENALTY
            ? "Time for each λ₁ alone, from the solution before it"
            : "Time along the warm-started path until each λ₁ is solved")
        + ", over that of quadratic on the"
        + " same problem. Lighter means that quadratic gains more, and under 1 it is the slower;"
        + " titles give each map's range. White cells have no result, and a path that did"
        + " not finish is in no cell. "
        + (maps.authors()
            ? "All three methods are the authors' own code. "
            : "The plain solvers are the paper's rivals. ")
        + (runs > 1
            ? "Cells are geometric means of up to "
                + runs
                + " replicates; the typical 95% interval is a factor of "
                + Numbers.brief(factor)
                + " either way, and the CSV has each cell's."
            : "Cells come from one replicate, so their spread is unknown.");
  }
}
