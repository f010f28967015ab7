package sparsebench.harness.internal.run;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sparsebench.harness.internal.TextTable;
import sparsebench.harness.internal.store.Entry;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.FieldLead;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.FieldGrids;
import sparsebench.reports.internal.table.FieldRow;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Lead;
import sparsebench.reports.internal.table.Table;

/** The terminal's table of each {@code field} experiment: a line a row. */
final class FieldTable {
  private final Map<String, List<TableRow>> tables = new HashMap<>();

  /** The trials that a row's summary needs: those that failed, or have a first call. */
  private final List<TrialResult> trials = new ArrayList<>();

  void add(Entry entry) {
    if (entry.result() instanceof TrialResult trial
        && (trial.failed() || trial.firstCallSeconds() > 0)) {
      trials.add(trial);
    }
    for (TableRow row : entry.tables()) {
      if (row instanceof FieldResult || row instanceof FieldLead) {
        tables.computeIfAbsent(entry.experiment(), name -> new ArrayList<>()).add(row);
      }
    }
  }

  private <T> Table<T> table(String experiment, Class<T> type) {
    return new Table<>(
        tables.getOrDefault(experiment, List.of()).stream()
            .filter(type::isInstance)
            .map(type::cast)
            .toList());
  }

  void print(Manifest manifest, PrintWriter out) {
    for (Manifest.Experiment experiment : manifest.experiments()) {
      String name = experiment.name();
      List<FieldRow> rows =
          FieldRow.all(
              table(name, FieldResult.class),
              table(name, FieldLead.class),
              new Table<>(trials).where(TrialResult::experiment, name));
      if (experiment.kind().equals("field") && !rows.isEmpty()) {
        print(rows, manifest.peers(), out);
      }
    }
  }

  private static void print(List<FieldRow> rows, List<PeerStatus> peers, PrintWriter out) {
    FieldGrids grids = new FieldGrids(rows, FieldRow::name);
    Stream.of(grids.firstCalls(), grids.atDefaults(), grids.leads())
        .filter(grid -> !grid.rows().isEmpty())
        .forEach(grid -> print(grid, out));
    out.println(FieldRow.MEANING);
    List<Lead> leads =
        rows.stream()
            .flatMap(row -> Stream.of(row.atDefaults(), row.at(FieldRow.HEADLINE)))
            .toList();
    RaceTable.printEmptyCalls(leads, peers, out);
    rows.stream()
        .filter(row -> !row.notes().isEmpty())
        .forEach(row -> out.println(row.name() + ": " + row.notes()));
  }

  private static void print(Grid grid, PrintWriter out) {
    Stream<List<String>> cells =
        grid.rows().stream()
            .map(
                row ->
                    row.stream().map(Grid::show).map(cell -> cell.isEmpty() ? "-" : cell).toList());
    out.println();
    TextTable.lines(Stream.concat(Stream.of(grid.header()), cells).toList(), 2)
        .forEach(out::println);
  }
}
