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
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.FieldRow;
import sparsebench.reports.internal.table.Lead;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/** The terminal's table of each {@code field} experiment: a line a row. */
final class FieldTable {
  private static final List<String> HEADER =
      List.of("n x p", "support", "ms", "gap", "at defaults", "peer", "its gap", "at 1e-8", "peer");

  private final Map<String, List<FieldResult>> results = new HashMap<>();
  private final List<TrialResult> failures = new ArrayList<>();

  void add(Entry entry) {
    if (entry.result() instanceof TrialResult trial && trial.failed()) {
      failures.add(trial);
    }
    for (TableRow row : entry.tables()) {
      if (row instanceof FieldResult result) {
        results.computeIfAbsent(entry.experiment(), name -> new ArrayList<>()).add(result);
      }
    }
  }

  void print(Manifest manifest, PrintWriter out) {
    for (Manifest.Experiment experiment : manifest.experiments()) {
      String name = experiment.name();
      List<FieldRow> rows =
          FieldRow.all(
              new Table<>(results.getOrDefault(name, List.of())),
              new Table<>(failures).where(TrialResult::experiment, name));
      if (experiment.kind().equals("field") && !rows.isEmpty()) {
        print(name, rows, manifest.peers(), out);
      }
    }
  }

  private static void print(
      String name, List<FieldRow> rows, List<PeerStatus> peers, PrintWriter out) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(Stream.concat(Stream.of(name), HEADER.stream()).toList());
    rows.forEach(row -> cells.add(cells(row)));
    TextTable.lines(cells, 2).forEach(out::println);
    out.println(FieldRow.MEANING);
    List<Lead> leads =
        rows.stream().flatMap(row -> Stream.of(row.atDefaults(), row.accurate())).toList();
    RaceTable.printEmptyCalls(leads, peers, out);
    rows.stream()
        .filter(row -> !row.notes().isEmpty())
        .forEach(row -> out.println(row.name() + ": " + row.notes()));
  }

  private static List<String> cells(FieldRow row) {
    Stream<String> ours =
        Stream.of(
            row.name(),
            row.size().replace('×', 'x'),
            Numbers.whole((double) row.support()),
            Numbers.brief(row.milliseconds()),
            Numbers.gap(row.worstGap()));
    Stream<String> peers =
        row.fault().isEmpty()
            ? Stream.of(
                row.atDefaults().brief(),
                row.atDefaults().who(),
                Numbers.gap(row.defaultGap()),
                row.accurate().brief(),
                row.accurate().who())
            : Stream.of("no result", "", "", "no result", "");
    return Stream.concat(ours, peers).map(cell -> cell.isEmpty() ? "-" : cell).toList();
  }
}
