package sparsebench.harness.internal.regress;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Spends forks in blocks of old, new, new, old, and tests the ratios only after numbers of blocks
 * that were fixed beforehand: the looks. A benchmark is timed until its first clear verdict.
 */
final class Schedule {
  /** Times the old or the new side once. */
  interface Timer {
    /** One time for each benchmark, all of one solver; none if the fork failed. */
    double[] time(boolean isNew, List<Benchmark> benchmarks) throws IOException;
  }

  private final Timer timer;
  private final Map<Benchmark, List<Double>> logRatios = new HashMap<>();

  Schedule(Timer timer) {
    this.timer = timer;
  }

  /**
   * The ratio of each benchmark, but for those whose fork failed before they had one.
   *
   * @param looks the total number of blocks at each look, ascending
   */
  Map<Benchmark, TimeRatio> run(
      List<Benchmark> benchmarks, List<Integer> looks, double threshold, Consumer<String> progress)
      throws IOException {
    Map<String, List<Benchmark>> open =
        benchmarks.stream()
            .collect(
                groupingBy(Benchmark::solver, LinkedHashMap::new, toCollection(ArrayList::new)));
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
      for (var groups = open.values().iterator(); groups.hasNext(); ) {
        if (!runBlock(groups.next())) {
          groups.remove();
        }
      }
      if (looks.contains(block)) {
        for (Benchmark benchmark : open.values().stream().flatMap(List::stream).toList()) {
          double[] sample = sample(benchmark).stream().mapToDouble(v -> v).toArray();
          ratios.put(benchmark, TimeRatio.of(sample, threshold, benchmarks.size(), looks.size()));
        }
        open.values().forEach(group -> group.removeIf(b -> isClear(ratios.get(b))));
        open.values().removeIf(List::isEmpty);
      }
    }
    return ratios;
  }

  /** Old, new, new, old: a steady drift adds to one pair what it takes from the other. */
  private boolean runBlock(List<Benchmark> group) throws IOException {
    for (boolean newFirst : new boolean[] {false, true}) {
      double[] first = timer.time(newFirst, group);
      double[] second = timer.time(!newFirst, group);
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

  private static boolean isClear(@Nullable TimeRatio ratio) {
    return ratio != null && ratio.verdict() != Verdict.INCONCLUSIVE;
  }
}
