package sparsebench.harness.internal.run;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sparsebench.harness.internal.store.Entry;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TableRow.RaceResult;
import sparsebench.reports.internal.table.Lead;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/** The terminal's table of races: a line a setting, with medians over its replicates. */
final class RaceTable {
  private final Map<String, Table<RaceResult>> settings = new LinkedHashMap<>();
  private String machine = "";

  void add(Entry entry) {
    for (TableRow row : entry.tables()) {
      if (row instanceof RaceResult race) {
        String name = entry.experiment() + " " + race.setting();
        settings.computeIfAbsent(name, key -> new Table<>(new ArrayList<>())).rows().add(race);
      } else if (row instanceof MachineRates rates) {
        String format = "One core reads %.1f GB/s from memory and does %.1f GFLOP/s.";
        machine = String.format(Locale.ROOT, format, rates.bandwidth(), rates.fma());
      }
    }
  }

  void print(List<PeerStatus> peers, PrintWriter out) {
    if (settings.isEmpty()) {
      return;
    }
    int width = settings.keySet().stream().mapToInt(String::length).max().orElseThrow();
    String line = "%-" + width + "s %12s %8s %9s %9s %5s %12s  %s%n";
    out.printf(
        line,
        "",
        "quadratic ms",
        "worst D",
        "worst gap",
        "bandwidth",
        "FMA",
        "ratio",
        "fastest peer");
    settings.forEach(
        (name, rows) ->
            out.printf(
                line,
                name,
                text("%.3f", 1e3 * rows.median(RaceResult::seconds)),
                text("%.0e", worst(rows.numbers(RaceResult::distance))),
                text("%.0e", worst(rows.numbers(RaceResult::gap))),
                text("%.0f%%", 100 * rows.median(RaceResult::bandwidthShare)),
                text("%.0f%%", 100 * rows.median(RaceResult::fmaShare)),
                lead(rows).bound() ? lead(rows).brief() : text("%.2f", lead(rows).ratio()),
                lead(rows).who()));
    out.println(("The ratio is the peer's time over quadratic's. " + machine).strip());
    printEmptyCalls(settings.values().stream().map(RaceTable::lead).toList(), peers, out);
    settings.forEach(
        (name, rows) ->
            rows.where(race -> !race.stopped().isEmpty()).rows().stream()
                .findFirst()
                .ifPresent(
                    race -> out.println("Stopped on " + race.problem() + ": " + race.stopped())));
  }

  private static Lead lead(Table<RaceResult> rows) {
    return Lead.of(rows, RaceResult::ratio, RaceResult::fastestPeer);
  }

  /** Of the peers that lead somewhere, so that a reader can tell a solver from its interpreter. */
  static void printEmptyCalls(List<Lead> leads, List<PeerStatus> peers, PrintWriter out) {
    List<String> costs =
        peers.stream()
            .filter(peer -> peer.emptyCallSeconds() != null)
            .filter(peer -> leads.stream().anyMatch(lead -> lead.peers().contains(peer.name())))
            .map(peer -> peer.name() + " " + Numbers.rough(peer.emptyCallMilliseconds()) + " ms")
            .toList();
    if (!costs.isEmpty()) {
      out.println("A call with nothing to solve: " + String.join(", ", costs) + ".");
    }
  }

  private static double worst(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  private static String text(String format, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
  }
}
