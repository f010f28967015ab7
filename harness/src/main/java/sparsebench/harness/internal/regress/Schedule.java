package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Spends pairs of forks, and tests the ratios only a number of times that was fixed beforehand: the
 * looks. Every benchmark and every solver keeps its first clear verdict, and a benchmark is timed
 * only while its own or its solver's is open. When time is short, the solvers' verdicts come first.
 */
final class Schedule {
  /** Times one new pair of forks. */
  interface Timer {
    /** log(new time / old time) for each benchmark, or a {@link TimingFailure}. */
    Map<Benchmark, Double> logRatios(List<Benchmark> benchmarks) throws IOException;
  }

  /** A benchmark is in {@code benchmarks} or in {@code failures}; {@code solvers} are pooled. */
  record Result(
      Map<Benchmark, TimeRatio> benchmarks,
      Map<String, TimeRatio> solvers,
      List<TimingFailure> failures,
      boolean outOfTime) {}

  /** A pair may take this much longer for each benchmark than the one before. */
  private static final double CAUTION = 1.2;

  /**
   * How far a run may stretch total_seconds while an open solver reads slower, or more work is not
   * cleared.
   */
  private static final double OVERTIME = 1.5;

  private final Timer timer;
  private final Predicate<Benchmark> worksMore;
  private final Sampling sampling;
  private final double threshold;
  private final List<Benchmark> all;
  private final List<Benchmark> sound;
  private final List<Map<Benchmark, Double>> pairs = new ArrayList<>();
  private final Map<Benchmark, TimeRatio> ratios = new HashMap<>();
  private final Map<String, TimeRatio> pooled = new HashMap<>();
  private final List<TimingFailure> failures = new ArrayList<>();
  private final Set<Benchmark> setAside = new HashSet<>();
  private int looks;
  private int pairsAtLastLook;

  /**
   * @param worksMore the benchmarks that count as regressions unless their time clears them
   */
  Schedule(
      Timer timer,
      List<Benchmark> benchmarks,
      Predicate<Benchmark> worksMore,
      Sampling sampling,
      double threshold) {
    this.worksMore = worksMore;
    this.timer = timer;
    this.sampling = sampling;
    this.threshold = threshold;
    this.all = benchmarks;
    this.sound = new ArrayList<>(benchmarks);
  }

  /** {@code elapsed} gives the seconds since the comparison began. */
  Result run(DoubleSupplier elapsed, Consumer<String> progress) throws IOException {
    boolean outOfTime = false;
    while (!outOfTime && hasLookLeft() && !open().isEmpty()) {
      double start = elapsed.getAsDouble();
      int timed = open().size();
      progress.accept(
          "%.0f s: pair %d of up to %d, on %d of %d benchmarks"
              .formatted(start, pairs.size() + 1, sampling.mostPairs(), timed, all.size()));
      try {
        pairs.add(timer.logRatios(open()));
      } catch (TimingFailure failure) {
        failures.add(failure);
        sound.remove(failure.benchmark);
        ratios.remove(failure.benchmark);
      }
      double now = elapsed.getAsDouble();
      double secondsEach = CAUTION * (now - start) / timed;
      // A look for lack of time takes the place of the next one, so there are never more.
      if (pairs.size() == sampling.pairsAtLook(looks) || mustStop(now, secondsEach)) {
        look();
        boolean blockFits = now + 2 * secondsEach * open().size() <= sampling.totalSeconds();
        if (!blockFits && hasLookLeft()) {
          narrow();
        }
      }
      outOfTime = mustStop(now, secondsEach);
    }
    boolean cutShort = pairs.size() < sampling.mostPairs() && !open().isEmpty();
    return new Result(ratios, pooled, failures, cutShort || !setAside.isEmpty());
  }

  private boolean hasLookLeft() {
    return looks < sampling.blocks().size();
  }

  private boolean mustStop(double now, double secondsEach) {
    boolean suspicious =
        pooled.values().stream().anyMatch(r -> isOpen(r) && looksSlower(r))
            || open().stream().anyMatch(this::awaitsClearing);
    double deadline = sampling.totalSeconds() * (suspicious ? OVERTIME : 1);
    return mayStop() && now + secondsEach * open().size() > deadline;
  }

  /** Too few pairs prove no slowdown, so stopping before the first look would let any pass. */
  private boolean mayStop() {
    return looks > 0 || failures.stream().anyMatch(failure -> failure.onNewSide);
  }

  private List<Benchmark> open() {
    return sound.stream()
        .filter(b -> !setAside.contains(b))
        .filter(b -> isOpen(ratios.get(b)) || isOpen(pooled.get(b.solver())))
        .toList();
  }

  /** Leaves what time there is to the open solvers, and to benchmarks that look like a slowdown. */
  private void narrow() {
    List<Benchmark> spare =
        open().stream()
            .filter(b -> !isOpen(pooled.get(b.solver())) && !looksSlower(ratios.get(b)))
            .filter(b -> !awaitsClearing(b))
            .toList();
    if (spare.size() < open().size()) {
      setAside.addAll(spare);
    }
  }

  private boolean awaitsClearing(Benchmark benchmark) {
    TimeRatio ratio = ratios.get(benchmark);
    return worksMore.test(benchmark)
        && isOpen(ratio)
        && (ratio == null || ratio.high() > 1 + threshold);
  }

  private boolean looksSlower(@Nullable TimeRatio ratio) {
    return ratio != null && ratio.ratio() > 1 + threshold;
  }

  /** Half of the chance of a false alarm is shared by the solvers, and half by the benchmarks. */
  private void look() {
    if (pairs.size() == pairsAtLastLook) {
      return;
    }
    looks++;
    pairsAtLastLook = pairs.size();
    int solvers = (int) all.stream().map(Benchmark::solver).distinct().count();
    for (Benchmark benchmark : open()) {
      if (isOpen(ratios.get(benchmark))) {
        ratios.put(benchmark, test(List.of(benchmark), 2 * all.size()));
      }
    }
    sound.stream()
        .filter(benchmark -> isOpen(pooled.get(benchmark.solver())))
        .collect(Collectors.groupingBy(Benchmark::solver))
        .forEach((solver, group) -> pooled.put(solver, test(group, 2 * solvers)));
  }

  /** A pair gives one value, the mean over the group, as its benchmarks share their forks' luck. */
  private TimeRatio test(List<Benchmark> group, int tests) {
    double[] sample =
        pairs.stream()
            .mapToDouble(pair -> group.stream().mapToDouble(pair::get).sum() / group.size())
            .toArray();
    return TimeRatio.of(sample, threshold, tests, sampling.blocks().size());
  }

  private static boolean isOpen(@Nullable TimeRatio ratio) {
    return ratio == null || ratio.verdict() == Verdict.INCONCLUSIVE;
  }
}
