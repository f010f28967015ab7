package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.FieldRow;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Lead;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/** Every row of {@code field} as a bar from a ratio of 1, on a scale that is the same both ways. */
final class FieldFigures {
  private static final Pen WIN = Pen.of(Palette.BLUE);
  private static final Pen LOSS = Pen.of(Palette.VERMILION);
  private static final Pen BOUND = Pen.of(Color.DARK_GRAY).symbol(Symbol.TRIANGLE_RIGHT);
  private static final double HALF_BAR = 0.3;

  private FieldFigures() {}

  static void add(Section section, ExperimentResults experiment) {
    Table<FieldResult> results = experiment.table(FieldResult.class);
    List<FieldRow> rows = FieldRow.all(results, experiment.trials());
    if (rows.isEmpty()) {
      return;
    }
    int replicates = results.distinct(FieldResult::replicate).size();
    String basis =
        FieldRow.MEANING
            + (replicates <= 1 ? " One draw a row." : " Medians over " + replicates + " draws.")
            + missing(experiment.peers());
    section.figure(
        "",
        "The exact solver against the field",
        "Sizes are n × p. A row marked * leaves out a peer, which the table's notes name. "
            + basis
            + Section.failures(experiment.trials()),
        sheet(rows),
        numbers(rows));
    section.summary(
        "ratios",
        "Ratios to the fastest peer",
        basis
            + " Gaps are relative duality gaps, the worst on the path. A default answer counts"
            + " only if its objective is within 10% of the optimum.",
        table(rows));
    EmptyCalls.add(section, experiment);
  }

  private static String missing(List<PeerStatus> peers) {
    List<String> names = peers.stream().filter(p -> !p.installed()).map(PeerStatus::name).toList();
    return names.isEmpty() ? "" : " Not installed: " + String.join(", ", names) + ".";
  }

  private static Sheet sheet(List<FieldRow> rows) {
    double reach =
        1.5
            * rows.stream()
                .flatMap(row -> Stream.of(row.atDefaults(), row.accurate()))
                .filter(Lead::exists)
                .mapToDouble(lead -> Math.max(lead.ratio(), 1 / lead.ratio()))
                .reduce(10, Math::max);
    Axis x = Axis.between("Peer's time / quadratic's", true, 1 / reach, reach);
    List<String> names =
        rows.stream()
            .map(row -> row.title() + ", " + row.size() + (row.notes().isEmpty() ? "" : " *"))
            .toList();
    Plot rough = new Plot("Against the fastest peer at its defaults", x, Axis.categories(names));
    Plot accurate =
        new Plot(
            "Against the fastest peer to a gap of 10⁻⁸",
            x,
            Axis.categories(Collections.nCopies(rows.size(), " ")));
    for (int i = 0; i < rows.size(); i++) {
      FieldRow row = rows.get(i);
      String gap =
          Double.isNaN(row.defaultGap()) ? "" : " (gap " + Numbers.gap(row.defaultGap()) + ")";
      bar(rough, -i, row, row.atDefaults(), gap);
      bar(accurate, -i, row, row.accurate(), "");
    }
    List<Panel> panels = new ArrayList<>();
    for (Plot plot : List.of(rough, accurate)) {
      plot.vertical(Pen.GUIDE, 1);
      panels.add(plot.panel());
    }
    return new Sheet(2, 260, Math.max(40, 20 * rows.size()), panels)
        .legend(
            List.of(
                Legend.Entry.patch("quadratic is faster", WIN.colour()),
                Legend.Entry.patch("quadratic is slower", LOSS.colour()),
                new Legend.Entry("at least: the peers were stopped", BOUND.dash(Dash.NONE))));
  }

  /** The words go on the side of 1 that the bar leaves free. */
  private static void bar(Plot plot, double y, FieldRow row, Lead lead, String detail) {
    if (!lead.exists()) {
      boolean failed = !row.fault().isEmpty();
      plot.textAfter(1, y, failed ? "no result from quadratic" : "no peer to compare");
      if (failed) {
        plot.box(LOSS.tint(0.25), plot.x().min(), 1, y - HALF_BAR, y + HALF_BAR);
      }
      return;
    }
    boolean won = lead.ratio() >= 1;
    Pen pen = won ? WIN : lead.bound() ? BOUND : LOSS;
    plot.box(pen.tint(lead.bound() ? 0.35 : 1), 1, lead.ratio(), y - HALF_BAR, y + HALF_BAR);
    if (lead.bound()) {
      plot.point(BOUND, 1.1 * lead.ratio(), y);
    }
    String who = lead.peers().size() > 1 ? lead.peers().size() + " peers" : lead.who();
    if (won) {
      plot.textBefore(1, y, who + detail + ":  " + lead.brief());
    } else {
      plot.textAfter(1, y, lead.brief() + ":  " + who + detail);
    }
  }

  private static Grid numbers(List<FieldRow> rows) {
    Grid grid = new Grid("row", "against", "ratio", "is_bound", "peer");
    for (FieldRow row : rows) {
      Lead rough = row.atDefaults();
      Lead accurate = row.accurate();
      grid.add(row.name(), "defaults", rough.ratio(), rough.bound(), rough.who());
      grid.add(row.name(), "gap 1e-8", accurate.ratio(), accurate.bound(), accurate.who());
    }
    return grid;
  }

  private static Grid table(List<FieldRow> rows) {
    Grid grid =
        new Grid(
            "Work",
            "n × p",
            "Support",
            "quadratic (ms)",
            "Its gap",
            "FMA rate (%)",
            "Ratio at defaults",
            "Peer",
            "Peer's gap",
            "Ratio at 1e-8",
            "Peer at 1e-8",
            "Notes");
    for (FieldRow row : rows) {
      grid.add(
          row.title(),
          row.size(),
          row.support(),
          row.milliseconds(),
          row.worstGap(),
          100 * row.replicates().median(FieldResult::fmaShare),
          row.atDefaults().brief(),
          row.atDefaults().who(),
          row.defaultGap(),
          row.accurate().brief(),
          row.accurate().who(),
          row.notes());
    }
    return grid;
  }
}
