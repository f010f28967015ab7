package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.timing.Build;
import sparsebench.reports.internal.results.CommitResult;

/** Judges the commits of a range against its first, the reference. */
public final class History {
  /**
   * What a call found.
   *
   * @param commits from the reference on
   * @param conclusion a few lines
   */
  public record Result(List<CommitResult> commits, List<String> conclusion, boolean regressed) {}

  private final Gate gate;
  private final boolean timed;
  private final Revision revisions;
  private final List<Commit> commits;
  private final List<String> sources = new ArrayList<>();
  private final HistoryCache cache;
  private final Map<String, CommitResult.Comparison> thisCallOnly = new HashMap<>();
  private final Side reference;

  /** Builds the reference. What is measured is kept in {@code folder}. */
  public History(Gate gate, boolean timed, Revision revisions, String range, Path folder)
      throws IOException {
    this.gate = gate;
    this.timed = timed;
    this.revisions = revisions;
    commits = revisions.range(range);
    for (Commit commit : commits) {
      sources.add(revisions.sources(commit.id()));
    }
    cache = new HistoryCache(folder, gate, timed, sources.get(0));
    reference = side(revisions.side(commits.get(0).id(), gate.progress()));
  }

  /** Measures every commit that has not been measured yet. */
  public Result measureAll() throws IOException {
    List<Bisection.State> states = new ArrayList<>(List.of(Bisection.State.GOOD));
    for (int k = 1; k < commits.size(); k++) {
      states.add(measure(k));
    }
    int lastGood = states.lastIndexOf(Bisection.State.GOOD);
    OptionalInt firstBad =
        IntStream.range(lastGood, states.size())
            .filter(k -> states.get(k) == Bisection.State.BAD)
            .findFirst();
    return result(new Bisection(lastGood, firstBad));
  }

  /** Measures only what it takes to find the first regressed commit. */
  public Result bisect() throws IOException {
    return result(Bisection.search(commits.size(), this::measure));
  }

  private Bisection.State measure(int index) throws IOException {
    if (known(index).isEmpty()) {
      Commit commit = commits.get(index);
      gate.progress().accept("commit %d of %d: %s".formatted(index, commits.size() - 1, commit));
      try {
        Side side = side(revisions.build(commit.id(), commit.shortId(), gate.progress()));
        requireRunning(side);
        Judgement judgement = gate.judge(reference, side, timed);
        Optional<String> cause = judgement.whyNothingWasCompared();
        if (cause.isPresent()) {
          throw new UsageException("nothing was compared at " + commit + ": " + cause.get());
        } else if (judgement.disturbed()) {
          gate.progress().accept("not kept, as a solve timed out or crashed");
          thisCallOnly.put(sources.get(index), comparison(judgement, side));
        } else {
          cache.put(sources.get(index), comparison(judgement, side));
        }
      } catch (BuildFailure e) {
        // Not kept: the cause may be the network's or the machine's.
        String cause = String.valueOf(e.getMessage());
        gate.progress().accept("skipped, as " + cause);
        thisCallOnly.put(
            sources.get(index), CommitResult.Comparison.none(CommitResult.SKIPPED, cause));
      }
    }
    CommitResult.Comparison comparison = known(index).orElseThrow();
    if (comparison.verdict().equals(CommitResult.SKIPPED)) {
      return Bisection.State.SKIPPED;
    }
    return comparison.regressed() ? Bisection.State.BAD : Bisection.State.GOOD;
  }

  /** The reference goes first, so that a broken set-up is not taken for the commit's fault. */
  private void requireRunning(Side side) throws IOException, BuildFailure {
    reference.count();
    try {
      side.count();
    } catch (UsageException e) {
      throw new BuildFailure(String.valueOf(e.getMessage()));
    }
  }

  /** Commits that leave the solvers as they were share one measurement. */
  private Optional<CommitResult.Comparison> known(int index) throws IOException {
    String key = sources.get(index);
    if (key.equals(sources.get(0))) {
      return Optional.of(CommitResult.Comparison.none(CommitResult.REFERENCE, ""));
    }
    return thisCallOnly.containsKey(key) ? Optional.of(thisCallOnly.get(key)) : cache.get(key);
  }

  private Side side(Build build) {
    return new JavaSide(build, gate.workload(), revisions.scratch());
  }

  private CommitResult.Comparison comparison(Judgement judgement, Side side) throws IOException {
    var counts = new Both<>(reference.count(), side.count());
    List<CommitResult.SolverChange> changes = new ArrayList<>();
    for (Finding line : judgement.solvers()) {
      changes.add(
          new CommitResult.SolverChange(
              line.name(),
              line.verdict().label(),
              line.time().map(TimeRatio::ratio).orElse(Double.NaN),
              line.time().map(TimeRatio::low).orElse(Double.NaN),
              line.time().map(TimeRatio::high).orElse(Double.NaN),
              growth(counts, line.name(), Count.MULTIPLY_ADDS),
              growth(counts, line.name(), Count.ALLOCATED_BYTES)));
    }
    Finding worst = judgement.solvers().stream().reduce(Finding::worse).orElseThrow();
    return new CommitResult.Comparison(
        worst.verdict().label(), judgement.hasRegression(), judgement.concerns(), changes);
  }

  /** The geometric mean of new / old over the problems that both sides solved, or NaN. */
  private static double growth(Both<Map<Benchmark, Outcome>> sides, String solver, Count count) {
    return Math.exp(
        sides.after().keySet().stream()
            .filter(benchmark -> benchmark.solver().equals(solver))
            .mapToDouble(
                b -> logCount(sides.after().get(b), count) - logCount(sides.before().get(b), count))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  private static double logCount(@Nullable Outcome outcome, Count count) {
    return outcome == null
        ? Double.NaN
        : Math.log((double) outcome.counts().getOrDefault(count, 0L));
  }

  private Result result(Bisection found) throws IOException {
    List<CommitResult> results = new ArrayList<>();
    for (int k = 0; k < commits.size(); k++) {
      Commit commit = commits.get(k);
      var comparison = known(k).orElse(CommitResult.Comparison.none(CommitResult.UNMEASURED, ""));
      results.add(new CommitResult(commit.shortId(), commit.date(), commit.subject(), comparison));
    }
    return new Result(results, conclusion(found, results), found.firstBad().isPresent());
  }

  private List<String> conclusion(Bisection found, List<CommitResult> results) {
    int good = found.lastGood();
    int end = found.firstBad().orElse(commits.size());
    boolean unchanged = sources.get(good).equals(sources.get(0));
    if (unchanged && end == commits.size() && end > good + 1) {
      throw new UsageException(
          "nothing was compared: no commit after " + commits.get(good) + " builds and runs");
    }
    List<String> lines = new ArrayList<>();
    if (found.firstBad().isPresent()) {
      lines.add("Regression since " + commits.get(end) + ".");
      lines.add("There, against the reference: " + results.get(end).comparison().detail() + ".");
    } else {
      lines.add("No regression found at " + commits.get(good) + ".");
    }
    if (end > good + 1) {
      String start = found.firstBad().isPresent() ? "It may have begun at a" : "Not judged: each";
      String ids =
          String.join(", ", commits.subList(good + 1, end).stream().map(Commit::shortId).toList());
      lines.add(start + " commit that does not build or run: " + ids + ".");
    }
    if (results.get(good).comparison().verdict().equals(Verdict.INCONCLUSIVE.label())) {
      lines.add(commits.get(good).shortId() + " is inconclusive, and was counted as good.");
    }
    return lines;
  }
}
