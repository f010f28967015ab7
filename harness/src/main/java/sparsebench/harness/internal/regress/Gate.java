package sparsebench.harness.internal.regress;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.UsageException;

/** Judges a new side against an old one or a baseline: answers, then work, then time. */
public record Gate(Workload workload, double threshold, Consumer<String> progress) {
  private static final String COUNTING = "checking answers and counting work";

  /**
   * Judges two sides.
   *
   * @param timed whether to compare times too, for which the caller holds the {@link JmhLock}
   */
  public Judgement judge(Side before, Side after, boolean timed) throws IOException {
    long start = System.nanoTime();
    Both<Side> sides = new Both<>(before, after);
    Judge judge = new Judge(threshold, threshold, !timed);
    progress.accept(COUNTING);
    Map<Benchmark, Finding> findings = compare(judge, sides.inParallel(Side::count));
    requireSolvers(findings.keySet());
    compare(judge, sides.inParallel(Side::check))
        .forEach(
            (benchmark, finding) ->
                findings.merge(benchmark, finding.withPlace("vector kernels: "), Finding::worse));
    List<String> notes = new ArrayList<>();
    Map<String, TimeRatio> pooled = Map.of();
    boolean disturbed = hadAccident(before) || hadAccident(after);
    if (timed) {
      Schedule.Result times = time(sides, findings, start);
      pooled = times.solvers();
      disturbed |= !times.failures().isEmpty();
      if (times.outOfTime()) {
        notes.add(
            "Timing stopped early, to keep to the suite's total_seconds."
                + " With fewer --solvers, each gets more pairs.");
      }
    }
    List<Finding> solvers = SolverLines.of(findings, pooled);
    if (Stream.concat(solvers.stream(), findings.values().stream())
        .anyMatch(finding -> finding.verdict() == Verdict.INCONCLUSIVE)) {
      notes.add("Inconclusive: the interval reaches past the threshold, but nothing is proven.");
    }
    return judgement(before.label(), after, notes, solvers, findings, disturbed);
  }

  private static boolean hadAccident(Side side) throws IOException {
    return Stream.concat(side.count().values().stream(), side.check().values().stream())
        .anyMatch(Outcome::isAccident);
  }

  /** Operations repeat exactly, so none may be added; allocation differs a little by JDK. */
  public Judgement judge(Path baseline, Side after) throws IOException {
    Map<Benchmark, Outcome> before = new Baseline(baseline, workload.tasks()).read();
    before.keySet().removeIf(benchmark -> !workload.suite().includes(benchmark.solver()));
    Map<Benchmark, Finding> findings =
        compare(new Judge(0, threshold, true), new Both<>(before, count(after)));
    boolean changed =
        findings.values().stream()
            .anyMatch(finding -> finding.verdict() != Verdict.SAME || !finding.detail().isEmpty());
    return judgement(
        String.valueOf(baseline.getFileName()),
        after,
        changed ? List.of("To accept these changes, run " + Baseline.REFRESH + ".") : List.of(),
        SolverLines.of(findings, Map.of()),
        findings,
        after.count().values().stream().anyMatch(Outcome::isAccident));
  }

  /** Writes the side's counts unless one of its solves fails, and says whether it did. */
  public boolean refresh(Path baseline, Side side) throws IOException {
    Map<Benchmark, Outcome> outcomes = count(side);
    var failed =
        outcomes.entrySet().stream()
            .filter(e -> isTaken(e.getValue()) && !e.getValue().isSolved())
            .toList();
    failed.forEach(e -> progress.accept(e.getKey().name() + ": " + e.getValue().cause()));
    if (failed.isEmpty()) {
      new Baseline(baseline, workload.tasks()).write(outcomes);
    }
    return failed.isEmpty();
  }

  private Judgement judgement(
      String before,
      Side after,
      List<String> notes,
      List<Finding> solvers,
      Map<Benchmark, Finding> findings,
      boolean disturbed) {
    String title = "New: " + after.label() + ". Old: " + before + ".";
    return new Judgement(
        title, notes, solvers, List.copyOf(findings.values()), threshold, disturbed);
  }

  private Map<Benchmark, Outcome> count(Side side) throws IOException {
    progress.accept(COUNTING);
    Map<Benchmark, Outcome> outcomes = side.count();
    requireSolvers(outcomes.keySet());
    return outcomes;
  }

  private static Map<Benchmark, Finding> compare(Judge judge, Both<Map<Benchmark, Outcome>> sides) {
    Set<Benchmark> all = new LinkedHashSet<>(sides.after().keySet());
    all.addAll(sides.before().keySet());
    Map<Benchmark, Finding> findings = new LinkedHashMap<>();
    for (Benchmark benchmark : all) {
      Outcome was = sides.before().get(benchmark);
      Outcome now = sides.after().get(benchmark);
      if (isTaken(was) || isTaken(now)) {
        findings.put(benchmark, judge.judge(benchmark.name(), was, now));
      }
    }
    return findings;
  }

  private static boolean isTaken(@Nullable Outcome outcome) {
    return outcome != null && outcome.state() != Outcome.State.REFUSED;
  }

  /** Adds the times to the findings. */
  private Schedule.Result time(Both<Side> sides, Map<Benchmark, Finding> findings, long start)
      throws IOException {
    Suite suite = workload.suite();
    List<Benchmark> sound =
        findings.entrySet().stream()
            .filter(entry -> entry.getValue().isWorthTiming())
            // Only its time can clear a row of more work, so that row is timed whatever the suite
            // says.
            .filter(
                entry ->
                    entry.getValue().verdict() == Verdict.MORE_WORK
                        || suite.problem(entry.getKey().problem()).timed())
            .map(Map.Entry::getKey)
            .toList();
    Predicate<Benchmark> worksMore =
        b -> requireNonNull(findings.get(b)).verdict() == Verdict.MORE_WORK;
    Schedule.Result times =
        new Schedule(
                ForkPair.timer(sides, suite.sampling()),
                sound,
                worksMore,
                suite.sampling(),
                threshold)
            .run(() -> (System.nanoTime() - start) / 1e9, progress);
    times
        .benchmarks()
        .forEach(
            (benchmark, ratio) ->
                findings.computeIfPresent(
                    benchmark, (unused, found) -> found.withOwnTime(ratio, threshold)));
    for (TimingFailure failure : times.failures()) {
      Finding failed =
          Finding.of(
              failure.benchmark.name(),
              failure.verdict,
              (failure.onNewSide ? "" : "the old side ")
                  + "failed while timed: "
                  + failure.getMessage());
      findings.merge(failure.benchmark, failed, Finding::worse);
    }
    for (Benchmark benchmark : sound) {
      if (!times.benchmarks().containsKey(benchmark)) {
        Finding untimed = Finding.of(benchmark.name(), Verdict.INCONCLUSIVE, "no time was left");
        findings.merge(benchmark, untimed, Finding::worse);
      }
    }
    return times;
  }

  private void requireSolvers(Set<Benchmark> benchmarks) {
    for (String solver : workload.suite().solvers()) {
      if (benchmarks.stream().noneMatch(benchmark -> benchmark.solver().equals(solver))) {
        throw new UsageException("the solver '" + solver + "' takes no problem of the suite");
      }
    }
  }
}
