package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

@DisabledOnOs(OS.WINDOWS)
class PeerSessionTest {
  private static final Duration AMPLE = Duration.ofSeconds(60);
  private static final Problem PROBLEM =
      Problem.ofColumns(new double[][] {{1, 2}, {3, 4}}, new double[] {0.1, -7});
  private static final double[] LAMBDA1 = {2, 1};

  @TempDir private Path folder;
  private Path pids;
  private Peer peer;

  @BeforeEach
  void describe() throws PeerFailure {
    pids = folder.resolve("ids; $(of) processes");
    peer = unruly(Map.of());
  }

  @AfterEach
  void stop() {
    peer.stop();
  }

  private Peer unruly(Map<String, String> settings) throws PeerFailure {
    Map<String, String> environment = new HashMap<>(TestPeers.environment());
    environment.putAll(settings);
    List<String> command = List.of("sh", "unruly.sh", pids.toString());
    return Peer.describe(
        new External("unruly", command, Path.of("src/test/resources/peer")), environment);
  }

  private static PeerResult solve(PeerSession session, double behaviour) {
    return session.solve(OptionalDouble.of(behaviour), Duration.ZERO, AMPLE);
  }

  @Test
  void readsTheDescription() {
    assertThat(peer.status("").version()).isEqualTo("threads=1");
    assertThat(peer.exact()).isFalse();
    assertThat(peer.sweep()).containsExactly(0.1, 1e-3);
    assertThat(peer.refusal(PROBLEM.withPenalty(Penalty.elasticNet(new double[2])))).isEmpty();
    assertThat(peer.refusal(PROBLEM.withLambda2(1))).contains("unruly does not take lambda2");
    assertThat(peer.refusal(PROBLEM.withPenalty(Penalty.fused(1))))
        .contains("unruly does not take fused");
  }

  @Test
  void itTakesWithTheLogisticLossOnlyWhatItNamesForThatLoss() throws PeerFailure {
    Problem logistic =
        Problem.ofColumns(PROBLEM.columns(), new double[] {0, 1}).withLoss(Loss.LOGISTIC);
    assertThat(peer.understands(logistic)).isFalse();
    Peer newer = unruly(Map.of("LOGISTIC", "elastic-net lambda2"));
    assertThat(newer.understands(logistic)).isTrue();
    assertThat(newer.understands(logistic.withNonNegative(true))).isFalse();
    assertThat(newer.refusal(logistic.withLambda2(1))).isEmpty();
    assertThat(newer.refusal(logistic.withPenalty(Penalty.elasticNet(new double[2]))))
        .contains("unruly does not take weights with the logistic loss");
  }

  @ParameterizedTest
  @CsvSource({"PROTOCOL, 2, speaks protocol 2", "SWEEP, tight, positive", "SWEEP, 0, positive"})
  void refusesABadDescription(String variable, String value, String message) {
    assertThatThrownBy(() -> unruly(Map.of(variable, value))).hasMessageContaining(message);
  }

  @Test
  void reportsTheMedianCallAfterTheWarmUp() {
    PeerResult result = solve(peer.open(PROBLEM, LAMBDA1), 0.1);
    assertThat(result.ok()).isTrue();
    assertThat(result.seconds()).isEqualTo(0.02);
    assertThat(result.batches())
        .extracting(PeerResult.Batch::wall)
        .containsExactly(0.5, 0.02, 0.04, 0.04, 0.04);
    assertThat(result.batches().get(0)).isEqualTo(new PeerResult.Batch(2, 0.5, 0.01));
    assertThat(result.path().get(1).coefficients()).containsExactly(0.1, -7);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void batchesInWhichTheProcessGrewAreWarmUp() {
    assertThat(solve(peer.open(PROBLEM, LAMBDA1), 9).batches())
        .extracting(PeerResult.Batch::wall)
        .containsExactly(0.027, 0.027, 0.027, 0.027, 0.027);
  }

  @Test
  void aSlowCallIsMadeOnce() {
    assertThat(solve(peer.open(PROBLEM, LAMBDA1), 10).batches())
        .containsExactly(new PeerResult.Batch(1, 11, 11));
  }

  @Test
  void solvesOnceWithoutRepeats() {
    PeerResult result = peer.open(PROBLEM, LAMBDA1).solveOnce(OptionalDouble.empty(), AMPLE);
    assertThat(result.seconds()).isEqualTo(0.45);
  }

  @Test
  void sendsPenaltiesInDecreasingOrderAndAnswersInTheOrderAsked() {
    List<PathPoint> path = solve(peer.open(PROBLEM, new double[] {1, 2, 1}), 8).path();
    assertThat(path).extracting(PathPoint::lambda1).containsExactly(1.0, 2.0, 1.0);
    assertThat(path).extracting(point -> point.coefficients()[0]).containsExactly(3.0, 1.0, 3.0);
  }

  @Test
  void oneProcessServesProblemAfterProblem() throws IOException {
    for (double response : new double[] {5, 6}) {
      Problem problem = Problem.ofColumns(PROBLEM.columns(), new double[] {response, 0});
      try (PeerSession session = peer.open(problem, LAMBDA1)) {
        assertThat(solve(session, 0.1).path().get(0).coefficients()).containsExactly(response, 0);
      }
    }
    assertThat(Files.readAllLines(pids)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "1, crashed, status 3 before it replied: out of cheese",
    "3, crashed, done soon",
    "4, short-path, 1 of 2 points",
    "5, not-finite, lambda1 = 2.0",
    "6, crashed, wrote no beta.bin",
    "7, crashed, 4 bytes"
  })
  void aFailureIsAResultAndTheSweepGoesOn(double behaviour, String status, String message) {
    PeerSession session = peer.open(PROBLEM, LAMBDA1);
    assertThat(solve(session, 0.1).ok()).isTrue();
    PeerResult failed = solve(session, behaviour);
    assertThat(failed.status()).hasToString(status);
    assertThat(failed.message()).contains(message);
    assertThat(failed.errorOutput()).contains(behaviour == 1 ? "out of cheese" : "");
    assertThat(solve(session, 0.1).ok()).isTrue();
  }

  @Test
  void aHangAfterTheSolveIsNoTimeout() {
    PeerSession session = peer.open(PROBLEM, LAMBDA1);
    assertThat(solve(session, 0.1).ok()).isTrue();
    PeerResult hung = session.solveOnce(OptionalDouble.of(11), Duration.ofSeconds(1));
    assertThat(hung.status()).hasToString("crashed");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aHangEndsAtTheLimitWithEveryChild() throws IOException, InterruptedException {
    PeerSession session = peer.open(PROBLEM, LAMBDA1);
    assertThat(solve(session, 0.1).ok()).isTrue();
    PeerResult hung = session.solve(OptionalDouble.of(2), Duration.ZERO, Duration.ofSeconds(2));
    assertThat(hung.status()).hasToString("timeout");
    assertThat(hung.errorOutput()).contains("thinking");
    assertThat(Files.readAllLines(pids)).hasSize(2);
    for (String pid : Files.readAllLines(pids)) {
      for (int attempt = 0; attempt < 200 && running(pid); attempt++) {
        Thread.sleep(50);
      }
      assertThat(running(pid)).as("process " + pid).isFalse();
    }
  }

  /** A dead process that nobody has waited for still has an id, but no program. */
  private static boolean running(String pid) {
    return Files.exists(Path.of("/proc", pid, "exe"));
  }
}
