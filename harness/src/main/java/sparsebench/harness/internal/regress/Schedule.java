package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Spends forks in ABBA blocks, and tests only at looks that were fixed beforehand. A benchmark
 * keeps its first clear verdict; a solver gets more forks while any of its benchmarks has none.
 */
final class Schedule {
  /** Starts one fork. */
  interface Forks {
    /** One time for each benchmark, all of one solver; none if the fork failed. */
    double[] time(boolean isNew, List<Benchmark> benchmarks);
  }

  private final Forks forks;
  private final Map<Benchmark, List<Double>> logRatios = new HashMap<>();

  Schedule(Forks forks) {
    this.forks = forks;
  }

  /**
   * The ratio of each benchmark, but for those whose fork failed before they had one.
   *
   * @param looks the total number of blocks at each look, ascending
   */
  Map<Benchmark, TimeRatio> run(
      List<Benchmark> benchmarks,
      List<Integer> looks,
      double threshold,
      Consumer<String> progress) {
    Map<String, List<Benchmark>> open =
        benchmarks.stream().collect(groupingBy(Benchmark::solver, LinkedHashMap::new, toList()));
    Map<Benchmark, TimeRatio> ratios = new HashMap<>();
    int last = looks.get(looks.size() - 1);
    long start = System.nanoTime();
    long spent = 0;
    for (int block = 1; block <= last && !open.isEmpty(); block++) {
      String left = "";
      if (spent > 0) {
        double each = (System.nanoTime() - start) / 1e9 / spent;
        left = ", at most " + Math.round(each * open.size() * (last - block + 1)) + " s left";
      }
      progress.accept(
          "timing %s: block %d of up to %d%s"
              .formatted(String.join(", ", open.keySet()), block, last, left));
      spent += open.size();
      // Solvers take turns, so that a noisy minute is shared among them.
      open.values().removeIf(group -> !runBlock(group));
      if (looks.contains(block)) {
        for (Benchmark benchmark : open.values().stream().flatMap(List::stream).toList()) {
          if (!isClear(ratios, benchmark)) {
            double[] sample = sample(benchmark).stream().mapToDouble(v -> v).toArray();
            ratios.put(benchmark, TimeRatio.of(sample, threshold, benchmarks.size(), looks.size()));
          }
        }
        open.values().removeIf(group -> group.stream().allMatch(b -> isClear(ratios, b)));
      }
    }
    return ratios;
  }

  /** Old, new, new, old: a steady drift adds to one pair what it takes from the other. */
  private boolean runBlock(List<Benchmark> group) {
    for (boolean newFirst : new boolean[] {false, true}) {
      double[] first = forks.time(newFirst, group);
      double[] second = forks.time(!newFirst, group);
      if (first.length == 0 || second.length == 0) {
        return false;
      }
      for (int k = 0; k < group.size(); k++) {
        sample(group.get(k)).add((newFirst ? -1 : 1) * Math.log(second[k] / first[k]));
      }
    }
    return true;
  }

  private List<Double> sample(Benchmark benchmark) {
    return logRatios.computeIfAbsent(benchmark, unused -> new ArrayList<>());
  }

  private static boolean isClear(Map<Benchmark, TimeRatio> ratios, Benchmark benchmark) {
    TimeRatio ratio = ratios.get(benchmark);
    return ratio != null && ratio.verdict() != Verdict.INCONCLUSIVE;
  }
}
