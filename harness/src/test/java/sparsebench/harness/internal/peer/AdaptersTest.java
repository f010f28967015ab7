package sparsebench.harness.internal.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withPrecision;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.simulation.ColumnCounts;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Unscaled;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.Score;
import sparsebench.reports.internal.table.SpeedRatios;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.LambdaGrid;

/**
 * Holds the real packages to our objective. {@code -Dpeers=a,b} turns it on and names the peers
 * that must be there; the others are tested if they are installed.
 */
@EnabledIfSystemProperty(named = "peers", matches = ".+")
class AdaptersTest {
  private static final Catalogue CATALOGUE =
      new Catalogue(
          List.of(), List.of(), new InstalledPeers(TestPeers.ADAPTERS, TestPeers.environment()));

  private static Peer peer(String name) {
    boolean required = List.of(System.getProperty("peers").split(",")).contains(name);
    assumeTrue(required || CATALOGUE.find(name).isPresent(), name + " is not installed");
    return (Peer) CATALOGUE.named(name);
  }

  private static Problem standardized(int n, int p, double rho) {
    return Scaled.inPlace(Simulation.of(n, p, 6, rho).draw(1, 0).data()).problem();
  }

  private static List<Score> score(Peer peer, Problem problem, double[] lambda1, double threshold) {
    assertThat(peer.refusal(problem)).isEmpty();
    try (PeerSession session = peer.open(problem, lambda1)) {
      OptionalDouble setting =
          threshold > 0 ? OptionalDouble.of(threshold) : OptionalDouble.empty();
      PeerResult result = session.solveOnce(setting, Duration.ofMinutes(2));
      assertThat(result.ok()).as(result.message() + "\n" + result.errorOutput()).isTrue();
      return Referee.score(problem, lambda1, result.path());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "glmnet, 1e-22, lasso ridge weights",
    "r-lars, 0, lasso",
    "spams-lars, 0, lasso ridge",
    "spams-fista, 1e-11, lasso ridge group-linf fused",
    "quadrupen, 0, lasso ridge structure",
    "sklearn-lars, 0, lasso",
    "sklearn-cd, 1e-12, lasso ridge",
    "adelie, 1e-22, lasso ridge weights",
    "celer, 1e-14, lasso ridge",
    "skglm, 1e-12, lasso ridge",
    "slope, 1e-10, oscar ridge-oscar"
  })
  void aTightThresholdClosesOurDualityGap(String name, double threshold, String variants) {
    assertClosesTheGap(peer(name), threshold, variants);
  }

  /** The last three take only a dense X, and get one. */
  @ParameterizedTest
  @CsvSource({
    "glmnet, 1e-22, lasso ridge weights, true",
    "spams-fista, 1e-11, lasso ridge group-linf fused, true",
    "quadrupen, 0, lasso ridge structure, true",
    "sklearn-cd, 1e-12, lasso ridge, true",
    "adelie, 1e-22, lasso ridge weights, true",
    "celer, 1e-14, lasso ridge, true",
    "skglm, 1e-12, lasso ridge, true",
    "slope, 1e-10, oscar ridge-oscar, true",
    "r-lars, 0, lasso, false",
    "spams-lars, 0, lasso ridge, false",
    "sklearn-lars, 0, lasso, false"
  })
  void soItDoesOnSparseX(String name, double threshold, String variants, boolean sparse) {
    assertThat(peer(name).takesSparse()).isEqualTo(sparse);
    assertClosesTheGapOnSparseX(peer(name), threshold, variants);
  }

  private static void assertClosesTheGapOnSparseX(Peer peer, double threshold, String variants) {
    List<Problem> problems = new ArrayList<>();
    for (int[] size : new int[][] {{30, 40}, {80, 8}}) {
      var model = SparseModel.of(size[0], size[1], 4, 0.3, ColumnCounts.WORDS);
      Problem raw = Unscaled.problem(model.draw(1, 0).data());
      problems.add(raw);
      problems.add(
          Problem.ofSparseColumns(raw.sparseColumns().orElseThrow().centred(), raw.response()));
    }
    assertClosesTheGap(peer, threshold, variants, problems, 1e-6);
  }

  /** Adapters choose their routine by the shape of X, and by whether there is a path at all. */
  private static void assertClosesTheGap(Peer peer, double threshold, String variants) {
    List<Problem> problems =
        Stream.of(new int[][] {{15, 40}, {50, 12}, {8, 100}})
            .map(size -> unscaled(standardized(size[0], size[1], 0.3)))
            .toList();
    assertClosesTheGap(peer, threshold, variants, problems, 1e-6);
  }

  private static void assertClosesTheGap(
      Peer peer, double threshold, String variants, List<Problem> problems, double gap) {
    for (String variant : variants.split(" ", -1)) {
      for (Problem lasso : problems) {
        Problem problem = variant(lasso, variant);
        // From above lambda_max, and between knots.
        double[] path = LambdaGrid.geometric(1.2 * problem.lambdaMax(), 0.02, 8);
        for (double[] lambda1 : new double[][] {path, {path[1]}, {path[4]}}) {
          assertThat(Referee.worstGap(score(peer, problem, lambda1, threshold)))
              .as(
                  "%s on problem %d at %s",
                  variant, problems.indexOf(lasso), Arrays.toString(lambda1))
              .isLessThan(gap);
        }
      }
    }
  }

