package sparsebench.harness.internal.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.statistics.inference.TTest;
import org.junit.jupiter.api.Test;

class TimeRatioTest {
  private static TimeRatio alone(double... logRatios) {
    return TimeRatio.of(logRatios, 0.05, 1, 1);
  }

  @Test
  void smallSampleGivesStudentsTest() {
    double[] sample = {0.1, 0.2, 0.3, 0.4};
    TimeRatio ratio = alone(sample);
    // The tabled 97.5% point for 3 degrees of freedom, times the standard error.
    double margin = 3.182446 * Math.sqrt(0.05 / 3 / 4);
    assertThat(ratio.ratio()).isCloseTo(Math.exp(0.25), within(1e-12));
    assertThat(ratio.low()).isCloseTo(Math.exp(0.25 - margin), within(1e-6));
    assertThat(ratio.high()).isCloseTo(Math.exp(0.25 + margin), within(1e-6));
    assertThat(ratio.p()).isCloseTo(TTest.withDefaults().test(sample).getPValue(), within(1e-12));
  }

  @Test
  void slowerNeedsBothSizeAndSignificance() {
    assertThat(alone(0.14, 0.15, 0.13, 0.14).verdict()).isEqualTo(Verdict.SLOWER);
    assertThat(alone(-0.14, -0.15, -0.13, -0.14).verdict()).isEqualTo(Verdict.FASTER);
    assertThat(alone(0.030, 0.031, 0.029, 0.030).verdict()).isEqualTo(Verdict.SAME);
    assertThat(alone(0.5, -0.2, 0.4, -0.1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(alone(0.2, -0.2, 0.1, -0.1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void moreBenchmarksNeedMoreEvidence() {
    double[] sample = {0.10, 0.14, 0.12, 0.16};
    assertThat(alone(sample).verdict()).isEqualTo(Verdict.SLOWER);
    assertThat(TimeRatio.of(sample, 0.05, 30, 3).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
  }

  @Test
  void degenerateSamplesGetAVerdict() {
    assertThat(alone(3).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(alone(0, 0, 0).verdict()).isEqualTo(Verdict.SAME);
    assertThat(alone(0.5, 0.5, 0.5).verdict()).isEqualTo(Verdict.SLOWER);
  }

  @Test
  void oneDisturbedForkDoesNotHideASlowdown() {
    assertThat(alone(0.14, 0.15, 0.13, 0.14, -1, 0.15, 0.13, 0.14).verdict())
        .isEqualTo(Verdict.SLOWER);
  }

  @Test
  void trimmedIntervalCoversTheTruth95TimesIn100() {
    Random random = new Random(1);
    int covered = 0;
    for (int run = 0; run < 4000; run++) {
      double[] sample = new double[10];
      Arrays.setAll(sample, k -> Math.log(1.1) + 0.05 * random.nextGaussian());
      TimeRatio ratio = alone(sample);
      covered += ratio.low() < 1.1 && 1.1 < ratio.high() ? 1 : 0;
    }
    assertThat(covered / 4000.0).isBetween(0.935, 0.965);
  }
}
