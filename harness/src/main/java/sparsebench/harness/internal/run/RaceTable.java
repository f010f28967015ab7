package sparsebench.harness.internal.run;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.descriptive.Median;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.store.Entry;

/** The terminal's table of races: a line a setting, with medians over its replicates. */
final class RaceTable {
  private final Map<String, List<Row>> settings = new LinkedHashMap<>();
  private String machine = "";

  void add(Entry entry) {
    for (Entry.TableRow row : entry.tables()) {
      if (row.table().equals("race")) {
        String name = entry.experiment() + " " + row.row().text("setting");
        settings.computeIfAbsent(name, key -> new ArrayList<>()).add(row.row());
      } else if (row.table().equals("machine")
          && row.row().cells().get("value") instanceof List<?> rates) {
        machine =
            String.format(
                Locale.ROOT,
                "One core reads %.1f GB/s from memory and does %.1f GFLOP/s.",
                ((Number) rates.get(0)).doubleValue(),
                ((Number) rates.get(1)).doubleValue());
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
                text("%.3f", 1e3 * median(rows, "seconds")),
                text("%.0e", known(rows, "distance").max().orElse(Double.NaN)),
                text("%.0e", known(rows, "gap").max().orElse(Double.NaN)),
                text("%.0f%%", 100 * median(rows, "bandwidth_share")),
                text("%.0f%%", 100 * median(rows, "fma_share")),
                text("%.2f", median(rows, "ratio")),
                rows.stream()
                    .map(row -> row.text("fastest_peer"))
                    .map(peer -> peer.isEmpty() ? "none" : peer)
                    .distinct()
                    .collect(joining(", "))));
    out.println(("The ratio is the peer's time over quadratic's. " + machine).strip());
  }

  private static DoubleStream known(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).filter(Double::isFinite);
  }

  private static double median(List<Row> rows, String column) {
    return Median.withDefaults().evaluate(known(rows, column).toArray());
  }

  private static String text(String format, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
  }
}
