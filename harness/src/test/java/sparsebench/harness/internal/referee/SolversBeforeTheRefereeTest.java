package sparsebench.harness.internal.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import sparsebench.harness.internal.referee.Problems.Kind;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Settings;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.Status;

/** Problems grow with their seed, so the first failure is a small one. Some repeat a column. */
class SolversBeforeTheRefereeTest {
  private static final int SEEDS = Integer.getInteger("sparsebench.seeds", 40);

  private static Problem problem(Kind kind, int seed) {
    Random random = new Random(new Random(seed).nextLong());
    int largest = 2 + Math.min(30, 32 * seed / SEEDS);
    int n = 1 + random.nextInt(largest);
    int p = 1 + random.nextInt(largest);
    Problem problem = Problems.draw(random, n, p, kind, new double[] {0, 0.05, 2}[seed % 3]);
    if (seed % 5 == 4) {
      problem.columns()[p - 1] = problem.columns()[0];
    }
    return problem;
  }

  private static String describe(Problem problem, int seed) {
    int p = problem.columns().length;
    int n = problem.response().length;
    return "seed " + seed + ", n " + n + ", p " + p + ", lambda2 " + problem.lambda2();
  }

  private static double scale(Problem problem) {
    return Arrays.stream(problem.columns())
        .mapToDouble(column -> Math.abs(Problems.dot(column, problem.response())))
        .reduce(0, Math::max);
  }

  static Stream<Arguments> solversAndTheirPenalties() {
    return Solvers.all().stream()
        .flatMap(
            solver ->
                Arrays.stream(Kind.values())
                    .filter(kind -> solver.refusal(problem(kind, 0)).isEmpty())
                    .map(kind -> Arguments.of(solver.name(), kind)));
  }

  @ParameterizedTest
  @MethodSource("solversAndTheirPenalties")
  void everyPointIsOptimalAndHonestlyReported(String name, Kind kind) {
    Solver solver = Solvers.named(name);
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = problem(kind, seed);
      if (solver.refusal(problem).isPresent()) {
        continue;
      }
      double top =
          Math.max(
              new SquaredScorer(problem, Norm.of(problem.penalty(), problem.columnCount()))
                  .lambdaMax(),
              1e-3 * scale(problem));
      double[] lambda1 =
          DoubleStream.of(1.1, 0.9, 0.5, 0.2, 0.05, 0.01).map(f -> f * top).toArray();
      if (solver.isExact()) {
        lambda1[lambda1.length - 1] *= seed % 4 < 2 ? 0 : 0.1;
      }
      Settings settings = Settings.defaults().withOneAtATime(seed % 2 == 1);
      List<PathPoint> path = solver.solve(problem, lambda1, settings);
      List<Score> scores = Referee.score(problem, lambda1, path);
      double rounding = 1e-11 * Problems.dot(problem.response(), problem.response());
      for (int k = 0; k < lambda1.length; k++) {
        String place = describe(problem, seed) + ", point " + k;
        PathPoint point = path.get(k);
        Score score = scores.get(k);
        assertThat(point.status()).as(place).isEqualTo(Status.OPTIMAL);
        assertThat(score.relativeGap()).as(place).isLessThan(solver.isExact() ? 1e-10 : 1e-6);
        assertThat(point.objective()).as(place).isCloseTo(score.objective(), within(rounding));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solversAndTheirPenalties")
  void theReportedGapBoundsTheErrorOfARoughAnswer(String name, Kind kind) {
    Solver solver = Solvers.named(name);
    for (int seed = 0; seed < SEEDS; seed += 2) {
      Problem problem = problem(kind, seed);
      if (solver.refusal(problem).isPresent()) {
        continue;
      }
      double[] lambda1 = {
        0.05
            * Math.max(
                new SquaredScorer(problem, Norm.of(problem.penalty(), problem.columnCount()))
                    .lambdaMax(),
                1e-3 * scale(problem))
      };
      PathPoint rough =
          solver.solve(problem, lambda1, Settings.defaults().withTolerance(0.02)).get(0);
      PathPoint best = Solvers.quadratic().solve(problem, lambda1).get(0);
      double error =
          Problems.objective(problem, lambda1[0], rough.coefficients())
              - Problems.objective(problem, lambda1[0], best.coefficients());
      double rounding = 1e-11 * Problems.dot(problem.response(), problem.response());
      assertThat(rough.gap()).as(describe(problem, seed)).isGreaterThan(error - rounding);
    }
  }

  @ParameterizedTest
  @EnumSource
  void lambdaMaxIsTheDualNormOfTheGradient(Kind kind) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = problem(kind, seed);
      assertThat(problem.lambdaMax())
          .as(describe(problem, seed))
          .isCloseTo(
              new SquaredScorer(problem, Norm.of(problem.penalty(), problem.columnCount()))
                  .lambdaMax(),
              within(1e-10 * scale(problem)));
    }
  }
}
