package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import sparsebench.harness.internal.timing.SolveFailure;

class ScheduleTest {
  /** Six solvers on seven problems each. */
  private static final List<Benchmark> SUITE =
      IntStream.range(0, 42).mapToObj(k -> new Benchmark("s" + k / 7, "p" + k % 7)).toList();

  private static final Benchmark FIRST = SUITE.get(0);

  /** Each pair of forks takes ten seconds. */
  private static Schedule.Result run(
      List<Benchmark> suite, double threshold, double totalSeconds, Schedule.Timer forks) {
    return run(suite, b -> false, threshold, totalSeconds, forks);
  }

  private static Schedule.Result run(
      List<Benchmark> suite,
      Predicate<Benchmark> worksMore,
      double threshold,
      double totalSeconds,
      Schedule.Timer forks) {
    double[] clock = {0};
    Schedule.Timer clocked =
        open -> {
          clock[0] += 10;
          return forks.logRatios(open);
        };
    try {
      return new Schedule(
              clocked,
              suite,
              worksMore,
              new Sampling(List.of(2, 3, 5), 0, 0, totalSeconds),
              threshold)
          .run(() -> clock[0], message -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Schedule.Result run(double threshold, Schedule.Timer forks) {
    return run(SUITE, threshold, Double.POSITIVE_INFINITY, forks);
  }

  private static Schedule.Timer each(ToDoubleFunction<Benchmark> logRatio) {
    return open -> open.stream().collect(Collectors.toMap(b -> b, logRatio::applyAsDouble));
  }

  /** Benchmarks share the luck of their pair of forks, and one pair in twenty is far off. */
  private static Schedule.Timer machine(
      Random random, double noise, ToDoubleFunction<Benchmark> slowdown) {
    return open -> {
      double luck = noise / 3 * random.nextGaussian() * (random.nextInt(20) == 0 ? 4 : 1);
      return each(b -> luck + noise * random.nextGaussian() + Math.log(slowdown.applyAsDouble(b)))
          .logRatios(open);
    };
  }

  /**
   * Rows read {@code swing} below {@code centre} in the first pair, above it in the next, and so
   * on.
   */
  private static Schedule.Timer swinging(
      ToDoubleFunction<Benchmark> centre, ToDoubleFunction<Benchmark> swing) {
    int[] sign = {1};
    return open -> {
      sign[0] = -sign[0];
      return each(b -> centre.applyAsDouble(b) + sign[0] * swing.applyAsDouble(b)).logRatios(open);
    };
  }

  private static ToDoubleFunction<Benchmark> only(String solver, double value) {
    return b -> b.solver().equals(solver) ? value : 0;
  }

  /** Adds the number of benchmarks in each pair to {@code sizes}. */
  private static Schedule.Timer recording(List<Integer> sizes, Schedule.Timer forks) {
    return open -> {
      sizes.add(open.size());
      return forks.logRatios(open);
    };
  }

  private static boolean isSlower(@Nullable TimeRatio ratio) {
    return ratio != null && ratio.verdict() == Verdict.SLOWER;
  }

  @Test
  void equalCodeIsSeldomCalledSlowerEvenWhenNoiseDwarfsTheThreshold() {
    Random random = new Random(2);
    long alarms =
        IntStream.range(0, 400)
            .mapToObj(k -> run(0.02, machine(random, 0.2, b -> 1)))
            .filter(
                r ->
                    Stream.concat(r.solvers().values().stream(), r.benchmarks().values().stream())
                        .anyMatch(ScheduleTest::isSlower))
            .count();
    // The promised 1% of 400, and two standard deviations.
    assertThat(alarms).isLessThanOrEqualTo(8);
  }

  @Test
  void poolingCatchesFivePercentThatSingleBenchmarksMiss() {
    Random random = new Random(3);
    List<Schedule.Result> runs =
        IntStream.range(0, 100)
            .mapToObj(
                k -> run(0.02, machine(random, 0.02, b -> b.solver().equals("s0") ? 1.05 : 1)))
            .toList();
    assertThat(runs).filteredOn(r -> isSlower(r.solvers().get("s0"))).hasSizeGreaterThan(80);
    assertThat(runs).filteredOn(r -> isSlower(r.benchmarks().get(FIRST))).hasSizeLessThan(50);
  }

  @Test
  void onlyWhatIsOpenIsTimedAfterALook() {
    List<Integer> sizes = new ArrayList<>();
    // The first leaves its solver's line clear, and the last does not.
    Schedule.Timer forks =
        swinging(b -> 0, b -> b.equals(FIRST) ? 0.06 : b.equals(SUITE.get(41)) ? 1 : 0);
    Schedule.Result result = run(0.05, recording(sizes, forks));
    assertThat(sizes).containsExactly(42, 42, 42, 42, 8, 8, 8, 8, 8, 8);
    assertThat(result.solvers().get("s0").pairs()).isEqualTo(4);
    assertThat(result.solvers().get("s5").verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(result.benchmarks().get(SUITE.get(40)).pairs()).isEqualTo(4);
    assertThat(result.outOfTime()).isFalse();
  }

  @Test
  void noPairIsStartedThatWouldOutlastTheBudget() {
    Schedule.Result result = run(SUITE, 0.05, 55, swinging(b -> 0, b -> 0.5));
    assertThat(result.solvers().get("s0").pairs()).isEqualTo(5);
    assertThat(result.outOfTime()).isTrue();
  }

  /** Every row is open, but only the last solver's line; FIRST reads {@code first} on average. */
  private static Schedule.Timer noisyRows(double first, List<Integer> sizes) {
    ToDoubleFunction<Benchmark> swing =
        b -> !b.solver().equals("s5") && SUITE.indexOf(b) % 2 == 0 ? -0.04 : 0.04;
    return recording(sizes, swinging(b -> b.equals(FIRST) ? first : 0, swing));
  }

  @Test
  void theLastSecondsGoToOpenSolversAndToRowsThatLookSlower() {
    List<Integer> sizes = new ArrayList<>();
    Schedule.Result result = run(SUITE, 0.05, 63, noisyRows(0.1, sizes));
    assertThat(sizes).containsExactly(42, 42, 42, 42, 8, 8);
    assertThat(result.benchmarks().get(FIRST).pairs()).isEqualTo(6);
    assertThat(result.solvers().get("s5").pairs()).isEqualTo(6);
    assertThat(result.benchmarks().get(SUITE.get(1)))
        .extracting(TimeRatio::verdict, TimeRatio::pairs)
        .containsExactly(Verdict.INCONCLUSIVE, 4);
    assertThat(result.outOfTime()).isTrue();
  }

  @Test
  void aSolverThatReadsSlowerIsTimedPastTheBudgetUntilItIsClear() {
    Schedule.Result result = run(SUITE, 0.02, 49, swinging(only("s0", 0.05), only("s0", 0.01)));
    assertThat(result.solvers().get("s0"))
        .extracting(TimeRatio::verdict, TimeRatio::pairs)
        .containsExactly(Verdict.SLOWER, 6);
    assertThat(result.benchmarks().get(FIRST))
        .extracting(TimeRatio::verdict, TimeRatio::pairs)
        .containsExactly(Verdict.INCONCLUSIVE, 6);
  }

  @Test
  void overtimeIsHalfTheBudgetAtMostAndOnlyForASlowdown() {
    Schedule.Result slower = run(SUITE, 0.02, 49, swinging(only("s0", 0.05), only("s0", 0.1)));
    Schedule.Result faster = run(SUITE, 0.02, 49, swinging(only("s0", -0.05), only("s0", 0.1)));
    assertThat(slower.solvers().get("s0").pairs()).isEqualTo(7);
    assertThat(slower.outOfTime()).isTrue();
    assertThat(faster.solvers().get("s0").pairs()).isEqualTo(5);
  }

  @Test
  void whatALookForLackOfTimeLeavesOpenGoesOnIfItFits() {
    // Five pairs clear all but s5, and a sixth fits for it alone.
    Schedule.Timer forks = swinging(b -> 0, b -> b.solver().equals("s5") ? 0.1 : 0.02);
    Schedule.Result result = run(SUITE, 0.05, 58, forks);
    assertThat(result.solvers().get("s0"))
        .extracting(TimeRatio::verdict, TimeRatio::pairs)
        .containsExactly(Verdict.SAME, 5);
    assertThat(result.solvers().get("s5").pairs()).isEqualTo(6);
    assertThat(result.outOfTime()).isTrue();
  }

  @Test
  void noRowIsSetAsideWhileThereIsTime() {
    List<Integer> sizes = new ArrayList<>();
    assertThat(run(SUITE, 0.05, 105, noisyRows(0, sizes)).outOfTime()).isFalse();
    assertThat(sizes).hasSize(10).containsOnly(42);
  }

  @Test
  void aFailureCostsOnlyItsOwnBenchmark() {
    Schedule.Result result =
        run(
            0.05,
            open -> {
              if (open.contains(FIRST)) {
                throw new TimingFailure(FIRST, true, new SolveFailure("planted", false));
              }
              return each(b -> 0).logRatios(open);
            });
    assertThat(result.benchmarks()).containsOnlyKeys(SUITE.subList(1, 42));
    assertThat(result.solvers().get("s0").verdict()).isEqualTo(Verdict.SAME);
    assertThat(result.failures()).hasSize(1);
  }

  @Test
  void aSlowMachineStillReachesTheFirstLook() {
    Schedule.Result result = run(SUITE, 0.05, 1, machine(new Random(5), 0.02, b -> 2));
    assertThat(result.solvers().values()).hasSize(6).allMatch(r -> isSlower(r) && r.pairs() == 4);
  }

  @Test
  void theNextPairIsPricedByWhatIsStillOpen() {
    Schedule.Timer forks = swinging(b -> 0, b -> b.equals(FIRST) ? 1 : 0);
    assertThat(run(SUITE, 0.05, 45, forks).benchmarks().get(FIRST).pairs()).isEqualTo(5);
  }

  @Test
  void failuresKeepToTheBudgetToo() {
    Schedule.Timer failing =
        open -> {
          throw new TimingFailure(open.get(0), true, new SolveFailure("planted", false));
        };
    Schedule.Result result = run(SUITE, 0.05, 35, failing);
    assertThat(result.failures()).hasSize(3);
    assertThat(result.outOfTime()).isTrue();
  }

  @Test
  void aRowOfMoreWorkGetsOvertimeUntilItIsCleared() {
    ToDoubleFunction<Benchmark> swing = b -> b.equals(FIRST) ? 0.04 : 0.001;
    TimeRatio cleared =
        run(SUITE, FIRST::equals, 0.05, 45, swinging(b -> -0.02, swing)).benchmarks().get(FIRST);
    TimeRatio left = run(SUITE, 0.05, 45, swinging(b -> -0.02, swing)).benchmarks().get(FIRST);
    assertThat(left.high()).isGreaterThan(1.05);
    assertThat(cleared.high()).isLessThan(1.05);
  }
}
