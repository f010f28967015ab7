package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** All that the gate found. {@code title} names the two sides, and {@code notes} qualify it. */
public record Judgement(
    String title, List<String> notes, List<Finding> findings, double threshold) {
  public boolean comparedNothing() {
    return findings.stream().allMatch(finding -> finding.verdict().isOneSided());
  }

  public boolean hasRegression() {
    return findings.stream().anyMatch(finding -> finding.verdict().isRegression());
  }

  /** The answer in a line. */
  String summary() {
    String tally =
        findings.stream()
            .collect(groupingBy(Finding::verdict, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(entry -> entry.getValue() + " " + entry.getKey().label())
            .collect(joining(", "));
    return (hasRegression() ? "Regression: " : "No regression found: ") + tally + ".";
  }

  /** A header and a row for each finding, without the columns that would be empty. */
  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        new ArrayList<>(
            List.of(
                "benchmark",
                "verdict",
                "gap",
                "work",
                "new/old time",
                "95% interval",
                "p",
                "pairs")));
    findings.forEach(finding -> rows.add(cells(finding)));
    for (int column = rows.get(0).size() - 1; column >= 0; column--) {
      int index = column;
      if (rows.stream().skip(1).allMatch(row -> row.get(index).isEmpty())) {
        rows.forEach(row -> row.remove(index));
      }
    }
    return rows;
  }

  /** A line for each finding that has more to say than its row. */
  List<String> details() {
    return findings.stream()
        .filter(finding -> !finding.detail().isEmpty())
        .map(finding -> finding.name() + ": " + finding.detail())
        .toList();
  }

  private static List<String> cells(Finding finding) {
    List<String> cells =
        new ArrayList<>(
            List.of(finding.name(), finding.verdict().label(), finding.gaps(), finding.work()));
    cells.addAll(finding.time().map(Judgement::cells).orElse(List.of("", "", "", "")));
    return cells;
  }

  private static List<String> cells(TimeRatio time) {
    return List.of(
        String.format(Locale.ROOT, "%.3f", time.ratio()),
        time.pairs() < 2 ? "" : String.format(Locale.ROOT, "%.3f to %.3f", time.low(), time.high()),
        time.p() < 0.001 ? "<0.001" : String.format(Locale.ROOT, "%.3f", time.p()),
        Integer.toString(time.pairs()));
  }
}
