package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.timing.JmhLock;

/** Judges two sides on a suite: answers, then work, then time. */
record Gate(Probes probes, JmhLock lock, double threshold, Consumer<String> progress) {
  List<Finding> judge(Side before, Side after, boolean timed) throws IOException {
    Judge judge = new Judge(threshold, threshold);
    progress.accept("checking answers and counting work on the scalar kernels");
    Map<Benchmark, Finding> findings = compare(judge, probes.count(before), probes.count(after));
    requireSolvers(findings.keySet());
    progress.accept("checking answers on the vector kernels");
    compare(judge, probes.check(before), probes.check(after))
        .forEach(
            (benchmark, finding) ->
                findings.merge(benchmark, finding.withPlace("vector kernels: "), Finding::worse));
    if (timed) {
      time(before, after, findings);
    }
    return List.copyOf(findings.values());
  }

  /**
   * Operations repeat exactly, so none may be added; JDKs differ a little in what they allocate.
   */
  List<Finding> judge(Map<Benchmark, Outcome> baseline, Side after) throws IOException {
    Map<Benchmark, Outcome> selected = new LinkedHashMap<>(baseline);
    List<String> solvers = probes.suite().solvers();
    selected.keySet().removeIf(key -> !solvers.isEmpty() && !solvers.contains(key.solver()));
    return List.copyOf(compare(new Judge(0, threshold), selected, count(after)).values());
  }

  Map<Benchmark, Outcome> count(Side side) throws IOException {
    progress.accept("checking answers and counting work on the scalar kernels");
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

  private void time(Side before, Side after, Map<Benchmark, Finding> findings) {
    Map<Benchmark, Finding> sound = new LinkedHashMap<>(findings);
    sound.values().removeIf(finding -> !finding.isWorthTiming());
    JmhForks forks = new JmhForks(before, after, probes.suite(), probes.scratch(), lock);
    Map<Benchmark, TimeRatio> ratios =
        new Schedule(forks)
            .run(List.copyOf(sound.keySet()), probes.suite().blocks(), threshold, progress);
    sound.forEach(
        (benchmark, finding) -> {
          TimeRatio ratio = ratios.get(benchmark);
          String name = benchmark.name();
          Finding timed =
              ratio != null
                  ? finding.withTime(ratio)
                  : finding.worse(
                      Finding.of(name, Verdict.INCONCLUSIVE, "a fork of the old side failed"));
          findings.put(
              benchmark,
              forks
                  .newFailure(benchmark.solver())
                  .map(cause -> Finding.of(name, Verdict.WRONG, "failed while timed: " + cause))
                  .orElse(timed));
        });
  }

  private void requireSolvers(Set<Benchmark> benchmarks) {
    for (String solver : probes.suite().solvers()) {
      if (benchmarks.stream().noneMatch(benchmark -> benchmark.solver().equals(solver))) {
        throw new UsageException("the solver '" + solver + "' takes no problem of the suite");
      }
    }
  }
}
