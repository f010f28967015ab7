package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final List<Benchmark> SUITE =
      IntStream.range(0, 12).mapToObj(k -> new Benchmark("s" + k / 4, "p" + k % 4)).toList();

  private static Map<Benchmark, TimeRatio> run(List<Benchmark> suite, Schedule.Timer forks) {
    try {
      return new Schedule(forks).run(suite, List.of(2, 3, 5), 0.05, message -> {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A machine whose speed wanders, and on which one fork in twenty is badly disturbed. */
  private static Schedule.Timer machine(Random random, double noise, double slowdownOfFirst) {
    double[] drift = {0};
    return (isNew, group) -> {
      drift[0] += noise / 2 * random.nextGaussian();
      double fork = drift[0] + (random.nextInt(20) == 0 ? 0.4 : 0);
      return group.stream()
          .mapToDouble(
              b ->
                  Math.exp(fork + noise * random.nextGaussian())
                      * (isNew && b.equals(SUITE.get(0)) ? slowdownOfFirst : 1))
          .toArray();
    };
  }

  @Test
  void equalCodeIsSeldomCalledSlowerEvenWhenNoiseDwarfsTheThreshold() {
    Random random = new Random(2);
    long alarms =
        IntStream.range(0, 600)
            .mapToObj(k -> run(SUITE, machine(random, 0.2, 1)).values())
            .filter(ratios -> ratios.stream().anyMatch(r -> r.verdict() == Verdict.SLOWER))
            .count();
    // The promised 1% of 600, and two standard deviations.
    assertThat(alarms).isLessThanOrEqualTo(11);
  }

  @Test
  void fifteenPercentIsCaughtNineTimesInTen() {
    Random random = new Random(3);
    long caught =
        IntStream.range(0, 200)
            .mapToObj(k -> run(SUITE, machine(random, 0.015, 1.15)).get(SUITE.get(0)))
            .filter(ratio -> ratio.verdict() == Verdict.SLOWER)
            .count();
    assertThat(caught).isGreaterThanOrEqualTo(180);
  }

  @Test
  void abbaOrderCancelsADriftAndAClearCaseStopsAtTheFirstLook() {
    StringBuilder order = new StringBuilder();
    var ratios =
        run(
            SUITE.subList(0, 1),
            (isNew, group) ->
                new double[] {Math.exp(0.01 * order.append(isNew ? 'B' : 'A').length())});
    assertThat(order).hasToString("ABBAABBA");
    assertThat(ratios.get(SUITE.get(0)).ratio()).isBetween(1 - 1e-12, 1 + 1e-12);
    assertThat(ratios.get(SUITE.get(0)).verdict()).isEqualTo(Verdict.SAME);
  }

  @Test
  void anUnclearCaseEndsAtTheLastLook() {
    TimeRatio ratio = run(SUITE.subList(0, 1), machine(new Random(4), 0.5, 1)).get(SUITE.get(0));
    assertThat(ratio.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(ratio.pairs()).isEqualTo(10);
  }

  @Test
  void aBenchmarkIsNotTimedAfterItsVerdict() {
    Random random = new Random(5);
    var ratios =
        run(
            SUITE.subList(0, 2),
            (isNew, group) ->
                group.stream()
                    .mapToDouble(b -> b.equals(SUITE.get(0)) ? 1 : Math.exp(random.nextGaussian()))
                    .toArray());
    assertThat(ratios.get(SUITE.get(0)).pairs()).isEqualTo(4);
    assertThat(ratios.get(SUITE.get(1)).pairs()).isEqualTo(10);
  }

  @Test
  void aFailedForkCostsOnlyItsOwnSolver() {
    Schedule.Timer forks =
        (isNew, group) -> group.contains(SUITE.get(0)) ? new double[0] : new double[] {1, 1, 1, 1};
    assertThat(run(SUITE, forks)).containsOnlyKeys(SUITE.subList(4, 12));
  }
}
