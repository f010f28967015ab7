package sparsebench.harness.internal.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import sparsebench.harness.internal.experiment.Row;

class RaceTest {
  private static Row trial(
      String data, String solver, double seconds, double excess, String status) {
    return Row.of("data", data)
        .with("solver", solver)
        .with("seconds", seconds)
        .with("excess", excess)
        .with("status", status);
  }

  private static Row race(String data) {
    return Race.result(
            List.of(
                trial(data, "quadratic", 2, 0, "ok"),
                trial(data, "lars", 1, 0, "ok"),
                trial(data, "broken", 1, 0, "not-converged"),
                trial(data, "wrong", 3, 0.11, "ok"),
                trial(data, "rough", 8, 0.09, "ok"),
                trial(data, "slow", 9, 0, "ok")))
        .orElseThrow();
  }

  @Test
  void theRatioIsToTheFastestPeerThatFinished() {
    assertThat(race("").cells()).containsEntry("fastest_peer", "wrong").containsEntry("ratio", 1.5);
  }

  @Test
  void onRealDataAPeerMustComeWithinATenthOfTheOptimum() {
    assertThat(race("maize.csv").cells())
        .containsEntry("fastest_peer", "rough")
        .containsEntry("ratio", 4.0);
  }

  @Test
  void aloneThereIsATimeButNoRatio() {
    Row alone = Race.result(List.of(trial("", "quadratic", 2, 0, "ok"))).orElseThrow();
    assertThat(alone.number("seconds")).isEqualTo(2);
    assertThat(alone.number("ratio")).isNaN();
    assertThat(Race.result(List.of(trial("", "quadratic", 2, 0, "timeout")))).isEmpty();
  }
}
