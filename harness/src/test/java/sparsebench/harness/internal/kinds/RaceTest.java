package sparsebench.harness.internal.kinds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.store.Trials;
import sparsebench.reports.internal.results.TableRow.RaceResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Lead;
import sparsebench.reports.internal.table.Table;

class RaceTest {
  private static TrialResult trial(
      String data, String solver, double seconds, double excess, String status) {
    return Trials.with(
        Map.of(
            "data", data, "solver", solver, "seconds", seconds, "excess", excess, "status",
            status));
  }

  private static RaceResult result(TrialResult... trials) {
    Catalogue catalogue = Catalogue.of(List.of(), List.of());
    return Race.result(new Standings(List.of(trials), catalogue::isPeer)).orElseThrow();
  }

  private static RaceResult race(String data) {
    return result(
        trial(data, "quadratic", 2, 0, "ok"),
        trial(data, "lars", 1, 0, "ok"),
        trial(data, "broken", 1, 0, "not-converged"),
        trial(data, "wrong", 3, 0.11, "ok"),
        trial(data, "rough", 8, 0.09, "ok"),
        trial(data, "slow", 9, 0, "ok"));
  }

  @Test
  void theRatioIsToTheFastestPeerThatFinished() {
    assertThat(race("")).returns("wrong", RaceResult::fastestPeer).returns(1.5, RaceResult::ratio);
  }

  @Test
  void onRealDataAPeerMustComeWithinATenthOfTheOptimum() {
    assertThat(race("maize.csv"))
        .returns("rough", RaceResult::fastestPeer)
        .returns(4.0, RaceResult::ratio);
  }

  @Test
  void aStoppedPeerGivesABound() {
    RaceResult result =
        result(trial("", "quadratic", 2, 0, "ok"), trial("", "slow", 100, 0, "behind"));
    assertThat(result)
        .returns("", RaceResult::fastestPeer)
        .returns(50.0, RaceResult::ratio)
        .returns("slow > 50 times", RaceResult::stopped);
  }

  @Test
  void aloneThereIsATimeButNoRatio() {
    RaceResult alone = result(trial("", "quadratic", 2, 0, "ok"));
    assertThat(alone.seconds()).isEqualTo(2);
    assertThat(alone.ratio()).isNaN();
  }

  @Test
  void aReplicateThatOursFailedLeavesItsSettingWithoutARatio() {
    RaceResult failed =
        result(trial("", "quadratic", 2, 0, "not-converged"), trial("", "quick", 1, 0, "ok"));
    Table<RaceResult> replicates = new Table<>(List.of(race(""), failed));
    assertThat(Lead.of(replicates, RaceResult::ratio, RaceResult::fastestPeer).exists()).isFalse();
  }
}
