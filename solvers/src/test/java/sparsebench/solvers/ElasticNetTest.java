package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ElasticNetTest {
  static List<Solver> solvers() {
    return Samples.solvers();
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void allSolversMeetTheKktConditionsAndAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        Samples.gaussian(
                random, 1 + random.nextInt(30), 1 + random.nextInt(60), 0.8 * random.nextDouble())
            .withLambda2(random.nextBoolean() ? 0 : random.nextDouble());
    double[] lambdas = Samples.grid(problem, 2 + random.nextInt(10), 0.02);
    List<PathPoint> exact = Solvers.quadratic().solve(problem, lambdas);
    for (Solver solver : Samples.solvers()) {
      Settings settings = Settings.defaults().withOneAtATime(random.nextBoolean());
      List<PathPoint> path = solver.solve(problem, lambdas, settings);
      for (int i = 0; i < lambdas.length; i++) {
        PathPoint point = path.get(i);
        double objective = Textbook.objective(problem, point);
        double excess = objective - Textbook.objective(problem, exact.get(i));
        double accuracy = solver.isExact() ? 1e-11 : 1e-6;
        assertThat(point.status()).as(solver.name()).isEqualTo(Status.OPTIMAL);
        assertThat(Textbook.violation(problem, point)).isLessThan(accuracy * lambdas[i]);
        assertThat(point.objective()).isCloseTo(objective, within(1e-12 * objective));
        assertThat(point.gap()).isBetween(excess - 1e-13 * objective, accuracy * objective);
      }
    }
  }

  /** Wide enough that most columns are only ever cleared by the screen's bound. */
  @Property(tries = 25, seed = "2", shrinking = ShrinkingMode.OFF)
  void screeningMissesNoColumn(@ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        Samples.gaussian(
                random,
                10 + random.nextInt(70),
                300 + random.nextInt(1200),
                0.9 * random.nextDouble())
            .withLambda2(random.nextBoolean() ? 0 : 0.05);
    for (double[] column : problem.columns()) {
      double scale = Math.exp(random.nextGaussian() / 4);
      Arrays.setAll(column, i -> scale * column[i]);
    }
    double[] lambdas = Samples.grid(problem, 2 + random.nextInt(80), 0.005);
    for (PathPoint point : Solvers.quadratic().solve(problem, lambdas)) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Textbook.violation(problem, point)).isLessThan(1e-12 * lambdas[0]);
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aLooseToleranceBoundsTheViolationAndTheGapBoundsTheError(Solver solver) {
    Problem problem = Samples.gaussian(new Random(3), 40, 400, 0.5);
    double[] lambdas = Samples.grid(problem, 30, 0.05);
    List<PathPoint> exact = Solvers.quadratic().solve(problem, lambdas);
    List<PathPoint> rough = solver.solve(problem, lambdas, Settings.defaults().withTolerance(0.01));
    for (int i = 0; i < lambdas.length; i++) {
      double violation = Textbook.violation(problem, rough.get(i));
      assertThat(violation).isLessThan(0.01001 * lambdas[0]);
      assertThat(rough.get(i).gap() + 1e-12)
          .isGreaterThan(rough.get(i).objective() - exact.get(i).objective());
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void orthonormalColumnsGiveSoftThresholding(Solver solver) {
    double[][] identity = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Problem problem = Problem.ofRows(identity, new double[] {3, -2, 0.5}).withLambda2(1);
    assertThat(problem.lambdaMax()).isEqualTo(3);
    assertThat(solver.solve(problem, 1).get(0).coefficients())
        .containsExactly(new double[] {1, -0.5, 0}, within(1e-6));
    assertThat(solver.solve(problem, 0).get(0).coefficients())
        .containsExactly(new double[] {1.5, -1, 0.25}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 5, 0.5", "2, 300, 0.5", "40, 100, 0.999", "100, 40, 0.999", "1500, 300, 0.3"})
  void extremeShapesAreSolvedExactly(int n, int p, double rho) {
    Problem problem = Samples.gaussian(new Random(4), n, p, rho);
    double[] lambdas = Samples.grid(problem, 12, 1e-5);
    lambdas[11] = 0;
    for (String name : List.of("quadratic", "lars")) {
      for (PathPoint point : Solvers.named(name).solve(problem, lambdas)) {
        assertThat(point.status()).as("%s at %s", name, point.lambda1()).isEqualTo(Status.OPTIMAL);
        assertThat(Textbook.violation(problem, point)).isLessThan(1e-10 * lambdas[0]);
      }
    }
  }

  @Test
  void ridgeOnWideDataNeedsNoSquareMatrixOfColumns() {
    Problem problem = Samples.gaussian(new Random(5), 20, 100_000, 0.3).withLambda2(2);
    PathPoint point = Solvers.quadratic().solve(problem, 0).get(0);
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(point.support()).hasSize(100_000);
    assertThat(Textbook.violation(problem, point)).isLessThan(1e-11);
  }

  @Test
  void theSupportChangesAtEachKnotAndNotBetween() {
    Problem problem = Samples.gaussian(new Random(6), 30, 80, 0.6);
    double[] knots = Solvers.knots(problem, 30);
    assertThat(knots).hasSize(30).startsWith(problem.lambdaMax());
    int[] before = {};
    for (int i = 1; i < knots.length; i++) {
      List<PathPoint> piece =
          Solvers.quadratic().solve(problem, knots[i - 1] * (1 - 1e-9), knots[i] * (1 + 1e-9));
      assertThat(piece.get(0).support()).isEqualTo(piece.get(1).support()).isNotEqualTo(before);
      before = piece.get(1).support();
    }
  }
}
