package sparsebench.harness.internal.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sparsebench.datagen.internal.simulation.ColumnCounts;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.experiment.Unscaled;
import sparsebench.harness.internal.referee.Problems.Kind;
import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.LambdaGrid;

class LogisticScorerTest {
  private static final double[] HALVES = {0, 0, 1, 1};

  private static Problem labelled(Problem problem, Random random) {
    double[] y = problem.response();
    Arrays.setAll(y, i -> i < 2 ? i : y[i] + 3 * random.nextGaussian() > 1 ? 1 : 0);
    return problem.withLoss(Loss.LOGISTIC);
  }

  private static Problem logistic(double[] y, double[]... columns) {
    return Problem.ofColumns(columns, y).withLoss(Loss.LOGISTIC);
  }

  /** J from its definition. */
  private static double objective(Problem problem, double lambda1, double[] beta, double beta0) {
    double sum = lambda1 * Problems.norm(problem.penalty(), beta);
    for (int i = 0; i < problem.response().length; i++) {
      double eta = beta0;
      for (int j = 0; j < beta.length; j++) {
        eta += problem.columns()[j][i] * beta[j];
      }
      sum += Math.log(1 + Math.exp(eta)) - problem.response()[i] * eta;
    }
    double[][] structure = problem.structure().orElse(null);
    for (int j = 0; j < beta.length; j++) {
      double shaped = structure == null ? beta[j] : Problems.dot(structure[j], beta);
      sum += problem.lambda2() * beta[j] * shaped / 2;
    }
    return sum;
  }

  /** The same at the best intercept, by ternary search. */
  private static double objective(Problem problem, double lambda1, double[] beta) {
    double low = -60;
    double high = 60;
    while (high - low > 1e-8) {
      double third = (high - low) / 3;
      if (objective(problem, lambda1, beta, low + third)
          < objective(problem, lambda1, beta, high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return objective(problem, lambda1, beta, low);
  }

  /** The intercept is searched for as one more coefficient. */
  private static double[] bruteForce(Problem problem, double lambda1) {
    int p = problem.columnCount();
    double[] best =
        Problems.patternSearch(p + 1, b -> objective(problem, lambda1, Arrays.copyOf(b, p), b[p]));
    return Arrays.copyOf(best, p);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void theGapBoundsTheExcessAndVanishesAtTheMinimum(Kind kind) {
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      Problem problem = labelled(Problems.draw(random, 25, 3, kind, seed % 3 / 2.0), random);
      double lambda1 = seed < 2 ? 0 : 2 * random.nextDouble();
      double[] best = bruteForce(problem, lambda1);
      double minimum = objective(problem, lambda1, best);
      assertThat(Problems.score(problem, lambda1, best).get(0).relativeGap()).isLessThan(1e-6);
      for (double distance : new double[] {1e-3, 0.1, 2}) {
        double[] beta =
            Arrays.stream(best).map(b -> b + distance * random.nextGaussian()).toArray();
        Score score = Problems.score(problem, lambda1, beta).get(0);
        assertThat(score.objective()).isCloseTo(objective(problem, lambda1, beta), within(1e-11));
        assertThat(score.gap()).isGreaterThanOrEqualTo(score.objective() - minimum);
      }
    }
  }

  /** The referee ignores a solver's intercept, so that is checked here. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void itCertifiesTheExactSolverWhoseInterceptIsTheBestOne(Kind kind) {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int p = seed % 2 == 0 ? 6 : 30;
      Problem problem = labelled(Problems.draw(random, 80, p, kind, seed % 3 / 2.0), random);
      double[] lambda1 = LambdaGrid.geometric(problem.lambdaMax(), 0.01, 5);
      List<PathPoint> path = Solvers.quadratic().solve(problem, lambda1);
      List<Score> scores = Referee.score(problem, lambda1, path);
      for (int k = 0; k < lambda1.length; k++) {
        PathPoint point = path.get(k);
        assertThat(scores.get(k).relativeGap()).as("seed %d, point %d", seed, k).isLessThan(1e-10);
        assertThat(objective(problem, lambda1[k], point.coefficients(), point.intercept()))
            .isCloseTo(scores.get(k).objective(), within(1e-10));
      }
    }
  }

  /** With x = ±1 and y to match, the optimum gives the wrong class a probability of λ₁/4. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3, 1e-9})
  void separatedClassesHaveTheirKnownOptimum(double lambda1) {
    double beta = Math.log(4 / lambda1 - 1);
    Problem problem = logistic(HALVES, new double[] {-1, -1, 1, 1});
    Score score = Problems.score(problem, lambda1, new double[] {beta}).get(0);
    assertThat(score.objective())
        .isCloseTo(lambda1 * beta - 4 * Math.log1p(-lambda1 / 4), withinPercentage(1e-11));
    assertThat(score.relativeGap()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e17, 1e140})
  void hugeMarginsDoNotOverflow(double size) {
    Problem problem = logistic(HALVES, new double[] {6, 6, 8, 8});
    List<Score> scores = Problems.score(problem, 1, new double[] {size}, new double[] {-size});
    double minimum = Math.log(3) - 4 * Math.log(0.75);
    assertThat(scores.get(0).objective()).isEqualTo(size);
    assertThat(scores.get(1).objective()).isCloseTo(5 * size, withinPercentage(1e-12));
    for (Score score : scores) {
      assertThat(score.gap()).isBetween(score.objective() - minimum, 1.001 * score.objective());
    }
  }

  @Test
  void hugeCoefficientsThatCancelCostNoDigits() {
    double[] x = {0.1, 0.7, 0.3, 0.9};
    double[] other = {-1, 0.3, 0.2, 0.4};
    Problem thrice = logistic(HALVES, x, other, x);
    Score score = Problems.score(thrice, 0, new double[] {1e20, 2, -1e20}).get(0);
    assertThat(score.objective())
        .isCloseTo(objective(logistic(HALVES, other), 0, new double[] {2}), within(1e-13));
  }

  @Test
  void whereNoMinimumExistsTheGapIsTheWholeObjective() {
    Problem problem =
        logistic(HALVES, new double[] {-2, -1, 1, 2}, new double[] {1, 0, 0, 1})
            .withPenalty(Penalty.elasticNet(new double[] {0, 1}));
    Score score = Problems.score(problem, 1, new double[] {5, 0}).get(0);
    assertThat(score.relativeGap()).isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void aSparseXScoresAsItsDenseCopyDoesCentredOrNot(Kind kind) {
    Random random = new Random(1);
    Problem raw =
        labelled(
            Unscaled.problem(SparseModel.of(60, 6, 3, 0.4, ColumnCounts.WORDS).draw(1, 0).data()),
            random);
    Problem centred =
        Problem.ofSparseColumns(raw.sparseColumns().orElseThrow().centred(), raw.response());
    Penalty penalty = Problems.penalty(random, 6, kind);
    double[] beta = Problems.gaussian(random, 6);
    Score dense =
        Problems.score(logistic(raw.response(), raw.columns()).withPenalty(penalty), 1, beta)
            .get(0);
    for (Problem sparse : List.of(raw, centred.withLoss(Loss.LOGISTIC))) {
      Score score = Problems.score(sparse.withPenalty(penalty), 1, beta).get(0);
      assertThat(score.objective()).isCloseTo(dense.objective(), within(1e-11));
      assertThat(score.gap()).isCloseTo(dense.gap(), within(1e-9));
    }
  }
}
