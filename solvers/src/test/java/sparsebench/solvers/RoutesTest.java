package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each problem takes the routes meant for it and no other, since a later one would hide a route
 * that gives up.
 */
class RoutesTest {
  private static Problem gaussian(int rows, int columns) {
    return Samples.gaussian(new Random(rows), rows, columns, 0.4);
  }

  static Stream<Arguments> problems() {
    Problem wide = gaussian(40, 600);
    Problem labels = Samples.labelled(wide);
    int[] pairs = IntStream.range(0, 600).map(j -> j / 2).toArray();
    return Stream.of(
        arguments("quadratic", gaussian(40, 100), "tableau"),
        arguments("quadratic", gaussian(40, 60).withNonNegative(true), "tableau"),
        arguments("quadratic", wide, "factor"),
        arguments("quadratic", wide.withNonNegative(true), "factor"),
        arguments("quadratic", wide.withLambda2(1), "factor residual"),
        arguments(
            "quadratic",
            Samples.gaussian(new Random(1), 20, 600, 0).withLambda2(5).withNonNegative(true),
            "factor residual"),
        arguments(
            "quadratic", wide.withLambda2(1).withStructure(Samples.chainLaplacian(600)), "factor"),
        arguments("quadratic", wide.withPenalty(Penalty.groupLinf(pairs)), "factor"),
        arguments("quadratic", wide.withPenalty(Penalty.fused(0.5)), "factor"),
        arguments("quadratic", wide.withPenalty(Penalty.oscar(0.001)), "clusters"),
        arguments("quadratic", labels, "newton-factor"),
        arguments("quadratic", labels.withPenalty(Penalty.oscar(0.001)), "newton-clusters"),
        arguments("coordinate", gaussian(60, 30), "iterative"),
        arguments("proximal", gaussian(60, 30).withNonNegative(true), "iterative"),
        arguments("coordinate", labels, "newton-iterative"),
        arguments("coordinate-full", gaussian(60, 30), "sweeps"),
        arguments("proximal-full", gaussian(60, 30), "gradient"),
        arguments("lars", wide, "homotopy"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("problems")
  void aPathTakesItsRoutes(String solver, Problem problem, String routes) {
    Traced traced = Traced.of(Solvers.named(solver), problem, Samples.grid(problem, 20, 0.01));
    assertThat(traced.routes()).containsExactly(routes.split(" "));
    for (PathPoint point : traced.path()) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(new TextbookFit(problem, point).violation())
          .isLessThan(solver.equals("quadratic") ? 1e-11 : 1e-5);
    }
  }

  @Test
  void wideRidgeRegressionHasARouteOfItsOwn() {
    Problem problem = gaussian(40, 600).withLambda2(1);
    assertThat(Traced.of(Solvers.quadratic(), problem, problem.lambdaMax() * 0.9, 0).routes())
        .containsExactly("factor", "ridge");
  }

  @Test
  void thePapersRuleKeepsToTheFactor() {
    Problem problem = gaussian(40, 100).withPenalty(Penalty.oscar(0.01));
    Settings papers = Settings.defaults().withOneAtATime(true);
    assertThat(
            Traced.of(Solvers.quadratic(), problem, Samples.grid(problem, 20, 0.01), papers)
                .routes())
        .containsExactly("factor");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nearlyDependentColumnsGetMoreDigits(boolean nonNegative) {
    // The minimum is 0.5, at β = (2³⁰, 2³⁰).
    double[][] x = {{1, Math.scalb(1.0, -30), 0}, {-1, 0, 0}};
    Problem problem = Problem.ofColumns(x, new double[] {1e-3, 1, 1}).withNonNegative(nonNegative);
    Traced traced = Traced.of(Solvers.quadratic(), problem, 0);
    assertThat(traced.routes()).endsWith("32-digits");
    assertThat(traced.path().get(0).status()).isEqualTo(Status.OPTIMAL);
    assertThat(traced.path().get(0).objective()).isCloseTo(0.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "40, 100, 0.4, 0",
    "12, 200, 0.4, 0",
    "120, 200, 0.8, 0",
    "300, 90, 0.99, 0",
    "20, 60, 0.4, 0.1"
  })
  void theTableauFollowsAWholePathIntoSaturation(
      int rows, int columns, double rho, double lambda2) {
    Problem problem = Samples.gaussian(new Random(rows), rows, columns, rho).withLambda2(lambda2);
    assertSolvedBy("tableau", problem, Samples.grid(problem, 30, 1e-4), 1e-13);
  }

  @Test
  void theTableauAndTheFactorBothSolveTiesAndCopies() {
    Random random = new Random(1);
    for (int k = 0; k < Integer.getInteger("problems", 300); k++) {
      Problem problem = Samples.degenerate(random);
      if (problem.lambdaMax() > 0) {
        double[] lambdas = Samples.grid(problem, 6, 1e-3);
        assertSolvedBy("tableau", problem, lambdas, 1e-10);
        // Columns of zeros make it too wide for the tableau.
        double[][] x = Arrays.copyOf(problem.columns(), 100);
        Arrays.fill(x, problem.columnCount(), x.length, new double[x[0].length]);
        assertSolvedBy("factor", Problem.ofColumns(x, problem.response()), lambdas, 1e-10);
      }
    }
  }

  private static void assertSolvedBy(
      String route, Problem problem, double[] lambdas, double share) {
    Traced traced = Traced.of(Solvers.quadratic(), problem, lambdas);
    assertThat(traced.routes()).containsExactly(route);
    for (PathPoint point : traced.path()) {
      assertThat(Textbook.violation(problem, point)).isLessThan(share * lambdas[0]);
    }
  }
}
