package sparsebench.harness.internal.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static sparsebench.harness.internal.referee.Problems.score;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sparsebench.harness.internal.referee.Problems.Kind;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

class RefereeTest {
  private static final Problem IDENTITY =
      Problem.ofColumns(new double[][] {{1, 0, 0}, {0, 1, 0}}, new double[] {3, -1, 2});

  private static void assertOptimal(Problem problem, double lambda1, double... beta) {
    Score score = score(problem, lambda1, beta).get(0);
    assertThat(score.relativeGap()).isLessThan(1e-14);
    assertThat(score.kkt()).isLessThan(1e-14);
  }

  @Test
  void closedFormSolutionsHaveNoGap() {
    assertOptimal(IDENTITY, 2, 1, 0);
    assertOptimal(IDENTITY, 0, 3, -1);
    assertOptimal(IDENTITY.withLambda2(1), 0, 1.5, -0.5);
    assertOptimal(IDENTITY.withLambda2(1), 0.5, 1.25, -0.25);
    assertOptimal(IDENTITY.withPenalty(Penalty.elasticNet(new double[] {1, 0})), 2, 1, -1);
    assertOptimal(IDENTITY.withPenalty(Penalty.groupLinf(new int[2])), 3, 0.5, -0.5);
    assertOptimal(IDENTITY.withPenalty(Penalty.oscar(1)), 0.5, 2, -0.5);
    assertOptimal(IDENTITY.withPenalty(Penalty.fused(1)), 0.25, 2.5, -0.5);
    Problem smooth = IDENTITY.withLambda2(1).withStructure(Problems.chainLaplacian(2));
    assertOptimal(smooth, 0, 5.0 / 3, 1.0 / 3);
  }

  @Test
  void aWrongAnswerGetsItsHandComputedScore() {
    Score score = score(IDENTITY, 2, new double[2]).get(0);
    assertThat(score.objective()).isEqualTo(7);
    assertThat(score.kkt()).isEqualTo(1);
    assertThat(score.gap()).isCloseTo(7.0 / 9, within(1e-14));
    assertThat(score.relativeGap()).isCloseTo(1.0 / 9, within(2e-15));
  }

