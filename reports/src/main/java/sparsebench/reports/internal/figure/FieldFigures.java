package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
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
import sparsebench.reports.internal.results.TableRow.FieldLead;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.FieldGrids;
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
  private static final Pen RANGE = Pen.of(Color.BLACK).width(1);
  private static final double HALF_BAR = 0.3;

  private FieldFigures() {}

  /** A panel: what the peers had to reach, and each row's lead there. */
  private record Column(String against, String title, Function<FieldRow, Lead> lead) {
    static final Column DEFAULTS = new Column("defaults", "at its defaults", FieldRow::atDefaults);
    static final Column GAP = new Column("gap 1e-8", "to a gap of 10⁻⁸", FieldRow::accurate);

    static Column at(double excess) {
      return new Column(
          "excess " + FieldRow.word(excess),
          "to an excess of " + Numbers.scientific(excess),
          row -> row.at(excess));
    }
  }

  static void add(Section section, ExperimentResults experiment) {
    Table<FieldResult> results = experiment.table(FieldResult.class);
    Table<FieldLead> leads = experiment.table(FieldLead.class);
    List<FieldRow> rows = FieldRow.all(results, leads, experiment.trials());
    if (rows.isEmpty()) {
      return;
    }
    int replicates = results.distinct(FieldResult::replicate).size();
    String basis =
        FieldRow.MEANING
            + " "
            + Numbers.count(replicates, "draw")
            + " a row."
            + missing(experiment.peers());
    String caption =
        "Sizes are n × p. A row marked * leaves out a peer, which the notes name. "
            + basis
            + Section.failures(experiment.trials());
    // Runs of earlier releases raced only to the gap.
    Column first = leads.isEmpty() ? Column.GAP : Column.at(FieldRow.HEADLINE);
    List<Column> main = List.of(first, Column.DEFAULTS);
    section.figure(
        "", "The exact solver against the field", caption, sheet(rows, main), numbers(rows, main));
    FieldGrids grids = new FieldGrids(rows, FieldRow::title);
    if (!leads.isEmpty()) {
      List<Column> others = List.of(Column.at(1e-3), Column.at(1e-9));
      section.figure(
          "rough-and-precise",
          "The same at other accuracies",
          caption,
          sheet(rows, others),
          numbers(rows, others));
      section.summary("leads", "Ratios at equal accuracy", basis, grids.leads());
      section.summary(
          "first-calls",
          "The first call in a new process",
          "At default settings, on the first draw, for quadratic and the peers that were in the race. Starting the process and reading the problem are not timed, nor is an adapter's preparation, such as Numba's compiling.",
          grids.firstCalls());
    }
    section.summary(
        "ratios",
        "Ratios at the peers' defaults, and at a gap of 1e-8",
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

  private static Sheet sheet(List<FieldRow> rows, List<Column> columns) {
    double widest =
        1.5
            * rows.stream()
                .flatMap(row -> columns.stream().map(column -> column.lead().apply(row)))
                .filter(Lead::exists)
                .mapToDouble(lead -> Math.max(lead.most(), 1 / lead.least()))
                .reduce(10, Math::max);
    Axis x = Axis.between("Peer's time / quadratic's", true, 1 / widest, widest);
    List<String> names =
        rows.stream()
            .map(row -> row.title() + ", " + row.size() + (row.notes().isEmpty() ? "" : " *"))
            .toList();
    List<Panel> panels = new ArrayList<>();
    for (Column column : columns) {
      Axis y = Axis.categories(panels.isEmpty() ? names : Collections.nCopies(rows.size(), " "));
      Plot plot = new Plot("Against the fastest peer " + column.title(), x, y);
      for (int i = 0; i < rows.size(); i++) {
        FieldRow row = rows.get(i);
        boolean withExcess = column.equals(Column.DEFAULTS) && !Double.isNaN(row.defaultExcess());
        String detail = withExcess ? " (excess " + Numbers.gap(row.defaultExcess()) + ")" : "";
        bar(plot, -i, row, column.lead().apply(row), detail);
      }
      plot.vertical(Pen.GUIDE, 1);
      panels.add(plot.panel());
    }
    return new Sheet(2, 280, Math.max(40, 20 * rows.size()), panels)
        .legend(
            List.of(
                Legend.Entry.patch("quadratic is faster", WIN.colour()),
                Legend.Entry.patch("quadratic is slower", LOSS.colour()),
                new Legend.Entry("range of the draws", RANGE),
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
    plot.segment(RANGE, lead.least(), y, lead.most(), y);
    if (lead.least() < lead.most()) {
      for (double end : new double[] {lead.least(), lead.most()}) {
        plot.segment(RANGE, end, y - HALF_BAR / 2, end, y + HALF_BAR / 2);
      }
    }
    if (lead.bound()) {
      plot.point(BOUND, 1.1 * lead.most(), y);
    }
    String who = lead.peers().size() > 1 ? lead.peers().size() + " peers" : lead.who();
    if (won) {
      plot.textBefore(Math.min(1, lead.least()), y, who + detail + ":  " + lead.brief());
    } else {
      plot.textAfter(Math.max(1, lead.most()), y, lead.brief() + ":  " + who + detail);
    }
  }

  private static Grid numbers(List<FieldRow> rows, List<Column> columns) {
    Grid grid = new Grid("row", "against", "ratio", "is_bound", "peer", "least", "most");
    for (FieldRow row : rows) {
      for (Column column : columns) {
        Lead lead = column.lead().apply(row);
        grid.add(
            row.name(),
            column.against(),
            lead.ratio(),
            lead.bound(),
            lead.who(),
            lead.exists() ? lead.least() : Double.NaN,
            lead.exists() ? lead.most() : Double.NaN);
      }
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
            "Peer's excess",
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
          row.atDefaults().withRange(),
          row.atDefaults().who(),
          row.defaultExcess(),
          row.defaultGap(),
          row.accurate().withRange(),
          row.accurate().who(),
          row.notes());
    }
    return grid;
  }
}
