package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import sparsebench.harness.internal.timing.Affinity;
import sparsebench.harness.internal.timing.Slice;
import sparsebench.harness.internal.timing.SliceTimer;
import sparsebench.harness.internal.timing.SolveFailure;

/**
 * A live process of each side, timed against the other. Both get the same calls from their start,
 * so that the JIT treats equal code alike. The order of the calls is random, so that its luck with
 * unequal code differs from pair to pair, and shows in the interval.
 */
final class ForkPair {
  /** So short that the machine's speed hardly changes from one side's slice to the other's. */
  private static final double SLICE_SECONDS = 0.001;

  /** A benchmark's slices are spread over this many turns, so that a noisy moment spoils few. */
  private static final int TURNS = 5;

  /** The share of a benchmark's ratios that is dropped at each end. */
  private static final double TRIMMED = 0.25;

  private static final double WARM_UP_SLICE_SECONDS = 0.01;

  /** Shorter rounds could pass for steady while slow code waits to be compiled. */
  private static final double WARM_UP_ROUND_SECONDS = 0.1;

  /** With many solvers the JIT never quite stops, so warm-up ends after this much solving. */
  private static final double AMPLE_WARM_UP_SECONDS = 2;

  private final Both<SliceTimer> timers;
  private final List<Benchmark> order;
  private final Random random;

  /** The seconds of each benchmark's quickest solve so far, on the slower side. */
  private final Map<Benchmark, Double> pace = new HashMap<>();

  ForkPair(Both<SliceTimer> timers, List<Benchmark> benchmarks, Random random) {
    this.timers = timers;
    this.order = new ArrayList<>(benchmarks);
    this.random = random;
  }

  /** The fork that starts first tends to run a little slower, so the sides take turns at it. */
  static Schedule.Timer timer(Both<Side> sides, Sampling sampling) {
    AtomicInteger pairs = new AtomicInteger();
    return benchmarks -> time(sides, pairs.getAndIncrement() % 2 == 1, benchmarks, sampling);
  }

  /** Starts a pair on one core, and returns log(new time / old time) for each benchmark. */
  private static Map<Benchmark, Double> time(
      Both<Side> sides, boolean newFirst, List<Benchmark> benchmarks, Sampling sampling)
      throws IOException {
    Set<String> problems = benchmarks.stream().map(Benchmark::problem).collect(Collectors.toSet());
    int core = Affinity.currentCore();
    try (SliceTimer first = (newFirst ? sides.after() : sides.before()).start(problems, core);
        SliceTimer second = (newFirst ? sides.before() : sides.after()).start(problems, core)) {
      Both<SliceTimer> timers = newFirst ? new Both<>(second, first) : new Both<>(first, second);
      ForkPair pair = new ForkPair(timers, benchmarks, new Random());
      pair.warmUp(sampling.warmUpSeconds());
      return pair.measure(sampling.problemSeconds());
    }
  }

  /** The sides warm up at once, so each can compile on a core of its own. */
  void warmUp(double leastSeconds) throws IOException {
    double seconds = Math.max(WARM_UP_SLICE_SECONDS, WARM_UP_ROUND_SECONDS / order.size());
    double solving = 0;
    boolean steady = false;
    while (solving < leastSeconds || !(steady || solving > AMPLE_WARM_UP_SECONDS)) {
      Collections.shuffle(order, random);
      Slice round = new Slice(0, 0, 0);
      for (Benchmark benchmark : order) {
        int solves = solves(benchmark, seconds);
        Both<Slice> slices = timers.inParallel(timer -> slice(timer, benchmark, solves));
        round = round.plus(slices.before()).plus(slices.after());
        notePace(benchmark, slices);
      }
      solving += round.elapsed() / 2;
      steady = round.isSteady() && round.elapsed() > WARM_UP_ROUND_SECONDS;
    }
  }

  /** Each side spends about {@code seconds} on each benchmark, and at least a solve a turn. */
  Map<Benchmark, Double> measure(double seconds) throws IOException {
    Map<Benchmark, List<Both<Slice>>> samples = new HashMap<>();
    for (int turn = 0; turn < TURNS; turn++) {
      Collections.shuffle(order, random);
      for (Benchmark benchmark : order) {
        samples
            .computeIfAbsent(benchmark, unused -> new ArrayList<>())
            .addAll(alternate(benchmark, seconds / TURNS));
      }
    }
    Map<Benchmark, Double> logRatios = new HashMap<>();
    samples.forEach((benchmark, slices) -> logRatios.put(benchmark, logRatio(slices)));
    return logRatios;
  }

  /** Every slice follows one of the other side, and so finds the caches in the same state. */
  private List<Both<Slice>> alternate(Benchmark benchmark, double seconds) throws IOException {
    int solves = solves(benchmark, SLICE_SECONDS);
    boolean newFirst = random.nextBoolean();
    List<Both<Slice>> samples = new ArrayList<>();
    for (double spent = 0; spent < seconds; ) {
      Slice first = slice(newFirst ? timers.after() : timers.before(), benchmark, solves);
      Slice second = slice(newFirst ? timers.before() : timers.after(), benchmark, solves);
      Both<Slice> slices = newFirst ? new Both<>(second, first) : new Both<>(first, second);
      samples.add(slices);
      notePace(benchmark, slices);
      spent += first.plus(second).elapsed() / 2;
    }
    return samples;
  }

  /** A trimmed mean over the slices in which neither side compiled, if there are any. */
  private static double logRatio(List<Both<Slice>> samples) {
    List<Both<Slice>> steady =
        samples.stream().filter(s -> s.before().isSteady() && s.after().isSteady()).toList();
    double[] sorted =
        (steady.isEmpty() ? samples : steady)
            .stream()
                .mapToDouble(s -> Math.log(s.after().each() / s.before().each()))
                .sorted()
                .toArray();
    int cut = (int) (TRIMMED * sorted.length);
    return Arrays.stream(sorted, cut, sorted.length - cut).average().orElseThrow();
  }

  private void notePace(Benchmark benchmark, Both<Slice> slices) {
    double before = slices.before().elapsed() / slices.before().solves();
    double after = slices.after().elapsed() / slices.after().solves();
    pace.merge(benchmark, Math.max(before, after), Math::min);
  }

  private int solves(Benchmark benchmark, double seconds) {
    return (int) Math.ceil(seconds / pace.getOrDefault(benchmark, seconds));
  }

  private Slice slice(SliceTimer timer, Benchmark benchmark, int solves) throws IOException {
    try {
      return timer.time(benchmark.solver(), benchmark.problem(), solves);
    } catch (SolveFailure e) {
      throw new TimingFailure(benchmark, timer.equals(timers.after()), e);
    }
  }
}
