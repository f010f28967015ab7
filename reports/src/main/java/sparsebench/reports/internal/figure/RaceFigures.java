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
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TableRow.RaceResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Lead;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** The exact solver against each peer at its default settings. */
final class RaceFigures {
  /**
   * One solver on one setting; {@code height} is its place on the vertical axis. The ratio is a
   * lower {@code bound} if the solver was stopped.
   */
  private record Mark(String solver, double height, Spread ratio, boolean bound, Spread gap) {}

  private RaceFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    Table<TrialResult> trials = experiment.trials();
    if (!trials.where(TrialResult::ok).isEmpty()) {
      addFigure(section, trials, palette);
      addTable(section, experiment);
      EmptyCalls.add(section, experiment);
    }
  }

  private static String name(TrialResult row) {
    double rho = row.rho();
    return Numbers.size(row) + (Double.isNaN(rho) ? "" : ", ρ = " + Numbers.brief(rho));
  }

  private static void addFigure(Section section, Table<TrialResult> trials, Palette palette) {
    List<String> solvers = palette.sorted(trials.distinct(TrialResult::solver));
    List<String> settings = new ArrayList<>();
    List<Mark> marks = new ArrayList<>();
    Grid numbers =
        new Grid(
            "setting",
            "solver",
            "seconds",
            "ratio",
            "ratio_q1",
            "ratio_q3",
            "gap",
            "distance",
            "is_bound");
    for (Table<TrialResult> setting : trials.split(TrialResult::setting)) {
      Table<TrialResult> quadratic =
          setting.where(TrialResult::ok).where(TrialResult::solver, "quadratic");
      for (Table<TrialResult> own :
          setting.where(t -> t.ok() || t.behind()).split(TrialResult::solver)) {
        String solver = own.first().solver();
        Spread ratio =
            Spread.quartiles(own.ratiosTo(quadratic, TrialResult::problem, TrialResult::seconds));
        Spread gap = Spread.quartiles(own.numbers(TrialResult::gap));
        double offset = 0.6 * ((solvers.indexOf(solver) + 0.5) / solvers.size() - 0.5);
        boolean bound = !own.where(TrialResult::behind).isEmpty();
        marks.add(new Mark(solver, -settings.size() - offset, ratio, bound, gap));
        numbers.add(
            name(own.first()),
            solver,
            own.median(TrialResult::seconds),
            ratio,
            gap.centre(),
            own.median(TrialResult::distance),
            bound);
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
        solvers.stream()
            .map(s -> new Legend.Entry(palette.label(s), palette.pen(s).dash(Dash.NONE)))
            .toList();
    section.figure(
        "",
        "The race against the peers",
        "Every solver at its default settings, on one thread. Right of the line at 1 is slower than"
            + " quadratic; the second panel shows how good each answer was. "
            + Section.quartiles(trials)
            + (marks.stream().anyMatch(Mark::bound)
                ? " A dotted line means that the solver was stopped there, and is slower still."
                : "")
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
    Axis axis = Axis.log(title, extent);
    Plot plot = new Plot("", axis, Axis.categories(settings));
    if (times) {
      plot.vertical(Pen.GUIDE, 1);
    }
    for (Mark mark : marks) {
      Spread x = times ? mark.ratio() : mark.gap();
      Pen pen = palette.pen(mark.solver());
      plot.segment(pen.whisker(), x.low(), mark.height(), x.high(), mark.height());
      if (times && mark.bound()) {
        plot.segment(pen.dash(Dash.DOTTED), x.centre(), mark.height(), axis.max(), mark.height());
      }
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
            "FMA rate (%)",
            "Stopped");
    for (Table<TrialResult> setting : experiment.trials().split(TrialResult::setting)) {
      Table<TrialResult> quadratic =
          setting.where(TrialResult::ok).where(TrialResult::solver, "quadratic");
      var race =
          experiment.table(RaceResult.class).where(RaceResult::setting, setting.first().setting());
      Lead lead = Lead.of(race, RaceResult::ratio, RaceResult::fastestPeer);
      grid.add(
          name(setting.first()),
          1e3 * quadratic.median(TrialResult::seconds),
          quadratic.median(TrialResult::gap),
          lead.who(),
          lead.bound() || !lead.exists()
              ? lead.brief()
              : Spread.quartiles(race.numbers(RaceResult::ratio)).brief(),
          100 * race.median(RaceResult::bandwidthShare),
          100 * race.median(RaceResult::fmaShare),
          String.join(
              "; ",
              race.where(r -> !r.stopped().isEmpty()).distinct(RaceResult::stopped).stream()
                  .limit(1)
                  .toList()));
    }
    Table<MachineRates> machine = experiment.table(MachineRates.class);
    double bandwidth = machine.median(MachineRates::bandwidth);
    double fma = machine.median(MachineRates::fma);
    section.summary(
        "ratios",
        "Ratio to the fastest peer",
        "Medians over replicates. On a user's data, a peer counts only if it came within 10% of the optimum. The percentages are quadratic's share of what one thread of"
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
