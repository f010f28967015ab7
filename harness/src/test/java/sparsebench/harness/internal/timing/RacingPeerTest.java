package sparsebench.harness.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.peer.Catalogue;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerResult;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

@DisabledOnOs(OS.WINDOWS)
class RacingPeerTest {
  /** 100 penalties on a square of ones, with a made-up support that grows to every column. */
  private static Task task(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[][] columns = new double[size][];
    Arrays.fill(columns, ones);
    double[] lambda1 = IntStream.range(0, 100).mapToDouble(k -> 100 - k).toArray();
    List<PathPoint> reference =
        IntStream.range(0, 100)
            .mapToObj(k -> Arrays.copyOf(Arrays.copyOf(ones, size * (k + 1) / 100), size))
            .map(beta -> PathPoint.of(1, beta, Status.OPTIMAL))
            .toList();
    return Task.of(Problem.ofColumns(columns, ones), lambda1, reference);
  }

  private static PeerResult race(String slowAt, Task task, Cutoff cutoff, Duration limit) {
    List<String> command = List.of("sh", "laggard.sh", slowAt, "2");
    External adapter = new External("laggard", command, Path.of("src/test/resources/peer"));
    Peer peer = (Peer) Catalogue.of(List.of(), List.of(adapter)).named("laggard");
    try (PeerSession session = peer.open(task.problem(), task.lambda1())) {
      return new RacingPeer(peer, task, Duration.ZERO, limit)
          .solve(session, OptionalDouble.empty(), cutoff);
    }
  }

  private static PeerResult race(String slowAt, int size) {
    return race(slowAt, task(size), Cutoff.after(0.001), Duration.ofSeconds(50));
  }

  @ParameterizedTest
  @ValueSource(strings = {"loading", "compiling"})
  void whatComesBeforeTheSolveIsNotHeldAgainstAPeer(String slowAt) {
    PeerResult result = race(slowAt, 4);
    assertThat(result.status()).isEqualTo(TrialStatus.OK);
    assertThat(result.batches()).hasSizeGreaterThan(1);
  }

  @Test
  void aSlowSolveIsStoppedPastTheCutoff() {
    PeerResult result = race("solving", 4);
    assertThat(result.status()).isEqualTo(TrialStatus.BEHIND);
    assertThat(Cutoff.leastSeconds(result.seconds())).isGreaterThanOrEqualTo(0.001);
  }

  @Test
  void aTimeLimitBeforeTheCutoffIsStillATimeOut() {
    assertThat(race("solving", task(4), Cutoff.after(30), Duration.ofSeconds(2)).status())
        .isEqualTo(TrialStatus.TIMEOUT);
  }

  @Test
  void aPeerThatTakesTheCutoffStopsThereByItself() {
    PeerResult result = race("giving-up", 4);
    assertThat(result.status()).isEqualTo(TrialStatus.BEHIND);
    assertThat(result.seconds()).isCloseTo(7.101, within(1e-12));
  }

  @Test
  void aHangInLoadingIsNoSlowSolve() {
    PeerResult result = race("loading", task(4), Cutoff.NONE, Duration.ofSeconds(1));
    assertThat(result.status()).isEqualTo(TrialStatus.CRASHED);
    assertThat(result.message()).endsWith("while loading the problem");
  }

  @Test
  void aPeerThatIsBehindOnTheStartOfALargePathIsNeverGivenAllOfIt() {
    PeerResult result = race("sizing", 1100);
    assertThat(result.status()).isEqualTo(TrialStatus.BEHIND);
    assertThat(result.seconds()).isEqualTo(500);
  }

  @Test
  void aQuickPeerGoesOnToTheWholeOfALargePath() {
    assertThat(race("never", 1100).path()).hasSize(100);
  }

  @Test
  void aTimeThatDoesNotMatterIsNotRepeated() {
    Cutoff cutoff = Cutoff.after(1, (seconds, path) -> false);
    assertThat(race("never", task(4), cutoff, Duration.ofSeconds(50)).batches()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.05, 0.1, 0.7, 1, 40})
  void theBoundOfAStoppedCallIsItsCutoff(double seconds) {
    assertThat(Cutoff.leastSeconds(Cutoff.after(seconds).firstCallSeconds()))
        .isCloseTo(seconds, within(1e-12));
  }
}
