package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import sparsebench.harness.internal.timing.Slice;
import sparsebench.harness.internal.timing.SliceTimer;

class ForkPairTest {
  private static final List<Benchmark> BENCHMARKS =
      List.of(new Benchmark("s", "quick"), new Benchmark("s", "slow"));

  /** How long the pretended machine has run. */
  private final AtomicLong microseconds = new AtomicLong();

  private int forksStarted;

  /** A fork on a machine whose speed swings by half every few seconds. It compiles now and then. */
  private final class Pretended implements SliceTimer {
    final List<String> calls = new ArrayList<>();
    private final double factor;
    private final int compileEvery;

    Pretended(double factor, int compileEvery) {
      this.factor = factor;
      this.compileEvery = compileEvery;
    }

    @Override
    public Slice time(String solver, String task, int solves) {
      calls.add(task + solves);
      double load = 1 + 0.5 * Math.sin(microseconds.get() * 1e-6);
      double seconds = solves * factor * load * (task.equals("quick") ? 1e-4 : 2e-3);
      microseconds.addAndGet((long) (1e6 * seconds));
      // Code that waits for the JIT is slow too.
      return calls.size() % compileEvery == 0
          ? new Slice(solves, 3 * seconds + 0.01, 0.01)
          : new Slice(solves, seconds, 0);
    }

    @Override
    public void close() {}
  }

  /** Equal code, of which the fork that starts first in a pair is 2% slower. */
  private final class FirstIsSlower implements Side {
    @Override
    public SliceTimer start(Set<String> problems, int core) {
      double factor = forksStarted++ % 2 == 0 ? 1.02 : 1;
      return new Pretended(factor, 1000);
    }

    @Override
    public String label() {
      return "equal code";
    }

    @Override
    public Map<Benchmark, Outcome> count() {
      return Map.of();
    }

    @Override
    public Map<Benchmark, Outcome> check() {
      return Map.of();
    }
  }

  @Test
  void theOrderOfStartingCancelsInABlockOfTwoPairs() throws IOException {
    Both<Side> sides = new Both<>(new FirstIsSlower(), new FirstIsSlower());
    Schedule.Timer timer = ForkPair.timer(sides, new Sampling(List.of(1), 0.4, 0.2, 60));
    assertThat(timer.logRatios(BENCHMARKS).values())
        .allSatisfy(logRatio -> assertThat(logRatio).isCloseTo(-Math.log(1.02), within(0.003)));
    assertThat(timer.logRatios(BENCHMARKS).values())
        .allSatisfy(logRatio -> assertThat(logRatio).isCloseTo(Math.log(1.02), within(0.003)));
  }

  @Test
  void bothSidesGetTheSameCallsAndNeitherDriftNorTheJitEntersTheRatio() throws IOException {
    Pretended before = new Pretended(1, 1000);
    Pretended after = new Pretended(1.05, 2);
    ForkPair pair = new ForkPair(new Both<>(before, after), BENCHMARKS, new Random(1));
    pair.warmUp(0.4);
    assertThat(pair.measure(0.2).values())
        .hasSize(2)
        .allSatisfy(logRatio -> assertThat(logRatio).isCloseTo(Math.log(1.05), within(0.002)));
    assertThat(after.calls).isEqualTo(before.calls);
  }
}
