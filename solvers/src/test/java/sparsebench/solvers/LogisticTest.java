package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The logistic loss: closed forms, paths of some size, and the contract of a solver. */
class LogisticTest {
  private final Problem problem = Samples.labelled(Samples.gaussian(new Random(1), 60, 150, 0.5));
  private final double[] lambdas = Samples.grid(problem, 12, 0.01);

  static Stream<Solver> solvers() {
    return Samples.solvers().stream().filter(solver -> !solver.name().equals("lars"));
  }

  /** Each of two groups gets its own log odds, after λ₁ of its ones have gone to the other. */
  @ParameterizedTest
  @MethodSource("solvers")
  void aTwoByTwoTableHasAClosedForm(Solver solver) {
    Problem table =
        Problem.ofColumns(new double[][] {{0, 0, 1, 1}}, new double[] {0, 1, 0, 1})
            .withLoss(Loss.LOGISTIC)
            .withObservationWeights(new double[] {7, 3, 2, 8});
    assertThat(table.lambdaMax()).isCloseTo(2.5, within(1e-14));
    for (PathPoint point : solver.solve(table, 2.5, 1, 0.25, 0)) {
      double moved = point.lambda1();
      double intercept = Math.log((3 + moved) / (7 - moved));
      double allowed = solver.isExact() ? 1e-14 : 1e-6;
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.intercept()).isCloseTo(intercept, within(allowed));
      assertThat(point.coefficients()[0])
          .isCloseTo(Math.log((8 - moved) / (2 + moved)) - intercept, within(allowed));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void everyPenaltyMeetsTheEntropyBound(Solver solver) {
    int[] groups = IntStream.range(0, 150).map(j -> j / 6).toArray();
    for (Penalty penalty :
        List.of(
            Penalty.elasticNet(),
            Penalty.groupLinf(groups),
            Penalty.oscar(0.01),
            Penalty.fused(1))) {
      Problem penalized =
          problem.withPenalty(penalty).withLambda2(penalty.name().equals("fused") ? 0.01 : 0);
      if (solver.refusal(penalized).isEmpty()) {
        requireEntropyBound(solver, penalized, Samples.grid(penalized, 8, 0.05));
      }
    }
  }

  @Test
  void aSupportFarAboveTheRowsIsExactToo() {
    Problem wide = Samples.labelled(Samples.gaussian(new Random(2), 20, 3000, 0.3)).withLambda2(1);
    List<PathPoint> path =
        requireEntropyBound(Solvers.quadratic(), wide, Samples.grid(wide, 10, 0.01));
    assertThat(path.get(9).support().length).isGreaterThan(1500);
  }

  @Test
  void aLongPathWithManyUnpenalizedColumnsIsExactFromLambdaMaxOn() {
    double[] shares = new double[1500];
    Arrays.setAll(shares, j -> j < 1460 ? 1 + j % 3 : 0);
    for (boolean nonNegative : new boolean[] {false, true}) {
      Problem wide =
          Samples.labelled(Samples.gaussian(new Random(4), 200, 1500, 0.2))
              .withPenalty(Penalty.elasticNet(shares))
              .withNonNegative(nonNegative);
      List<PathPoint> path = Solvers.quadratic().solve(wide, Samples.grid(wide, 50, 0.1));
      assertThat(Textbook.norm(wide.penalty(), path.get(0).coefficients())).isLessThan(1e-12);
      assertThat(Textbook.norm(wide.penalty(), path.get(1).coefficients())).isGreaterThan(1e-3);
      for (PathPoint point : path) {
        assertThat(point.status()).isEqualTo(Status.OPTIMAL);
        assertThat(new TextbookFit(wide, point).violation()).isLessThan(1e-11);
      }
    }
  }

  @Test
  void aColumnThatIsConstantOnTheWeightedRowsIsLeftOut() {
    double[][] x = {{2, 2, 0, 2, 2}};
    Problem constant =
        Problem.ofSparseColumns(Samples.compress(x).centred(), new double[] {0, 1, 1, 1, 1})
            .withObservationWeights(new double[] {4, 1, 0, 3, 2})
            .withLoss(Loss.LOGISTIC);
    PathPoint point = Solvers.quadratic().solve(constant, 0).get(0);
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(point.support()).isEmpty();
    assertThat(point.intercept()).isCloseTo(Math.log(6.0 / 4), within(1e-15));
  }

  @Test
  void aLongPathOnSparseCountsIsExact() {
    Random random = new Random(3);
    double[][] x = new double[900][];
    Arrays.setAll(
        x,
        j -> j % 3 == 2 ? x[j - 1] : Samples.fill(300, () -> random.nextInt(j + 10) < 5 ? 1 : 0));
    double[] y = Samples.fill(300, () -> random.nextInt(2));
    Problem counts =
        Problem.ofSparseColumns(Samples.compress(x).centred(), y).withLoss(Loss.LOGISTIC);
    requireEntropyBound(Solvers.quadratic(), counts, Samples.grid(counts, 60, 0.01));
  }

  private static List<PathPoint> requireEntropyBound(
      Solver solver, Problem problem, double[] lambdas) {
    List<PathPoint> path = solver.solve(problem, lambdas);
    for (PathPoint point : path) {
      TextbookFit fit = new TextbookFit(problem, point);
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.objective()).isCloseTo(fit.objective, within(1e-13 * fit.objective));
      assertThat(fit.logisticGap()).isLessThan(point.gap() + 1e-13 * fit.objective);
      assertThat(point.gap()).isLessThan((solver.isExact() ? 1e-10 : 1e-6) * fit.objective);
    }
    return path;
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theInterceptTakesUpAnyShiftOfTheColumns(Solver solver) {
    double[][] x =
        Arrays.stream(problem.columns())
            .map(column -> Arrays.stream(column).map(v -> v + 1e5).toArray())
            .toArray(double[][]::new);
    PathPoint near = Solvers.quadratic().solve(problem, lambdas[4]).get(0);
    for (Problem far :
        List.of(
            Problem.ofColumns(x, problem.response()),
            Problem.ofSparseColumns(Samples.compress(x), problem.response()))) {
      PathPoint point = solver.solve(far.withLoss(Loss.LOGISTIC), lambdas[4]).get(0);
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(new TextbookFit(far.withLoss(Loss.LOGISTIC), point).objective)
          .isCloseTo(near.objective(), within(1e-7));
    }
  }

  /** A light row far on the wrong side has a margin that exp cannot hold. */
  @ParameterizedTest
  @MethodSource("solvers")
  void nothingOverflowsAtLargeMargins(Solver solver) {
    Problem outliers =
        Problem.ofColumns(
                new double[][] {{-1, -1, 1, 1, 2000, 2000}}, new double[] {0, 1, 0, 1, 1, 0})
            .withLoss(Loss.LOGISTIC)
            .withObservationWeights(new double[] {9, 1, 1, 9, 1e-3, 1e-4});
    PathPoint point = solver.solve(outliers, 0.1).get(0);
    TextbookFit fit = new TextbookFit(outliers, point);
    assertThat(2000 * point.coefficients()[0]).isGreaterThan(3000);
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(point.objective()).isCloseTo(fit.objective, within(1e-12));
    assertThat(fit.violation()).isLessThan(1e-7);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anInterruptionKeepsThePointsThatTheListenerHad(Solver solver) {
    List<PathPoint> heard = new ArrayList<>();
    PathListener interrupter =
        new PathListener() {
          @Override
          public void solved(PathPoint point) {
            heard.add(point);
            if (heard.size() == 3) {
              Thread.currentThread().interrupt();
            }
          }
        };
    List<PathPoint> path =
        solver.solve(
            problem, lambdas, Settings.defaults().withOneAtATime(true).withListener(interrupter));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(path).hasSize(12).startsWith(heard.toArray(PathPoint[]::new));
    assertThat(path.subList(3, 12)).extracting(PathPoint::status).containsOnly(Status.INTERRUPTED);
    assertThat(path.get(11).objective())
        .isCloseTo(new TextbookFit(problem, path.get(11)).objective, within(1e-12));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theIterationLimitIsReported(Solver solver) {
    PathPoint point =
        solver
            .solve(problem, new double[] {lambdas[11]}, Settings.defaults().withIterationLimit(1))
            .get(0);
    assertThat(point.status()).isEqualTo(Status.ITERATION_LIMIT);
  }

  @Test
  void whoeverKnowsOnlyLeastSquaresSaysSo() {
    Problem plain = problem.withLoss(Loss.SQUARED);
    Problem weighted = plain.withObservationWeights(Samples.fill(60, () -> 2));
    InnerSolver idle =
        new InnerSolver() {
          @Override
          public String name() {
            return "idle";
          }

          @Override
          public void solve(Subproblem subproblem, double[] beta) {}
        };
    for (Solver solver : List.of(Solvers.named("lars"), Solvers.onShell(idle))) {
      assertThat(solver.understands(weighted)).isTrue();
      for (Problem beyond : List.of(problem, plain.withNonNegative(true))) {
        assertThat(solver.understands(beyond)).isFalse();
        assertThatIllegalArgumentException()
            .isThrownBy(() -> solver.solve(beyond, 1))
            .withMessageContaining("use quadratic");
      }
    }
    assertThatIllegalArgumentException().isThrownBy(() -> Solvers.knots(problem, 3));
  }

  @Test
  void badLabelsWeightsAndConstraintsAreNamed() {
    Problem plain = Problem.ofColumns(new double[][] {{1, 2, 3}}, new double[] {0, 1, 1});
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Problem.ofColumns(plain.columns(), new double[] {0, 1, 2}).withLoss(Loss.LOGISTIC))
        .withMessageContaining("not 2.0 at index 2");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> plain.withLoss(Loss.LOGISTIC).withObservationWeights(new double[] {0, 1, 1}))
        .withMessageContaining("1 in every row of positive weight");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.withObservationWeights(new double[] {1, -1, 1}))
        .withMessageContaining("weight at index 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.withObservationWeights(new double[3]))
        .withMessageContaining("every observation weight is 0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.withNonNegative(true).withPenalty(Penalty.fused(1)))
        .withMessageContaining("only the elastic net");
  }
}
