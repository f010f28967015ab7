package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Collections;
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
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Row;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** The exact solver against each peer at its default settings. */
final class RaceFigures {
  /** One solver on one setting; {@code height} is its place on the vertical axis. */
  private record Mark(String solver, double height, Spread ratio, Spread gap) {}

  private RaceFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    Table trials = experiment.trials();
    if (!trials.ok().isEmpty()) {
      addFigure(section, trials, palette);
      addTable(section, experiment);
    }
  }

  private static String name(Row row) {
    double rho = row.number("rho");
    return row.size() + (Double.isNaN(rho) ? "" : ", ρ = " + Numbers.brief(rho));
  }

  private static void addFigure(Section section, Table trials, Palette palette) {
    List<String> solvers = palette.sorted(trials.distinct("solver"));
    List<String> settings = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    Grid numbers =
        new Grid(
            "setting", "solver", "seconds", "ratio", "ratio_q1", "ratio_q3", "gap", "distance");
    for (Table setting : trials.split("setting")) {
      Table quadratic = setting.ok().where("solver", "quadratic");
      for (Table own : setting.ok().split("solver")) {
        String solver = own.first().text("solver");
        Spread ratio = Spread.quartiles(own.ratiosTo(quadratic, row -> row.number("seconds")));
        Spread gap = Spread.quartiles(own.numbers("gap"));
        double offset = 0.6 * ((solvers.indexOf(solver) + 0.5) / solvers.size() - 0.5);
        marks.add(new Mark(solver, -settings.size() - offset, ratio, gap));
        numbers.add(
            name(own.first()),
            solver,
            own.median("seconds"),
            ratio.centre(),
            ratio.low(),
            ratio.high(),
            gap.centre(),
            own.median("distance"));
      }
      settings.add(name(setting.first()));
    }
    List<Panel> panels =
        List.of(
            panel("Time / time of quadratic", settings, marks, true, palette),
            panel(
                "Relative duality gap",
                Collections.nCopies(settings.size(), " "),
                marks,
                false,
                palette));
    List<Legend.Entry> legend =
        solvers.stream().map(s -> new Legend.Entry(s, palette.pen(s).dash(Dash.NONE))).toList();
    section.figure(
        "",
        "The race against the peers",
        "Every solver at its default settings, on one thread. Right of the line at 1 is slower than"
            + " quadratic; the second panel shows how good each answer was. "
            + Section.quartiles(trials)
            + (solvers.size() == 1 ? " No peer took part." : "")
            + Section.failures(trials),
        new Sheet(2, 220, Math.max(70, 38 * settings.size()), panels).legend(legend),
        numbers);
  }

  private static Panel panel(
      String title, List<String> settings, List<Mark> marks, boolean times, Palette palette) {
    double[] extent =
        marks.stream()
            .map(mark -> times ? mark.ratio() : mark.gap())
            .flatMapToDouble(x -> DoubleStream.of(x.low(), x.high()))
            .toArray();
    Plot plot = new Plot("", Axis.log(title, extent), Axis.categories(settings));
    if (times) {
      plot.vertical(Pen.GUIDE, 1);
    }
    for (Mark mark : marks) {
      Spread x = times ? mark.ratio() : mark.gap();
      Pen pen = palette.pen(mark.solver());
      plot.segment(pen.whisker(), x.low(), mark.height(), x.high(), mark.height());
      plot.point(pen, x.centre(), mark.height());
    }
    return plot.panel();
  }

  private static void addTable(Section section, ExperimentResults experiment) {
    Grid grid =
        new Grid(
            "Problem",
            "quadratic (ms)",
            "Its gap",
            "Fastest peer",
            "Peer / quadratic (quartiles)",
            "Bandwidth (%)",
            "FMA rate (%)");
    for (Table setting : experiment.trials().split("setting")) {
      Table quadratic = setting.ok().where("solver", "quadratic");
      Table race = experiment.table("race").where("setting", setting.first().text("setting"));
      grid.add(
          name(setting.first()),
          1e3 * quadratic.median("seconds"),
          quadratic.median("gap"),
          String.join(", ", race.where(r -> !r.is("fastest_peer", "")).distinct("fastest_peer")),
          Spread.quartiles(race.numbers("ratio")).brief(),
          100 * race.median("bandwidth_share"),
          100 * race.median("fma_share"));
    }
    Table machine = experiment.table("machine");
    double bandwidth = machine.where("quantity", "bandwidth_gb_s").median("value");
    double fma = machine.where("quantity", "fma_gflop_s").median("value");
    section.summary(
        "ratios",
        "Ratio to the fastest peer",
        "Medians over replicates. On a user's data, a peer counts only if it came within 10% of the optimum. The last two columns are quadratic's share of what one thread of"
            + " this machine can do"
            + (machine.isEmpty()
                ? "."
                : ": "
                    + Numbers.brief(bandwidth)
                    + " GB/s and "
                    + Numbers.brief(fma)
                    + " GFLOP/s."),
        grid);
  }
}
