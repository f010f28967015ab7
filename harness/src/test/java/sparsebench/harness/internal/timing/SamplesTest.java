package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class SamplesTest {

  /** The iterations that count, when the JIT takes half of each that {@code compiles}. */
  private static List<Integer> kept(double budget, double solve, IntPredicate compiles) {
    Samples samples = new Samples(budget);
    for (int k = 0; !samples.areEnough(); k++) {
      double wall = Math.max(solve, samples.nextSeconds());
      double jit = compiles.test(k) ? wall / 2 : 0;
      samples.add(
          new CaseReport.Sample(k, 1, wall, 0, new double[0]),
          new Clocks(wall, wall, jit, 0, 0, 0, 0));
    }
    return samples.kept().stream().map(CaseReport.Sample::iteration).toList();
  }

  @Test
  void theFirstSampleIsWarmUpUnlessItIsLong() {
    assertThat(kept(0.25, 0.001, k -> false)).containsExactly(1, 2, 3, 4, 5);
    assertThat(kept(0.25, 0.3, k -> false)).containsExactly(1);
    assertThat(kept(0.25, 0.6, k -> false)).containsExactly(0);
  }

  @Test
  void aCompilationVoidsTheSamplesBeforeIt() {
    assertThat(kept(0.25, 0.001, k -> k == 3)).containsExactly(4, 5, 6, 7, 8);
  }

  @Test
  void aBudgetShorterThanTheSettlingTimeWaitsOutTheRest() {
    assertThat(kept(0.005, 1e-4, k -> k == 3)).containsExactly(5, 6, 7, 8, 9);
  }

  @Test
  void aJitThatNeverRestsDoesNotStopTheTrial() {
    assertThat(kept(0.25, 0.001, k -> true)).startsWith(100).hasSize(5);
  }

  @Test
  void aSampleThatGrowsTheHeapIsDroppedAndOneThatOnlyCollectsIsKept() {
    Samples samples = new Samples(0.25);
    for (int k = 0; k < 2; k++) {
      assertThat(samples.areEnough()).isFalse();
      samples.add(
          new CaseReport.Sample(k, 1, 1, 0, new double[0]),
          new Clocks(1, 1, 0, 0, 0, 0.3, k == 0 ? 1 << 20 : 0));
    }
    assertThat(samples.kept()).extracting(CaseReport.Sample::iteration).containsExactly(1);
  }

  @Test
  void aSolveOfMillisecondsIsTimedOnceUnderATinyBudget() {
    assertThat(kept(0.001, 0.003, k -> false)).containsExactly(0);
    assertThat(kept(0.001, 0.0015, k -> false)).containsExactly(1);
  }
}
