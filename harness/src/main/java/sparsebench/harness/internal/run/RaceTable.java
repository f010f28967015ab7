package sparsebench.harness.internal.run;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import sparsebench.harness.internal.store.Entry;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TableRow.RaceResult;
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

  void print(PrintWriter out) {
    if (settings.isEmpty()) {
      return;
    }
    int width = settings.keySet().stream().mapToInt(String::length).max().orElseThrow();
    String line = "%-" + width + "s %12s %8s %9s %9s %5s %7s  %s%n";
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
                text("%.2f", rows.median(RaceResult::ratio)),
                String.join(
                    ", ",
                    rows.distinct(r -> r.fastestPeer().isEmpty() ? "none" : r.fastestPeer()))));
    out.println(("The ratio is the peer's time over quadratic's. " + machine).strip());
  }

  private static double worst(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(Double.NaN);
  }

  private static String text(String format, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
  }
}
