package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialResult.Effort;

/**
 * Judges the trials of two stored runs. A benchmark is a solver on a setting, and each replicate
 * gives it one pair of times.
 *
 * @param otherData the experiments whose data differ, so that gaps and counts say nothing
 */
public record StoredComparison(double threshold, Set<String> otherData) {
  /** One trial on both sides; {@code row} is either. */
  private record Match(TrialResult row, @Nullable TrialResult before, @Nullable TrialResult after) {
    double logRatio() {
      return Math.log(seconds(after) / seconds(before));
    }

    private static double seconds(@Nullable TrialResult row) {
      return row == null || !row.ok() ? Double.NaN : row.seconds();
    }
  }

  /** {@code title} and {@code notes} are those of the judgement. */
  public Judgement judge(
      String title, List<String> notes, List<TrialResult> before, List<TrialResult> after) {
    List<Match> matches = match(before, after);
    var benchmarks = group(matches, row -> name(row, row.setting()));
    // A quick run has too few replicates to settle one setting, but enough over all of them.
    var solvers = group(matches, row -> name(row, "all settings"));
    int tests =
        (int)
            Stream.concat(benchmarks.values().stream(), solvers.values().stream())
                .distinct()
                .filter(trials -> sample(trials).length > 0)
                .count();
    Map<String, Finding> findings = new LinkedHashMap<>();
    benchmarks.forEach(
        (name, trials) -> {
          Finding worst = worst(name, trials);
          // A trial that was stopped has no part in the ratio, which then cannot excuse anything.
          boolean stopped =
              trials.stream().anyMatch(trial -> judge(name, trial).verdict() == Verdict.SLOWER);
          findings.put(
              name,
              ratio(trials, tests)
                  .map(time -> stopped ? worst.withTime(time) : worst.withOwnTime(time, threshold))
                  .orElse(worst));
        });
    List<Finding> lines = new ArrayList<>();
    solvers.forEach(
        (name, trials) -> {
          Set<String> names = group(trials, row -> name(row, row.setting())).keySet();
          List<Finding> own = names.stream().map(findings::get).toList();
          lines.add(SolverLines.line(name, own, ratio(trials, tests).orElse(null)));
        });
    return new Judgement(title, notes, lines, List.copyOf(findings.values()), threshold);
  }

  private Optional<TimeRatio> ratio(List<Match> trials, int tests) {
    return Optional.of(sample(trials))
        .filter(sample -> sample.length > 0)
        .map(sample -> TimeRatio.of(sample, threshold, tests, 1));
  }

  private static List<Match> match(List<TrialResult> before, List<TrialResult> after) {
    Map<List<String>, TrialResult> was = index(before);
    Map<List<String>, TrialResult> now = index(after);
    Map<List<String>, TrialResult> all = new LinkedHashMap<>(now);
    was.forEach(all::putIfAbsent);
    List<Match> matches = new ArrayList<>();
    all.forEach((key, row) -> matches.add(new Match(row, was.get(key), now.get(key))));
    matches.removeIf(
        m -> Stream.of(m.before(), m.after()).allMatch(row -> row == null || isCutShort(row)));
    return matches;
  }

  private static Map<List<String>, TrialResult> index(List<TrialResult> rows) {
    Map<List<String>, TrialResult> index = new LinkedHashMap<>();
    for (TrialResult row : rows) {
      // A label names a trial where it has one: its tolerance may come from the data.
      String label = row.label();
      String variant =
          label.isEmpty() || row.countsIterations() ? Double.toString(row.tolerance()) : label;
      index.put(List.of(row.experiment(), row.problem(), row.solver(), variant), row);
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
    TrialResult before = trial.before();
    TrialResult after = trial.after();
    if (before == null || after == null) {
      return Finding.of(name, before == null ? Verdict.ONLY_NEW : Verdict.ONLY_OLD, "");
    }
    if (isCutShort(before) || isCutShort(after)) {
      boolean slower = before.ok() && after.behind() && after.seconds() > 2 * before.seconds();
      return slower
          ? Finding.of(
              name, Verdict.SLOWER, after.problem() + ": stopped at over twice its old time")
          : Finding.of(name, isCutShort(after) ? Verdict.ONLY_OLD : Verdict.ONLY_NEW, "");
    }
    boolean sameData = !otherData.contains(after.experiment());
    boolean sameSums = sameData && before.effort().kernel().equals(after.effort().kernel());
    double tolerance = after.tolerance();
    String place = after.problem() + (tolerance > 0 ? " at " + tolerance : "") + ": ";
    return new Judge(threshold, threshold, false)
        .judge(name, outcome(before, sameData, sameSums), outcome(after, sameData, sameSums))
        .withPlace(place);
  }

  /** A race stopped it or did without it, so it has no answer to judge. */
  private static boolean isCutShort(TrialResult row) {
    return !row.ok() && !row.failed();
  }

  private static Outcome outcome(TrialResult row, boolean withGap, boolean withCounts) {
    if (row.failed()) {
      return Outcome.failed(row.status(), (row.status() + " " + row.message()).strip());
    }
    Map<Count, Long> counts = new EnumMap<>(Count.class);
    Effort effort = row.effort();
    // Not bytes: in a timed fork they depend on what the JIT has removed.
    if (withCounts
        && effort.iterations() != null
        && effort.dotProducts() != null
        && effort.factorUpdates() != null) {
      counts.put(Count.ITERATIONS, effort.iterations());
      counts.put(Count.DOT_PRODUCTS, effort.dotProducts());
      counts.put(Count.FACTOR_UPDATES, effort.factorUpdates());
      if (effort.multiplyAdds() != null) {
        counts.put(Count.MULTIPLY_ADDS, effort.multiplyAdds());
      }
    }
    return Outcome.solved(withGap ? row.gap() : Double.NaN, counts);
  }

  /** One value for each problem, since a solver's tolerances on it may share a fork. */
  private static double[] sample(List<Match> trials) {
    return group(trials, TrialResult::problem).values().stream()
        .flatMapToDouble(
            same ->
                same.stream()
                    .mapToDouble(Match::logRatio)
                    .filter(Double::isFinite)
                    .average()
                    .stream())
        .toArray();
  }

  private static Map<String, List<Match>> group(
      List<Match> trials, Function<TrialResult, String> key) {
    return trials.stream()
        .collect(groupingBy(trial -> key.apply(trial.row()), LinkedHashMap::new, toList()));
  }

  private static String name(TrialResult row, String setting) {
    return row.experiment() + "/" + row.solver() + "/" + setting;
  }
}
