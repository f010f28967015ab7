package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solvers that are there to behave as other people's do. */
class RivalsTest {
  private final Solver full = Solvers.named("coordinate-full");

  @Test
  void oneSweepInColumnOrderEndsALooseSolve() {
    // Columns (1, 0) and (0.6, 0.8), y = (3, 4), λ = 1: β₁ = 3 − 1, then β₂ = 0.6·1 + 0.8·4 − 1.
    Problem problem = Problem.ofColumns(new double[][] {{1, 0}, {0.6, 0.8}}, new double[] {3, 4});
    // The larger step, 2.8, is 0.56 of ‖y‖.
    PathPoint one = full.solve(problem, new double[] {1}, tolerance(5.7)).get(0);
    assertThat(one.coefficients()).containsExactly(new double[] {2, 2.8}, within(1e-12));
    assertThat(one.work().iterations()).isOne();
    PathPoint more = full.solve(problem, new double[] {1}, tolerance(5.5)).get(0);
    assertThat(more.work().iterations()).isGreaterThan(1);
  }

  @Test
  void smallStepsAloneAreNotCalledOptimal() {
    // Most of y is out of the columns' reach, so every step is small beside ‖y‖.
    Problem fitted = Samples.gaussian(new Random(1), 30, 60, 0.8);
    double[][] x =
        Arrays.stream(fitted.columns()).map(c -> Arrays.copyOf(c, 31)).toArray(double[][]::new);
    double[] y = Arrays.copyOf(fitted.response(), 31);
    y[30] = 1e6;
    Problem problem = Problem.ofColumns(x, y);
    for (PathPoint point : full.solve(problem, Samples.grid(problem, 8, 0.01), tolerance(1e-3))) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Textbook.violation(problem, point)).isLessThan(1.001e-3 * problem.lambdaMax());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"coordinate", "proximal"})
  void aPlainRivalNeedsMoreIterationsOnCorrelatedColumns(String name) {
    Problem problem = Samples.gaussian(new Random(2), 50, 100, 0.8).withLambda2(0.001);
    double[] lambdas = Samples.grid(problem, 20, 0.01);
    Settings paper = tolerance(1e-5).withOneAtATime(true);
    assertThat(iterations(Solvers.named(name + "-plain").solve(problem, lambdas, paper)))
        .isGreaterThan(2 * iterations(Solvers.named(name).solve(problem, lambdas, paper)));
  }

  private static Settings tolerance(double value) {
    return Settings.defaults().withTolerance(value);
  }

  private static long iterations(List<PathPoint> path) {
    return path.stream().mapToLong(point -> point.work().iterations()).sum();
  }
}
