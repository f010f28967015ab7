package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.experiment.Row;

/**
 * Judges the trials of two stored runs. A benchmark is a solver on a setting, and each replicate
 * gives it one pair of times.
 *
 * @param otherData the experiments whose data differ, so that gaps and counts say nothing
 */
public record StoredComparison(double threshold, Set<String> otherData) {
  /** The columns that are read as numbers. */
  public static final List<String> NUMBERS =
      List.of("seconds", "gap", "tolerance", "iterations", "dot_products", "factor_updates");

  /** One trial on both sides; {@code row} is either. */
  private record Match(Row row, @Nullable Row before, @Nullable Row after) {
    double logRatio() {
      return Math.log(seconds(after) / seconds(before));
    }

    private static double seconds(@Nullable Row row) {
      return row == null || !isOk(row) ? Double.NaN : row.number("seconds");
    }
  }

  public List<Finding> judge(List<Row> before, List<Row> after) {
    List<Match> matches = match(before, after);
    Map<String, Finding> findings = new LinkedHashMap<>();
    Map<String, double[]> samples = new LinkedHashMap<>();
    group(matches, row -> name(row, row.text("setting")))
        .forEach(
            (name, trials) -> {
              findings.put(name, worst(name, trials));
              samples.put(name, sample(trials));
            });
    // A quick run has too few replicates to settle one setting, but enough over all of them.
    group(matches, row -> name(row, "all settings"))
        .forEach(
            (name, trials) -> {
              List<Match> timed =
                  trials.stream().filter(m -> Double.isFinite(m.logRatio())).toList();
              if (group(timed, row -> row.text("setting")).size() > 1) {
                findings.put(name, Finding.of(name, Verdict.SAME, ""));
                samples.put(name, sample(timed));
              }
            });
    samples.values().removeIf(sample -> sample.length == 0);
    samples.forEach(
        (name, sample) ->
            findings.computeIfPresent(
                name,
                (unused, finding) ->
                    finding.withTime(TimeRatio.of(sample, threshold, samples.size(), 1))));
    return List.copyOf(findings.values());
  }

  private static List<Match> match(List<Row> before, List<Row> after) {
    Map<List<String>, Row> was = index(before);
    Map<List<String>, Row> now = index(after);
    Map<List<String>, Row> all = new LinkedHashMap<>(now);
    was.forEach(all::putIfAbsent);
    List<Match> matches = new ArrayList<>();
    all.forEach((key, row) -> matches.add(new Match(row, was.get(key), now.get(key))));
    return matches;
  }

  private static Map<List<String>, Row> index(List<Row> rows) {
    Map<List<String>, Row> index = new LinkedHashMap<>();
    for (Row row : rows) {
      // A label names a trial where it has one: its tolerance may come from the data.
      String label = row.text("label");
      String variant = label.isEmpty() ? Double.toString(row.number("tolerance")) : label;
      index.put(
          List.of(row.text("experiment"), row.text("problem"), row.text("solver"), variant), row);
    }
    return index;
  }

  private Finding worst(String name, List<Match> trials) {
    Finding worst =
        trials.stream().map(trial -> judge(name, trial)).reduce(Finding::worse).orElseThrow();
    long unmatched = trials.stream().filter(m -> m.before() == null || m.after() == null).count();
    return unmatched == 0 || unmatched == trials.size()
        ? worst
        : worst.withNote(unmatched + " of " + trials.size() + " trials are in one run only");
  }

  private Finding judge(String name, Match trial) {
    Row before = trial.before();
    Row after = trial.after();
    if (before == null || after == null) {
      return Finding.of(name, before == null ? Verdict.ONLY_NEW : Verdict.ONLY_OLD, "");
    }
    boolean sameData = !otherData.contains(after.text("experiment"));
    boolean sameSums = sameData && before.text("kernel").equals(after.text("kernel"));
    double tolerance = after.number("tolerance");
    String place = after.text("problem") + (tolerance > 0 ? " at " + tolerance : "") + ": ";
    return new Judge(threshold, threshold)
        .judge(name, outcome(before, sameData, sameSums), outcome(after, sameData, sameSums))
        .withPlace(place);
  }

  private static Outcome outcome(Row row, boolean withGap, boolean withCounts) {
    if (!isOk(row)) {
      return Outcome.failed((row.text("status") + " " + row.text("message")).strip());
    }
    Map<Count, Long> counts = new EnumMap<>(Count.class);
    // Not bytes: in a timed fork they depend on what the JIT has removed.
    for (Count count : List.of(Count.ITERATIONS, Count.DOT_PRODUCTS, Count.FACTOR_UPDATES)) {
      if (withCounts && !Double.isNaN(row.number(count.column()))) {
        counts.put(count, (long) row.number(count.column()));
      }
    }
    return Outcome.solved(withGap ? row.number("gap") : Double.NaN, counts);
  }

  /** One value for each problem, since a solver's tolerances on it may share a fork. */
  private static double[] sample(List<Match> trials) {
    return group(trials, row -> row.text("problem")).values().stream()
        .flatMapToDouble(
            same ->
                same.stream()
                    .mapToDouble(Match::logRatio)
                    .filter(Double::isFinite)
                    .average()
                    .stream())
        .toArray();
  }

  private static Map<String, List<Match>> group(List<Match> trials, Function<Row, String> key) {
    return trials.stream()
        .collect(groupingBy(trial -> key.apply(trial.row()), LinkedHashMap::new, toList()));
  }

  private static String name(Row row, String setting) {
    return row.text("experiment") + "/" + row.text("solver") + "/" + setting;
  }

  private static boolean isOk(Row row) {
    return row.text("status").equals("ok");
  }
}
