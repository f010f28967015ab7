package sparsebench.harness.internal.regress;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums up each solver's benchmarks in one line, whose detail tallies their verdicts. */
final class SolverLines {
  private SolverLines() {}

  /** {@code pooled} has the geometric mean of the ratios, for each solver that was timed. */
  static List<Finding> of(Map<Benchmark, Finding> findings, Map<String, TimeRatio> pooled) {
    Map<String, List<Finding>> bySolver = new LinkedHashMap<>();
    findings.forEach(
        (benchmark, finding) ->
            bySolver.computeIfAbsent(benchmark.solver(), key -> new ArrayList<>()).add(finding));
    return bySolver.entrySet().stream()
        .map(entry -> line(entry.getKey(), entry.getValue(), pooled.get(entry.getKey())))
        .toList();
  }

  /** A regression on any one problem is the solver's, however small its share of the mean. */
  static Finding line(String name, List<Finding> benchmarks, @Nullable TimeRatio pooled) {
    Verdict worst = benchmarks.stream().reduce(Finding::worse).orElseThrow().verdict();
    Finding line = Finding.of(name, worst, Finding.tally(benchmarks));
    return pooled == null ? line : line.withTime(pooled);
  }
}
