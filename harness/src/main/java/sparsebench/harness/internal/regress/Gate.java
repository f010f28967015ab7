package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.ForkPlan;
import sparsebench.harness.internal.timing.Forks;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.harness.internal.timing.SerializedFile;
import sparsebench.reports.internal.results.TrialStatus;

/** Judges a new side against an old one or a baseline: answers, then work, then time. */
public final class Gate {

  private static final String TASKS = "tasks";
  private static final String COUNTING = "checking answers and counting work on the scalar kernels";

  private final Suite suite;
  private final Path scratch;
  private final Map<String, PackedTask> tasks = new LinkedHashMap<>();
  private final Probes probes;
  private final double threshold;
  private final Consumer<String> progress;

  /** Why a solver failed while the new side was timed. */
  private final Map<String, String> failures = new HashMap<>();

  /** Draws the suite's problems; {@code scratch} is for the files that pass to and from forks. */
  public Gate(Suite suite, Path scratch, double threshold, Consumer<String> progress) {
    this.suite = suite;
    this.scratch = scratch;
    this.threshold = threshold;
    this.progress = progress;
    suite.names().forEach(name -> tasks.put(name, suite.draw(name)));
    probes = new Probes(suite, tasks, scratch);
  }

  /** Without a {@code lock} nothing is timed. */
  public Judgement judge(Build before, Build after, @Nullable JmhLock lock) throws IOException {
    Judge judge = new Judge(threshold, threshold);
    progress.accept(COUNTING);
    Map<Benchmark, Finding> findings = compare(judge, probes.count(before), probes.count(after));
    requireSolvers(findings.keySet());
    progress.accept("checking answers on the vector kernels");
    compare(judge, probes.check(before), probes.check(after))
        .forEach(
            (benchmark, finding) ->
                findings.merge(benchmark, finding.withPlace("vector kernels: "), Finding::worse));
    if (lock != null) {
      time(before, after, new Forks(lock, scratch, Optional.empty()), findings);
    }
    return judgement(
        before.label(),
        after,
        findings,
        finding -> finding.verdict() == Verdict.INCONCLUSIVE,
        "Inconclusive: the interval reaches past the threshold, but nothing is proven.");
  }

  /** Operations repeat exactly, so none may be added; allocation differs a little by JDK. */
  public Judgement judge(Path baseline, Build after) throws IOException {
    Map<Benchmark, Outcome> before = new Baseline(baseline, tasks).read();
    before.keySet().removeIf(benchmark -> !suite.includes(benchmark.solver()));
    return judgement(
        String.valueOf(baseline.getFileName()),
        after,
        compare(new Judge(0, threshold), before, count(after)),
        finding -> finding.verdict() != Verdict.SAME || !finding.work().equals("same"),
        "To accept these changes, run " + Baseline.REFRESH + ".");
  }

  /** Writes the side's counts unless one of its solves fails, and says whether it did. */
  public boolean refresh(Path baseline, Build side) throws IOException {
    Map<Benchmark, Outcome> outcomes = count(side);
    var failed =
        outcomes.entrySet().stream()
            .filter(e -> e.getValue().state() == Outcome.State.FAILED)
            .toList();
    failed.forEach(e -> progress.accept(e.getKey().name() + ": " + e.getValue().cause()));
    if (failed.isEmpty()) {
      new Baseline(baseline, tasks).write(outcomes);
    }
    return failed.isEmpty();
  }

  private Judgement judgement(
      String before,
      Build after,
      Map<Benchmark, Finding> findings,
      Predicate<Finding> needsNote,
      String note) {
    return new Judgement(
        "New: " + after.label() + ". Old: " + before + ".",
        findings.values().stream().anyMatch(needsNote) ? List.of(note) : List.of(),
        List.copyOf(findings.values()),
        threshold);
  }

  private Map<Benchmark, Outcome> count(Build side) throws IOException {
    progress.accept(COUNTING);
    Map<Benchmark, Outcome> outcomes = probes.count(side);
    requireSolvers(outcomes.keySet());
    return outcomes;
  }

  private static Map<Benchmark, Finding> compare(
      Judge judge, Map<Benchmark, Outcome> before, Map<Benchmark, Outcome> after) {
    Set<Benchmark> all = new LinkedHashSet<>(after.keySet());
    all.addAll(before.keySet());
    Map<Benchmark, Finding> findings = new LinkedHashMap<>();
    for (Benchmark benchmark : all) {
      Outcome was = before.get(benchmark);
      Outcome now = after.get(benchmark);
      if (isTaken(was) || isTaken(now)) {
        findings.put(benchmark, judge.judge(benchmark.name(), was, now));
      }
    }
    return findings;
  }

  private static boolean isTaken(@Nullable Outcome outcome) {
    return outcome != null && outcome.state() != Outcome.State.REFUSED;
  }

  private void time(Build before, Build after, Forks forks, Map<Benchmark, Finding> findings)
      throws IOException {
    SerializedFile.write(scratch.resolve(TASKS), tasks.values().toArray(PackedTask[]::new));
    Map<Benchmark, Finding> sound = new LinkedHashMap<>(findings);
    sound.values().removeIf(finding -> !finding.isWorthTiming());
    Map<Benchmark, TimeRatio> ratios =
        new Schedule((isNew, group) -> cpuSeconds(forks, isNew ? after : before, isNew, group))
            .run(List.copyOf(sound.keySet()), suite.blocks(), threshold, progress);
    sound.forEach(
        (benchmark, finding) -> {
          TimeRatio ratio = ratios.get(benchmark);
          String failure = failures.get(benchmark.solver());
          String name = benchmark.name();
          if (failure != null) {
            findings.put(
                benchmark, Finding.of(name, Verdict.WRONG, "failed while timed: " + failure));
          } else if (ratio == null) {
            Finding untimed =
                Finding.of(name, Verdict.INCONCLUSIVE, "a fork of the old side failed");
            findings.put(benchmark, finding.worse(untimed));
          } else {
            findings.put(benchmark, finding.withTime(ratio));
          }
        });
  }

  /** The least of each benchmark's medians, as {@code run} takes them; none if a solve fails. */
  private double[] cpuSeconds(Forks forks, Build side, boolean isNew, List<Benchmark> group)
      throws IOException {
    String solver = group.get(0).solver();
    List<ForkPlan.Case> round =
        group.stream()
            .map(b -> new ForkPlan.Case(suite.names().indexOf(b.problem()), Double.NaN))
            .toList();
    var cases = Collections.nCopies(Suite.ROUNDS, round).stream().flatMap(List::stream).toList();
    double[] least = new double[group.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int done = 0; done < cases.size(); ) {
      var left = cases.stream().skip(done).toList();
      String file = scratch.resolve(TASKS).toString();
      for (Timing timing : forks.time(new ForkPlan(side, solver, file, left, suite.seconds()))) {
        if (timing.status() != TrialStatus.OK) {
          if (isNew) {
            failures.put(solver, timing.message());
          }
          return new double[0];
        }
        int k = done++ % group.size();
        least[k] = Math.min(least[k], timing.cpuSeconds());
      }
    }
    return least;
  }

  private void requireSolvers(Set<Benchmark> benchmarks) {
    for (String solver : suite.solvers()) {
      if (benchmarks.stream().noneMatch(benchmark -> benchmark.solver().equals(solver))) {
        throw new UsageException("the solver '" + solver + "' takes no problem of the suite");
      }
    }
  }
}
