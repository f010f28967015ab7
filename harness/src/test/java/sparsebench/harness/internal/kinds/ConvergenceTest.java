package sparsebench.harness.internal.kinds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.kinds.Convergence.Iteration;
import sparsebench.harness.internal.referee.SmoothPart;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.LambdaGrid;

class ConvergenceTest {
  private static Problem problem(int n, int p, double rho, double lambda2, long seed) {
    var data = Simulation.of(n, p, (p + 3) / 4, rho).draw(seed, 1).data();
    return Scaled.inPlace(data.copy()).problem().withLambda2(lambda2);
  }

  @Property(seed = "1", tries = 100)
  void everyQuantityBoundsTheTrueGap(
      @ForAll @IntRange(min = 3, max = 30) int n,
      @ForAll @IntRange(min = 1, max = 60) int p,
      @ForAll @DoubleRange(max = 0.95) double rho,
      @ForAll @DoubleRange(min = 0.01, max = 10) double lambda2,
      @ForAll long seed) {
    Problem problem = problem(n, p, rho, lambda2, seed);
    double[] lambda1 = LambdaGrid.geometric(0.8 * problem.lambdaMax(), 0.05, 5);
    List<Iteration> trace = Convergence.trace(problem, lambda1);
    assertThat(trace.stream().map(Iteration::lambdaIndex).distinct())
        .containsExactly(0, 1, 2, 3, 4);
    for (int k = 0; k < trace.size(); k++) {
      Iteration iteration = trace.get(k);
      GapBounds bounds = iteration.bounds();
      double rounding = 1e-11 * bounds.objective();
      assertThat(iteration.trueGap()).isGreaterThan(-rounding);
      assertThat(
              List.of(
                  bounds.proposition1(),
                  bounds.proposition2(),
                  bounds.vanishing(),
                  bounds.fenchel()))
          .allMatch(bound -> bound >= iteration.trueGap() - rounding);
      assertThat(List.of(bounds.proposition1(), bounds.vanishing()))
          .as("the theorem that Fenchel's is never the looser")
          .allMatch(bound -> bound >= bounds.fenchel() - rounding);
      if (k + 1 == trace.size() || trace.get(k + 1).lambdaIndex() > iteration.lambdaIndex()) {
        assertThat(bounds.vanishing()).isLessThan(rounding);
        assertThat(bounds.fenchel()).isLessThan(rounding);
      }
    }
  }

  /** The paper's own expressions, with its J_λ, γ and η, at a point that is not optimal. */
  @Test
  void theBoundsAreThePapersFormulas() {
    double lambda = 0.7;
    double eta = 2;
    Problem problem = problem(8, 12, 0.3, lambda, 2);
    double[] beta = new Random(2).doubles(12, -1, 1).toArray();
    double[] r = problem.response().clone();
    for (int j = 0; j < beta.length; j++) {
      for (int i = 0; i < r.length; i++) {
        r[i] -= problem.columns()[j][i] * beta[j];
      }
    }
    double[] gamma = new double[beta.length];
    Arrays.setAll(gamma, j -> beta[j] - dot(problem.columns()[j], r) / lambda);
    double[] outside = Arrays.stream(gamma).filter(value -> Math.abs(value) > eta).toArray();
    assertThat(outside).hasSizeBetween(1, 11);
    double alpha = eta / Arrays.stream(gamma).map(Math::abs).max().orElseThrow();
    double ridge = dot(r, r) + lambda * dot(beta, beta);
    double atGamma = ridge + lambda * (dot(gamma, gamma) - 2 * dot(beta, gamma));
    double worst =
        dot(r, r) + lambda * Arrays.stream(beta).map(b -> Math.pow(Math.abs(b) + eta, 2)).sum();
    double enet = ridge / 2 + lambda * eta * Arrays.stream(beta).map(Math::abs).sum();
    double shrinkage = lambda * alpha * (1 - alpha);

    SmoothPart fit = SmoothPart.of(problem, new double[][] {beta}).get(0);
    GapBounds bounds = GapBounds.at(fit, lambda * eta, lambda);
    assertThat(2 * bounds.proposition1())
        .isCloseTo(worst - alpha * atGamma + shrinkage * dot(gamma, gamma), within(1e-10));
    assertThat(2 * bounds.proposition2())
        .isCloseTo(worst - alpha * atGamma + shrinkage * dot(outside, outside), within(1e-10));
    assertThat(bounds.vanishing())
        .isCloseTo(enet - alpha * (atGamma - lambda * dot(gamma, gamma)) / 2, within(1e-10));
    assertThat(bounds.fenchel())
        .isCloseTo(
            enet - alpha * dot(r, problem.response()) + alpha * alpha * ridge / 2, within(1e-10));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
