package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Small random problems with every mixture of loss, observation weights, sign constraint, penalty
 * and kind of X. {@code -Dproblems=100000} runs many more of them.
 */
class AnyLossTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 200);
  private static final Settings PATIENT = Settings.defaults().withIterationLimit(20_000);

  @Test
  void quadraticIsOptimalAndNoSolverClaimsMoreThanItHas() {
    int solved = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = Samples.random(seed);
      Problem problem = problem(random);
      Settings settings = PATIENT.withOneAtATime(random.nextInt(8) == 0);
      try {
        check(problem, Samples.penalties(random, problem.lambdaMax()), settings, "seed " + seed);
        solved++;
      } catch (IllegalArgumentException e) {
        assertThat(e).as("seed " + seed).hasMessageStartingWith("no minimum exists");
        assertThat(problem.loss()).isEqualTo(Loss.LOGISTIC);
      }
    }
    assertThat(solved).isGreaterThan(PROBLEMS / 2);
  }

  private static void check(Problem problem, double[] lambdas, Settings settings, String seed) {
    List<PathPoint> exact = Solvers.quadratic().solve(problem, lambdas, settings);
    double scale =
        1
            + new TextbookFit(
                    problem, PathPoint.of(0, new double[problem.columnCount()], Status.OPTIMAL))
                .objective;
    List<Settings> efforts =
        List.of(settings, settings.withIterationLimit(2), settings.withTolerance(1e-3));
    for (Solver solver : Samples.solvers()) {
      for (int effort = 0; effort < efforts.size() && solver.refusal(problem).isEmpty(); effort++) {
        List<PathPoint> path = solver.solve(problem, lambdas, efforts.get(effort));
        for (int i = 0; i < lambdas.length; i++) {
          PathPoint point = path.get(i);
          String where =
              "%s, %s, effort %d, at %g".formatted(solver.name(), seed, effort, lambdas[i]);
          TextbookFit fit = new TextbookFit(problem, point);
          double excess = fit.objective - new TextbookFit(problem, exact.get(i)).objective;
          assertThat(point.objective())
              .as(where)
              .isCloseTo(fit.objective, within(1e-10 * (scale + fit.objective)));
          assertThat(excess).as(where).isBetween(-1e-12 * scale, point.gap() + 1e-14 * scale);
          if (effort == 0 && (solver.isExact() || point.status() != Status.ITERATION_LIMIT)) {
            assertThat(point.status()).as(where).isEqualTo(Status.OPTIMAL);
            assertThat(fit.violation())
                .as(where)
                .isLessThan((solver.isExact() ? 1e-11 : 1e-5) * scale);
          }
        }
      }
    }
  }

  @Test
  void aWeightOfTwoIsARepeatedRowAndZeroADroppedOne() {
    for (int seed = 0; seed < PROBLEMS / 2; seed++) {
      Random random = Samples.random(seed);
      Problem weighted = problem(random).withLambda2(0.25);
      double[] weights = weighted.observationWeights().orElse(null);
      if (weights == null || weighted.structure().isPresent()) {
        continue;
      }
      int[] rows =
          IntStream.range(0, weights.length)
              .flatMap(i -> IntStream.generate(() -> i).limit((int) weights[i]))
              .toArray();
      double[][] x =
          Arrays.stream(weighted.columns())
              .map(column -> pick(column, rows))
              .toArray(double[][]::new);
      Problem repeated =
          Problem.ofColumns(x, pick(weighted.response(), rows))
              .withLoss(weighted.loss())
              .withPenalty(weighted.penalty())
              .withLambda2(0.25)
              .withNonNegative(weighted.isNonNegative());
      double top = repeated.lambdaMax();
      assertThat(weighted.lambdaMax()).as("seed " + seed).isCloseTo(top, within(1e-10));
      PathPoint expected = Solvers.quadratic().solve(repeated, top / 5).get(0);
      PathPoint actual = Solvers.quadratic().solve(weighted, top / 5).get(0);
      assertThat(actual.coefficients())
          .as("seed " + seed)
          .containsExactly(expected.coefficients(), within(1e-9));
      assertThat(actual.intercept()).isCloseTo(expected.intercept(), within(1e-9));
    }
  }

  @Test
  void lambdaMaxIsWhereTheFirstPenalizedColumnEnters() {
    for (int seed = 0; seed < PROBLEMS / 2; seed++) {
      Problem problem = problem(Samples.random(seed)).withLambda2(0.25);
      double top = problem.structure().isPresent() ? 0 : problem.lambdaMax();
      if (top > 0) {
        List<PathPoint> path = Solvers.quadratic().solve(problem, top, top * (1 - 1e-6));
        assertThat(Textbook.norm(problem.penalty(), path.get(0).coefficients()))
            .as("seed " + seed)
            .isLessThan(1e-12);
        assertThat(Textbook.norm(problem.penalty(), path.get(1).coefficients()))
            .as("seed " + seed)
            .isGreaterThan(1e-12);
      }
    }
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(i -> values[i]).toArray();
  }

  /** Anything but plain least squares. */
  private static Problem problem(Random random) {
    double[][] x =
        random.nextBoolean()
            ? Samples.degenerate(random).columns()
            : Samples.gaussian(random, 2 + random.nextInt(30), 1 + random.nextInt(12), 0.5)
                .columns();
    int rows = x[0].length;
    boolean logistic = rows > 1 && random.nextInt(3) > 0;
    double[] y = Samples.fill(rows, () -> logistic ? random.nextInt(2) : random.nextInt(-3, 4));
    double[] weights = Samples.fill(rows, () -> random.nextInt(4));
    for (int i = 0; i < Math.min(2, rows); i++) {
      y[i] = i;
      weights[i] += 1;
    }
    Problem problem =
        switch (random.nextInt(4)) {
          case 0 -> Problem.ofSparseColumns(Samples.compress(x), y);
          case 1 -> Problem.ofSparseColumns(Samples.compress(x).centred(), y);
          default -> Problem.ofColumns(x, y);
        };
    problem =
        problem
            .withLoss(logistic ? Loss.LOGISTIC : Loss.SQUARED)
            .withLambda2(random.nextInt(3) == 0 ? 0.5 : 0);
    problem =
        random.nextBoolean() ? problem : problem.withPenalty(Samples.penalty(random, x.length));
    problem =
        random.nextInt(4) > 0 ? problem : problem.withStructure(Samples.chainLaplacian(x.length));
    problem =
        problem.withNonNegative(
            problem.penalty().name().equals("elastic-net") && random.nextBoolean());
    return problem.isPlainLeastSquares() || random.nextBoolean()
        ? problem.withObservationWeights(weights)
        : problem;
  }
}
