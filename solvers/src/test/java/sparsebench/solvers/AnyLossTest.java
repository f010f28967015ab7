package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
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
      double[] lambdas = Samples.penalties(random, 1);
      List<PathPoint> exact;
      try {
        double top = problem.lambdaMax();
        lambdas = Arrays.stream(lambdas).map(fraction -> top * fraction).toArray();
        exact = Solvers.quadratic().solve(problem, lambdas, settings);
      } catch (IllegalArgumentException e) {
        assertThat(e).as("seed " + seed).hasMessageStartingWith("no minimum exists");
        assertThat(problem.loss()).isEqualTo(Loss.LOGISTIC);
        assertThat(hasFreeDirection(problem, Arrays.stream(lambdas).min().orElseThrow()))
            .as("seed " + seed)
            .isTrue();
        continue;
      }
      check(problem, exact, settings, "seed " + seed);
      solved++;
    }
    assertThat(solved).isGreaterThan(PROBLEMS / 2);
  }

  /** Whether some direction may bear neither penalty; the only S in use here is singular. */
  private static boolean hasFreeDirection(Problem problem, double lambda) {
    double[] weights = Textbook.weights(problem.penalty(), problem.columnCount());
    return (problem.lambda2() == 0 || problem.structure().isPresent())
        && (lambda == 0 || Arrays.stream(weights).anyMatch(weight -> weight == 0));
  }

  /** Points cut short lead the next ones to where the loss has next to no curvature. */
  @Test
  void wideSparseProblemsEndAtASmallLimitWithATrueGap() {
    IntStream.range(0, PROBLEMS / 2).forEach(AnyLossTest::checkWideSparse);
  }

  static void checkWideSparse(int seed) {
    Random random = Samples.random(seed);
    int rows = random.nextInt(10, 30);
    boolean binary = random.nextBoolean();
    double density = random.nextDouble(0.1, 0.6);
    double[][] x = new double[random.nextInt(2 * rows, 4 * rows)][];
    DoubleSupplier entry = () -> binary ? 1 : random.nextGaussian();
    Arrays.setAll(
        x, j -> Samples.fill(rows, () -> random.nextDouble() < density ? entry.getAsDouble() : 0));
    double[] y = Samples.fill(rows, () -> random.nextInt(2));
    double[] weights = Samples.fill(rows, () -> random.nextInt(5));
    for (int i = 0; i < 2; i++) {
      y[i] = i;
      weights[i] += 1;
    }
    Problem problem =
        Problem.ofSparseColumns(Samples.compress(x), y)
            .withLoss(Loss.LOGISTIC)
            .withObservationWeights(weights)
            .withNonNegative(random.nextInt(3) == 0);
    double top = problem.lambdaMax();
    double[] lambdas = {top / 2, top / 20, top * 1e-3, top * 1e-6};
    List<PathPoint> exact = Solvers.quadratic().solve(problem, lambdas, PATIENT);
    for (int limit = 3; limit <= 6 && top > 0; limit++) {
      List<PathPoint> cut =
          Solvers.quadratic().solve(problem, lambdas, PATIENT.withIterationLimit(limit));
      assertThat(cut.stream().mapToLong(point -> point.work().iterations()).sum())
          .isLessThanOrEqualTo((long) limit * lambdas.length);
      for (int i = 0; i < lambdas.length; i++) {
        String where = "seed %d, limit %d, point %d".formatted(seed, limit, i);
        double objective = new TextbookFit(problem, cut.get(i)).objective;
        assertThat(exact.get(i).status()).as(where).isEqualTo(Status.OPTIMAL);

        assertThat(objective - new TextbookFit(problem, exact.get(i)).objective)
            .as(where)
            .isBetween(-1e-11, cut.get(i).gap() + 1e-11 * (1 + objective));
      }
    }
  }

  private static void check(
      Problem problem, List<PathPoint> exact, Settings settings, String seed) {
    double[] lambdas = exact.stream().mapToDouble(PathPoint::lambda1).toArray();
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
            // Along a free direction of a singular S, the gap may be too wide to prove a solution.
            boolean provable = problem.lambda2() == 0 || !hasFreeDirection(problem, lambdas[i]);
            assertThat(point.status())
                .as(where)
                .isIn(Status.OPTIMAL, provable ? Status.OPTIMAL : Status.STALLED);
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
