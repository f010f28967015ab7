package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnpenalizedTest {
  private static Problem sample(Random random, boolean logistic, boolean sparse) {
    Problem dense = Samples.gaussian(random, 60, 12, 0.3);
    double[] y = dense.response();
    if (logistic) {
      Arrays.setAll(y, i -> y[i] + random.nextGaussian() > 0 ? 1 : 0);
    }
    double[][] x = dense.columns();
    // Copies, so that merging them is on the way too. One is of a free column.
    x[10] = x[9];
    x[11] = x[9];
    x[8] = x[0];
    Problem problem =
        sparse ? Problem.ofSparseColumns(Samples.compress(x), y) : Problem.ofColumns(x, y);
    return problem.withLoss(logistic ? Loss.LOGISTIC : Loss.SQUARED).withLambda2(0.5);
  }

  @Test
  void aFreeColumnHasItsLeastSquaresCoefficient() {
    // Orthonormal columns: the free one keeps xᵀy, and the other is (xᵀy − λ₁)/(1 + λ₂).
    Problem problem =
        Problem.ofColumns(new double[][] {{1, 0}, {0, 1}}, new double[] {3, 5}).withLambda2(0.5);
    assertThat(Solvers.quadratic().solve(problem.withUnpenalized(0), 2).get(0).coefficients())
        .containsExactly(new double[] {3, 2}, within(1e-14));
    Problem weightless = problem.withPenalty(Penalty.elasticNet(new double[] {0, 1}));
    assertThat(Solvers.quadratic().solve(weightless, 2).get(0).coefficients())
        .containsExactly(new double[] {2, 2}, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource({"false,false", "false,true", "true,false", "true,true"})
  void everySolverAgreesWithZerosInTheWeightsAndInS(boolean logistic, boolean sparse) {
    Problem given = sample(Samples.random(1), logistic, sparse);
    double[] weights = IntStream.range(0, 12).mapToDouble(j -> j == 0 || j == 5 ? 0 : 1).toArray();
    double[][] structure = new double[12][12];
    IntStream.range(0, 12).forEach(j -> structure[j][j] = weights[j]);
    Problem spelledOut = given.withPenalty(Penalty.elasticNet(weights)).withStructure(structure);
    Problem problem = given.withUnpenalized(5).withUnpenalized(0);
    double[] lambdas = Samples.grid(spelledOut, 6, 0.02);
    List<PathPoint> expected = Solvers.quadratic().solve(spelledOut, lambdas);
    for (Solver solver :
        Samples.solvers().stream().filter(one -> one.refusal(problem).isEmpty()).toList()) {
      List<PathPoint> path = solver.solve(problem, lambdas);
      for (int k = 0; k < lambdas.length; k++) {
        assertThat(path.get(k).status()).as(solver.name()).isEqualTo(Status.OPTIMAL);
        assertThat(path.get(k).objective())
            .as(solver.name())
            .isCloseTo(
                expected.get(k).objective(), withinPercentage(solver.isExact() ? 1e-9 : 1e-4));
      }
    }
  }

  @Test
  void aFreeColumnLosesItsRowAndColumnOfS() {
    Problem problem =
        sample(Samples.random(2), false, false)
            .withStructure(Samples.chainLaplacian(12))
            .withUnpenalized(3);
    double[] beta = Solvers.quadratic().solve(problem, 0.1).get(0).coefficients();
    assertThat(correlation(problem.columns(), problem.response(), beta, 3))
        .isCloseTo(0, within(1e-12));
  }

  @Test
  void conjugateGradientsLeaveAFreeColumnAlone() {
    Random random = Samples.random(3);
    double[][] x = new double[1500][];
    Arrays.setAll(
        x, j -> Samples.fill(1500, () -> random.nextInt(200) == 0 ? random.nextGaussian() : 0));
    double[] y = Samples.fill(1500, random::nextGaussian);
    Problem problem =
        Problem.ofSparseColumns(Samples.compress(x), y).withLambda2(2).withUnpenalized(7);
    Traced traced = Traced.of(Solvers.quadratic(), problem, problem.lambdaMax() / 30);
    PathPoint point = traced.path().get(0);
    assertThat(traced.routes()).endsWith("conjugate");
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(correlation(x, y, point.coefficients(), 7)).isCloseTo(0, within(1e-11));
  }

  private static double correlation(double[][] x, double[] y, double[] beta, int column) {
    return Textbook.dot(x[column], y)
        - IntStream.range(0, beta.length)
            .mapToDouble(j -> beta[j] * Textbook.dot(x[column], x[j]))
            .sum();
  }

  @Test
  void lambdaMaxKeepsTheFreeColumnsAndNoOther() {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem =
          sample(Samples.random(seed), seed % 2 == 0, seed % 3 == 0)
              .withUnpenalized(1, 2)
              .withLambda2(seed % 5);
      double top = problem.lambdaMax();
      List<PathPoint> path = Solvers.quadratic().solve(problem, top, top * (1 - 1e-9));
      assertThat(path.get(0).support()).as("seed " + seed).containsExactly(1, 2);
      assertThat(path.get(1).support()).as("seed " + seed).hasSizeGreaterThan(2);
    }
  }

  @Test
  void refusesWhatCannotBeFree() {
    Problem problem = sample(Samples.random(1), false, false);
    assertThatThrownBy(() -> problem.withUnpenalized(12)).hasMessageContaining("no column 12");
    assertThatThrownBy(() -> problem.withUnpenalized(1).withPenalty(Penalty.oscar(1)))
        .hasMessageContaining("only the elastic net");
    assertThat(problem.withUnpenalized(1).isPlainLeastSquares()).isFalse();
  }
}