  @ParameterizedTest
  @EnumSource
  void dualNormsMatchTheBestVertex(Kind kind) {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int p = 1 + random.nextInt(6);
      Penalty penalty = Problems.penalty(random, p, kind);
      Norm norm = Norm.of(penalty, p);
      double[] g = Problems.gaussian(random, p);
      assertThat(norm.value(g)).isCloseTo(Problems.norm(penalty, g), within(1e-13));
      Arrays.stream(norm.unpenalized()).forEach(j -> g[j] = 0);
      double best =
          Arrays.stream(Problems.signPatterns(p))
              .filter(vertex -> Problems.norm(penalty, vertex) > 0)
              .mapToDouble(vertex -> Problems.dot(g, vertex) / Problems.norm(penalty, vertex))
              .reduce(0, Math::max);
      assertThat(norm.dual(g)).isCloseTo(best, within(1e-14));
    }
  }

  @ParameterizedTest
  @EnumSource
  void gapsBoundTheErrorAndCloseAtTheBruteForceOptimum(Kind kind) {
    Random random = new Random(2);
    for (int trial = 0; trial < 24; trial++) {
      int p = 1 + random.nextInt(3);
      Problem problem = Problems.draw(random, 5 + random.nextInt(5), p, kind, trial % 2);
      double lambda1 = trial % 3 == 0 ? 0 : 5 * random.nextDouble();
      double[] best = Problems.bruteForce(problem, lambda1);
      double[] near = Arrays.stream(best).map(b -> b + 0.01 * random.nextGaussian()).toArray();
      double[][] betas = {best, near, new double[p], Problems.gaussian(random, p)};
      List<Score> scores = score(problem, lambda1, betas);
      assertThat(scores.get(0).relativeGap()).isLessThan(1e-5);
      assertThat(scores.get(0).kkt()).isLessThan(1e-5);
      assertThat(scores.get(1).kkt()).isGreaterThan(1e-5);
      for (int k = 0; k < betas.length; k++) {
        double objective = Problems.objective(problem, lambda1, betas[k]);
        assertThat(scores.get(k).objective()).isCloseTo(objective, within(1e-12));
        assertThat(scores.get(k).gap())
            .isGreaterThan(objective - scores.get(0).objective() - 1e-11);
      }
    }
  }

  @Test
  void leastSquaresGapIsExactWithDependentColumns() {
    double[][] columns = {{1, 1, 0}, {0, 0, 0}, {0.1, 0.1, 0}, {1, 1 + 1e-8, 0}};
    Problem problem = Problem.ofColumns(columns, new double[] {3, -1, 2});
    assertThat(score(problem, 0, new double[4]).get(0).gap()).isCloseTo(5, within(1e-6));
  }

  @Test
  void anInterpolatingFitHasNoRelativeGap() {
    Problem problem = Problem.ofColumns(new double[][] {{49}, {2}}, new double[] {1});
    assertOptimal(problem, 0, 1.0 / 49, 0);
    assertOptimal(Problem.ofColumns(problem.columns(), new double[1]), 1, 0, 0);
  }

  /** Shapes with one row, column or point, and with several blocks and batches. */
  @ParameterizedTest
  @CsvSource({"1,1,1", "1,5,3", "5,1,3", "5,3,1", "1,5,1", "30000,40,2", "20,60000,75"})
  void everyShapeMatchesPlainLoops(int n, int p, int points) {
    Random random = new Random(3);
    Problem problem = Problems.draw(random, n, p, Kind.PLAIN, 0);
    double[][] betas = new double[points][p];
    Arrays.setAll(betas, k -> k == points - 1 ? Problems.gaussian(random, p) : betas[k]);
    double[] beta = betas[points - 1];
    double[] residual = problem.response().clone();
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < n; i++) {
        residual[i] -= problem.columns()[j][i] * beta[j];
      }
    }
    double kkt = 0;
    for (int j = 0; j < p; j++) {
      double correlation = Problems.dot(problem.columns()[j], residual);
      kkt = Math.max(kkt, Math.abs(correlation - Math.signum(beta[j])));
    }
    Score last = score(problem, 1, betas).get(points - 1);
    assertThat(last.kkt() / kkt).isCloseTo(1, within(1e-11));
    assertThat(last.objective() / Problems.objective(problem, 1, beta)).isCloseTo(1, within(1e-11));
  }

  @Test
  void aTallProblemKeepsEveryDigit() {
    Problem problem = Problems.draw(new Random(4), 100_000, 1, Kind.PLAIN, 0);
    double[] x = problem.columns()[0];
    BigDecimal xx = exactDot(x, x);
    BigDecimal xy = exactDot(x, problem.response());
    double lambda1 = xy.doubleValue() / 4;
    double beta = (xy.doubleValue() - lambda1) / xx.doubleValue();
    BigDecimal b = new BigDecimal(beta);
    double objective =
        exactDot(problem.response(), problem.response())
            .add(xx.multiply(b.pow(2)))
            .multiply(new BigDecimal("0.5"))
            .add(new BigDecimal(lambda1).subtract(xy).multiply(b))
            .doubleValue();
    Score score = score(problem, lambda1, new double[] {beta}).get(0);
    assertThat(score.objective()).isCloseTo(objective, within(2 * Math.ulp(objective)));
    assertThat(score.relativeGap()).isLessThan(1e-13);
  }

  private static BigDecimal exactDot(double[] a, double[] b) {
    return ExactProblem.dot(ExactProblem.exact(a), ExactProblem.exact(b));
  }

  @ParameterizedTest
  @EnumSource
  void aNonFinitePointSpoilsOnlyItsOwnScore(Kind kind) {
    Problem problem = Problems.draw(new Random(5), 4, 2, kind, 1);
    double[][] betas = {{Double.NaN, 0}, {1, 0}, {0, Double.POSITIVE_INFINITY}};
    List<Score> scores = score(problem, 1, betas);
    assertThat(scores).extracting(s -> Double.isNaN(s.gap())).containsExactly(true, false, true);
    assertThat(Referee.worstGap(scores)).isNaN();
  }

  @Test
  void distanceIsTheRootMeanSquare() {
    assertThat(Referee.distance(new double[] {1, 2}, new double[] {2, 9}))
        .isCloseTo(5, within(1e-15));
  }

  @Test
  void aPathOfTheWrongShapeIsRefused() {
    assertThatThrownBy(() -> Referee.score(IDENTITY, new double[2], new ArrayList<>()))
        .hasMessage("the path has 0 points, not 2");
    assertThatThrownBy(() -> score(IDENTITY, 1, new double[3]))
        .hasMessage("a point has 3 coefficients, not 2");
  }
}
