package sparsebench.harness.internal.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sparsebench.harness.internal.referee.Problems.Kind;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/** The referee against BigDecimal, on nearly dependent columns. {@code -Dproblems} runs more. */
class ExactArithmeticTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 350);

  /** The gap that a reference solution must be under. */
  private static final double CERTIFIED = 1e-8;

  @ParameterizedTest
  @EnumSource
  void objectivesAreRightAndGapsAreBounds(Kind kind) {
    for (int seed = kind.ordinal(); seed < PROBLEMS; seed += Kind.values().length) {
      Random random = new Random(new Random(seed).nextLong());
      NearlyDependent drawn = NearlyDependent.draw(random, kind);
      Problem problem = drawn.problem();
      ExactProblem exact = new ExactProblem(problem, drawn.lambda1());
      BigDecimal[] minimizer = exact.minimizer();
      BigDecimal minimum = exact.objective(minimizer);
      double[][] betas = answers(random, ExactProblem.rounded(minimizer), drawn.weakest());
      List<Score> scores = check("seed " + seed, problem, drawn.lambda1(), minimum, betas);
      if (mustBeTight(drawn) && scores.get(0).relativeGap() >= CERTIFIED) {
        // Where the minimum is nearly zero, rounding the minimizer can itself cost more.
        double cost = excess(exact, betas[0], minimum);
        assertThat(scores.get(0).gap()).as("seed %d", seed).isLessThanOrEqualTo(2 * cost);
      }
    }
  }

  /** With more terms in every sum, and an S that is symmetric only to rounding. */
  @Test
  void largerLeastSquaresProblemsAreBoundedTightly() {
    for (int seed = 0; seed < PROBLEMS / 70; seed++) {
      Random random = new Random(new Random(seed).nextLong());
      int p = 10 + random.nextInt(20);
      int n = 2 * p + random.nextInt(200);
      double[] weakest = new double[p];
      Arrays.fill(weakest, 1);
      double condition = NearlyDependent.logUniform(random, 1, 14);
      Problem problem =
          Problem.ofColumns(
              NearlyDependent.columns(random, n, weakest, p, condition),
              Problems.gaussian(random, n));
      if (seed % 2 == 1) {
        double[][] structure = Problems.chainLaplacian(p);
        structure[0][1] += 0x1p-45;
        structure[1][0] -= 0x1p-45;
        problem = problem.withLambda2(random.nextDouble()).withStructure(structure);
      }
      ExactProblem exact = new ExactProblem(problem, 0);
      BigDecimal[] minimizer = exact.minimizer();
      BigDecimal minimum = exact.objective(minimizer);
      double[][] betas = answers(random, ExactProblem.rounded(minimizer), weakest);
      for (Score score : check("seed " + seed, problem, 0, minimum, betas)) {
        assertThat(score.objective() - score.gap())
            .as("seed %d", seed)
            .isCloseTo(minimum.doubleValue(), within(CERTIFIED / 10 * score.objective()));
      }
    }
  }

  /** The other penalties have only a loose bound at a tiny λ₁. */
  private static boolean mustBeTight(NearlyDependent drawn) {
    boolean l1 = drawn.problem().penalty().name().equals("elastic-net");
    return drawn.condition() <= 1e10 && (l1 || drawn.lambda1() == 0);
  }

  /** The best, then near misses, plain mistakes, and huge coefficients that cancel. */
  private static double[][] answers(Random random, double[] best, double[] weakest) {
    double noise = NearlyDependent.logUniform(random, -16, -2);
    double[][] betas = {
      best,
      Arrays.stream(best).map(b -> b * (1 + noise * random.nextGaussian())).toArray(),
      new double[best.length],
      Problems.gaussian(random, best.length),
      best.clone(),
      Problems.gaussian(random, best.length),
      best.clone()
    };
    NearlyDependent.add(betas[4], NearlyDependent.logUniform(random, 0, 16), weakest);
    NearlyDependent.add(betas[5], Math.scalb(1.0, random.nextInt(200)), weakest);
    double along = Problems.dot(best, weakest) / Problems.dot(weakest, weakest);
    NearlyDependent.add(betas[6], -along, weakest);
    return betas;
  }

  private static List<Score> check(
      String name, Problem problem, double lambda1, BigDecimal minimum, double[]... betas) {
    ExactProblem exact = new ExactProblem(problem, lambda1);
    List<Score> scores = Problems.score(problem, lambda1, betas);
    for (int k = 0; k < betas.length; k++) {
      double objective = exact.objective(ExactProblem.exact(betas[k])).doubleValue();
      assertThat(scores.get(k).objective())
          .as("%s, objective %d", name, k)
          .isCloseTo(objective, within(1e-12 * objective));
      assertThat(scores.get(k).gap())
          .as("%s, gap %d", name, k)
          .isGreaterThanOrEqualTo(excess(exact, betas[k], minimum));
    }
    return scores;
  }

  private static double excess(ExactProblem exact, double[] beta, BigDecimal minimum) {
    return exact.objective(ExactProblem.exact(beta)).subtract(minimum).doubleValue();
  }

  /** Some sums are mostly one of their terms, so that it matters which column is dropped. */
  @Test
  void aRoundedSumOfColumnsAddsNothingToThem() {
    Random random = new Random(1);
    for (int trial = 0; trial < PROBLEMS / 10; trial++) {
      double[][] x =
          IntStream.range(0, 3)
              .mapToObj(j -> Problems.gaussian(random, 9))
              .toArray(double[][]::new);
      double[] y = Problems.gaussian(random, 9);
      double share = trial % 2 == 0 ? 1 : NearlyDependent.logUniform(random, -12, -4);
      double[] sum = x[0].clone();
      NearlyDependent.add(sum, share, x[1]);
      double lambda1 = trial % 3 == 0 ? 0 : random.nextDouble();
      ExactProblem without =
          new ExactProblem(
              Problem.ofColumns(x, y).withPenalty(Penalty.elasticNet(new double[] {0, 0, 1})),
              lambda1);
      BigDecimal[] minimizer = without.minimizer();
      double[] b = ExactProblem.rounded(minimizer);
      Problem problem =
          Problem.ofColumns(new double[][] {x[0], sum, x[1], x[2]}, y)
              .withPenalty(Penalty.elasticNet(new double[] {0, 0, 0, 1}));
      double[][] betas = {
        {b[0], 0, b[1], b[2]},
        {0, b[0], b[1] - share * b[0], b[2]},
        {b[0] + 1e15, -1e15, b[1] + share * 1e15, b[2]},
        new double[4]
      };
      // Which of the dependent columns is left out moves the minimum in its last digits.
      BigDecimal minimum = without.objective(minimizer).multiply(new BigDecimal("1.0000000000001"));
      List<Score> scores = check("trial " + trial, problem, lambda1, minimum, betas);
      assertThat(Referee.worstGap(scores.subList(0, 2))).as("trial %d", trial).isLessThan(1e-11);
    }
  }

  /** Centred columns span all but the mean, so that alone is left of y. */
  @ParameterizedTest
  @CsvSource({"0", "3"})
  void wideCentredColumnsLeaveOnlyTheMean(double mean) {
    Problem problem = Problems.draw(new Random(2), 8, 30, Kind.PLAIN, 0);
    Arrays.stream(problem.columns()).forEach(column -> moveMean(column, 0));
    moveMean(problem.response(), mean);
    Score score = Problems.score(problem, 0, Problems.gaussian(new Random(3), 30)).get(0);
    assertThat(score.objective() - score.gap()).isCloseTo(8 * mean * mean / 2, within(1e-10));
  }

  private static void moveMean(double[] values, double mean) {
    double shift = mean - Arrays.stream(values).average().orElseThrow();
    Arrays.setAll(values, i -> values[i] + shift);
  }

  /** The difference of the columns is {@code ulps}/√2 ulps of the norm of its two terms. */
  @ParameterizedTest
  @CsvSource({"0,0", "5.6,0", "5.7,2"})
  void fourUlpsPartRoundingFromReal(double ulps, double gap) {
    double[][] columns = {{1, 0, 0}, {1, ulps * Math.ulp(1.0), 0}};
    Problem problem = Problem.ofColumns(columns, new double[] {1, 2, 3});
    Score score = Problems.score(problem, 0, new double[] {1, 0}).get(0);
    assertThat(score.gap()).isCloseTo(gap, within(1e-12));
  }

  @Test
  void columnsThatBearAnyPenaltyAreNeverRounding() {
    double[][] columns = {{1, 0, 0}, {1, 1e-17, 0}};
    Problem problem = Problem.ofColumns(columns, new double[] {1, 2, 3});
    double[] beta = {0.5, 0.5};
    Problem ridge = problem.withLambda2(1e-40);
    Problem structured = ridge.withStructure(Problems.chainLaplacian(2));
    assertThat(Problems.score(problem, 1e-30, beta).get(0).gap()).isGreaterThan(1.99);
    assertThat(Problems.score(ridge, 0, beta).get(0).gap()).isGreaterThan(1.99);
    assertThat(Problems.score(structured, 0, beta).get(0).gap()).isGreaterThan(1.99);
  }

  @Test
  void aStructureThatRoundingMadeIndefiniteCertifiesNothing() {
    double beyond = Math.nextUp(1.0);
    Problem problem =
        Problem.ofColumns(new double[][] {{1, 0, 0}, {1, 1e-10, 0}}, new double[] {1, 2, 3})
            .withLambda2(1)
            .withStructure(new double[][] {{1, beyond}, {beyond, 1}});
    Score score = Problems.score(problem, 0, new double[] {0.5, 0}).get(0);
    assertThat(score.relativeGap()).isCloseTo(1, within(1e-12));
  }

  @Test
  void powersOfAYearAreCertifiedOnlyAtTheirMinimum() {
    double[][] powers = new double[5][11];
    for (int k = 0; k < powers.length; k++) {
      int power = k;
      Arrays.setAll(powers[k], i -> Math.pow(2000 + i, power));
    }
    double[] y = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5};
    Problem quartic = Problem.ofColumns(powers, y);
    ExactProblem exact = new ExactProblem(quartic, 0);
    BigDecimal[] minimizer = exact.minimizer();
    BigDecimal minimum = exact.objective(minimizer);
    BigDecimal[] cubic =
        new ExactProblem(Problem.ofColumns(Arrays.copyOf(powers, 4), y), 0).minimizer();
    double[][] betas = {
      ExactProblem.rounded(minimizer), Arrays.copyOf(ExactProblem.rounded(cubic), 5)
    };
    List<Score> scores = check("quartic", quartic, 0, minimum, betas);
    for (Score score : scores) {
      assertThat(score.objective() - score.gap()).isCloseTo(minimum.doubleValue(), within(1e-11));
    }
    assertThat(scores.get(1).relativeGap()).isGreaterThan(0.01);
  }
}
