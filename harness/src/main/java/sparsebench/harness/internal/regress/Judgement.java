package sparsebench.harness.internal.regress;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.datagen.internal.Words;

/**
 * All that the gate found. {@code title} names the two sides, and {@code notes} qualify it.
 *
 * @param solvers the {@link SolverLines}
 * @param findings one for each benchmark
 * @param disturbed whether a solve's time-out or crash had a part, so it may not repeat
 */
public record Judgement(
    String title,
    List<String> notes,
    List<Finding> solvers,
    List<Finding> findings,
    double threshold,
    boolean disturbed) {
  private static final List<String> TIME_HEADER =
      List.of("new/old time", "95% interval", "p", "pairs");

  /** Findings with their cells: a header, and then a row for each. */
  record Listing(List<Finding> findings, List<List<String>> cells) {}

  Judgement(
      String title,
      List<String> notes,
      List<Finding> solvers,
      List<Finding> findings,
      double threshold) {
    this(title, notes, solvers, findings, threshold, false);
  }

  /** Why there is no verdict on the code, if there is none. */
  public Optional<String> whyNothingWasCompared() {
    List<Finding> shared = findings.stream().filter(f -> !f.verdict().isOneSided()).toList();
    if (shared.isEmpty()) {
      return Optional.of("the two sides share no benchmark");
    }
    Finding first = shared.get(0);
    return shared.stream().allMatch(finding -> finding.verdict() == Verdict.FAILS_ON_BOTH)
        ? Optional.of(
            "every shared benchmark fails on both sides, such as "
                + Words.printable(first.name() + ": " + first.detail()))
        : Optional.empty();
  }

  public boolean hasRegression() {
    return regressions().findAny().isPresent();
  }

  private Stream<Finding> regressions() {
    return Stream.concat(solvers.stream(), findings.stream())
        .filter(finding -> finding.verdict().isRegression());
  }

  /** The answer in a line. */
  String summary() {
    String otherwise =
        whyNothingWasCompared().isPresent() ? "Nothing was compared: " : "No regression found: ";
    return (hasRegression() ? "Regression: " : otherwise)
        + Finding.tally(findings)
        + (solvers.isEmpty() ? "." : ". Solvers: " + Finding.tally(solvers) + ".");
  }

  /** The regressions in a line, or else the solvers whose verdict is open. */
  String concerns() {
    Stream<Finding> concerns =
        hasRegression()
            ? regressions()
            : solvers.stream().filter(line -> line.verdict() == Verdict.INCONCLUSIVE);
    return concerns.map(Judgement::brief).collect(Collectors.joining(", "));
  }

  private static String brief(Finding finding) {
    boolean withWork = finding.verdict() == Verdict.MORE_WORK && !finding.work().isEmpty();
    return finding.name() + " " + (withWork ? finding.work() : finding.verdict().label());
  }

  /** The solvers, and then the benchmarks. */
  List<Listing> listings() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(row(List.of("solver", "verdict"), TIME_HEADER, List.of("benchmarks")));
    for (Finding f : solvers) {
      lines.add(row(List.of(f.name(), f.verdict().label()), time(f), List.of(f.detail())));
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(List.of("benchmark", "verdict", "gap", "work"), TIME_HEADER, List.of()));
    for (Finding f : findings) {
      rows.add(row(List.of(f.name(), f.verdict().label(), f.gaps(), f.work()), time(f), List.of()));
    }
    return Stream.of(new Listing(solvers, compact(lines)), new Listing(findings, compact(rows)))
        .filter(listing -> !listing.findings().isEmpty())
        .toList();
  }

  /** A line for each benchmark that has more to say than its row. */
  List<String> details() {
    return findings.stream()
        .filter(finding -> !finding.detail().isEmpty())
        .map(finding -> finding.name() + ": " + finding.detail())
        .toList();
  }

  private static List<String> row(List<String> start, List<String> time, List<String> end) {
    return new ArrayList<>(Stream.of(start, time, end).flatMap(List::stream).toList());
  }

  /** Removes the columns that would be empty. */
  private static List<List<String>> compact(List<List<String>> rows) {
    for (int column = rows.get(0).size() - 1; column >= 0; column--) {
      int index = column;
      if (rows.stream().skip(1).allMatch(row -> row.get(index).isEmpty())) {
        rows.forEach(row -> row.remove(index));
      }
    }
    return rows;
  }

  private static List<String> time(Finding finding) {
    return finding.time().map(Judgement::cells).orElse(List.of("", "", "", ""));
  }

  private static List<String> cells(TimeRatio time) {
    return List.of(
        String.format(Locale.ROOT, "%.3f", time.ratio()),
        time.pairs() < 2 ? "" : String.format(Locale.ROOT, "%.3f to %.3f", time.low(), time.high()),
        time.p() < 0.001 ? "<0.001" : String.format(Locale.ROOT, "%.3f", time.p()),
        Integer.toString(time.pairs()));
  }
}