  /** LIBLINEAR's penalty on its intercept keeps it from going further. */
  @ParameterizedTest
  @CsvSource({
    "glmnet, 1e-22, lasso ridge, 1e-8",
    "adelie, 1e-22, lasso ridge, 1e-8",
    "celer, 1e-14, lasso, 1e-6",
    "skglm, 1e-12, lasso ridge, 1e-8",
    "liblinear, 1e-7, lasso, 1e-4"
  })
  void soItDoesWithTheLogisticLoss(String name, double threshold, String variants, double gap) {
    assertClosesTheGap(peer(name), threshold, variants, logisticProblems(), gap);
  }

  /** With a third of the rows in one class, so that the intercept matters. */
  private static List<Problem> logisticProblems() {
    DataSet words = SparseModel.of(60, 40, 4, 0.3, ColumnCounts.WORDS).draw(1, 0).data();
    return Stream.of(
            unscaled(standardized(36, 60, 0.3)),
            standardized(80, 8, 0.3),
            Unscaled.problem(words.copy()),
            Scaled.inPlace(words).problem())
        .map(
            problem -> {
              double[] y = problem.response();
              double third = Arrays.stream(y).sorted().toArray()[y.length / 3];
              Arrays.setAll(y, i -> y[i] > third ? 1 : 0);
              return problem.withLoss(Loss.LOGISTIC);
            })
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"glmnet_5.R", "glmnet_other_routines.R"})
  void glmnetFallsBackToItsPublicCallInOtherVersions(String script) {
    peer("glmnet");
    Map<String, String> environment = TestPeers.environment();
    String standIn = Path.of("src/test/resources/peer", script).toAbsolutePath().toString();
    Peer peer =
        new BuiltInPeer("glmnet", standIn, "")
            .discover(TestPeers.ADAPTERS, environment)
            .orElseThrow();
    try {
      assertClosesTheGap(peer, 1e-22, "lasso ridge weights");
      assertClosesTheGapOnSparseX(peer, 1e-22, "lasso ridge weights");
      assertClosesTheGap(peer, 1e-22, "lasso", logisticProblems(), 1e-8);
    } finally {
      peer.stop();
    }
  }

  /** glmnet sizes its buffers from its first call, and some routines write into their arguments. */
  @ParameterizedTest
  @CsvSource({
    "glmnet, lasso",
    "glmnet, ridge",
    "glmnet, weights",
    "spams-lars, ridge",
    "quadrupen, ridge",
    "sklearn-cd, ridge",
    "adelie, ridge",
    "celer, ridge",
    "skglm, ridge"
  })
  void aRepeatedCallStartsAfreshAndGivesTheSameAnswer(String name, String variant) {
    Problem problem = variant(standardized(20, 200, 0.3), variant);
    double[] lambda1 = LambdaGrid.geometric(problem.lambdaMax(), 0.1, 8);
    try (PeerSession session = peer(name).open(problem, lambda1)) {
      List<double[]> objectives = new ArrayList<>();
      for (int call = 0; call < 2; call++) {
        PeerResult result = session.solveOnce(OptionalDouble.empty(), Duration.ofMinutes(2));
        assertThat(result.ok()).as(result.errorOutput()).isTrue();
        objectives.add(Referee.objectives(Referee.score(problem, lambda1, result.path())));
      }
      assertThat(objectives.get(1)).containsExactly(objectives.get(0), withPrecision(1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({"skglm, 1e-8", "celer, 1e-8", "spams-fista, 1e-4", "adelie, 1e-16"})
  void aCallThatIsGivenUpLeavesTheProcessReadyForTheNext(String name, double threshold) {
    Problem problem = standardized(200, 600, 0.8);
    double[] lambda1 = LambdaGrid.geometric(problem.lambdaMax(), 0.001, 3000);
    Peer peer = peer(name);
    try (PeerSession session = peer.open(problem, lambda1)) {
      PeerResult result =
          session.solveOnce(OptionalDouble.of(threshold), Duration.ofMinutes(2), 0.05);
      assertThat(result.status()).as(result.errorOutput()).hasToString("behind");
      assertThat(session.isLoaded()).isTrue();
    }
    assertThat(EmptyCall.seconds(peer)).isPresent();
  }

  /** Its usual method gives up within a few steps here. */
  @Test
  void spamsFallsBackToCholeskyOnDuplicateColumns() {
    Problem distinct = standardized(30, 60, 0.3);
    double[][] twice = new double[120][];
    Arrays.setAll(twice, j -> distinct.columns()[j / 2]);
    Problem problem = Problem.ofColumns(twice, distinct.response());
    double[] lambda1 = LambdaGrid.geometric(problem.lambdaMax(), 0.3, 8);
    assertThat(Referee.worstGap(score(peer("spams-lars"), problem, lambda1, 0))).isLessThan(1e-3);
  }

  /** Neither centred nor of unit norm, which shows up a peer that standardizes. */
  private static Problem unscaled(Problem problem) {
    double[][] columns = new double[problem.columns().length][];
    Arrays.setAll(
        columns,
        j -> Arrays.stream(problem.columns()[j]).map(v -> v * (1 + j % 3) + 0.1).toArray());
    return Problem.ofColumns(columns, Arrays.stream(problem.response()).map(v -> v + 1).toArray());
  }

  private static Problem variant(Problem lasso, String name) {
    int p = lasso.columnCount();
    Problem ridge = lasso.withLambda2(2);
    return switch (name) {
      case "lasso" -> lasso;
      case "ridge" -> ridge;
      case "weights" ->
          ridge.withPenalty(
              Penalty.elasticNet(IntStream.range(0, p).mapToDouble(j -> j % 7 / 2.0).toArray()));
      case "group-linf" ->
          ridge.withPenalty(Penalty.groupLinf(IntStream.range(0, p).map(j -> -j % 5).toArray()));
      case "oscar" -> lasso.withPenalty(Penalty.oscar(0.05));
      case "ridge-oscar" -> ridge.withPenalty(Penalty.oscar(0.05));
      case "fused" -> ridge.withPenalty(Penalty.fused(0.4));
      case "structure" -> {
        double[][] matrix = new double[p][p];
        for (int i = 0; i < p; i++) {
          int row = i;
          Arrays.setAll(matrix[i], j -> Math.pow(0.5, Math.abs(row - j)));
        }
        yield ridge.withStructure(matrix);
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"r-lars", "spams-lars", "quadrupen", "sklearn-lars"})
  void exactPeersMatchOurHomotopy(String name) {
    Peer peer = peer(name);
    assertThat(peer.exact()).isTrue();
    Problem problem = standardized(40, 100, 0.8);
    double[] deep = LambdaGrid.geometric(problem.lambdaMax(), 0.003, 30);
    double[] aboveTheFirstKnot = {2 * problem.lambdaMax()};
    for (double[] lambda1 : List.of(Solvers.knots(problem, 40), deep, aboveTheFirstKnot)) {
      List<PathPoint> reference = Solvers.named("lars").solve(problem, lambda1);
      double distance =
          Referee.distance(
              Referee.objectives(Referee.score(problem, lambda1, reference)),
              Referee.objectives(score(peer, problem, lambda1, 0)));
      assertThat(distance).isLessThan(1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "glmnet, lasso",
    "spams-fista, lasso",
    "sklearn-cd, lasso",
    "adelie, lasso",
    "celer, ridge",
    "skglm, lasso",
    "slope, oscar"
  })
  void theSweepRunsFromRoughToAGapOfOneInAHundredMillion(String name, String variant) {
    Peer peer = peer(name);
    Problem problem = variant(standardized(40, 100, 0.4), variant);
    double[] lambda1 = LambdaGrid.geometric(problem.lambdaMax(), 0.01, 20);
    List<Double> sweep = peer.sweep();
    double rough = Referee.worstGap(score(peer, problem, lambda1, sweep.get(0)));
    assertThat(Referee.worstGap(score(peer, problem, lambda1, 0))).isLessThan(rough);
    assertThat(Referee.worstGap(score(peer, problem, lambda1, sweep.get(sweep.size() - 1))))
        .isLessThan(1e-8);
  }

  static List<String> names() {
    return BuiltInPeer.ALL.stream().map(BuiltInPeer::name).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void saysHowItWasBuiltAndAnswersAnEmptyCall(String name) {
    Peer peer = peer(name);
    assertThat(peer.status("").version()).matches("\\d.*");
    assertThat(peer.status("").blas()).isNotEmpty();
    assertThat(peer.status("").build()).isNotEmpty();
    assertThat(EmptyCall.seconds(peer)).isPresent();
  }

  @Test
  void quadrupensThreeMethodsAgreeAndTimeEachPenalty() throws IOException {
    Problem problem = standardized(30, 20, 0.3).withLambda2(0.1);
    double[] lambda1 = {
      0.5 * problem.lambdaMax(), 0.2 * problem.lambdaMax(), 0.1 * problem.lambdaMax()
    };
    for (String name : SpeedRatios.AUTHORS) {
      try (PeerSession session = peer(name).open(problem, lambda1)) {
        PeerResult result = session.solveOnce(OptionalDouble.of(1e-5), Duration.ofMinutes(1));
        assertThat(Referee.worstGap(Referee.score(problem, lambda1, result.path())))
            .as(name)
            .isLessThan(1e-4);
        assertThat(session.pathSeconds()).hasSize(3).isSorted();
        assertThat(session.pathSeconds()[2]).isPositive().isLessThan(result.seconds());
      }
    }
  }
}
