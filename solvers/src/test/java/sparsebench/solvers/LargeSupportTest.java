package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The routes that {@code quadratic} takes on large supports, against the textbook's conditions. */
class LargeSupportTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 60);

  @Test
  void aSupportFarAboveNIsExact() {
    int beyond = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int n = 2 + random.nextInt(30);
      Problem problem =
          Samples.gaussian(random, n, 200 + random.nextInt(300), 0.99 * random.nextDouble());
      double[][] x = problem.columns();
      for (int copies = random.nextInt(3) * 100; copies > 0; copies--) {
        x[random.nextInt(x.length)] =
            random.nextInt(20) == 0 ? new double[n] : x[random.nextInt(x.length)];
      }
      if (random.nextBoolean()) {
        problem =
            problem.withPenalty(
                Penalty.elasticNet(
                    Samples.fill(
                        x.length, () -> random.nextInt(100) == 0 ? 0 : 1 + random.nextInt(2))));
      }
      problem = problem.withLambda2(Math.pow(10, 2 - 5 * random.nextDouble()));
      double[] lambdas =
          Samples.grid(problem, 2 + random.nextInt(20), Math.pow(10, -1 - 4 * random.nextDouble()));
      lambdas[0] *= random.nextInt(2);
      double scale = Math.sqrt(Textbook.dot(problem.response(), problem.response()));
      for (PathPoint point : Solvers.quadratic().solve(problem, lambdas)) {
        assertThat(point.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
        assertThat(Textbook.violation(problem, point))
            .as("seed %d", seed)
            .isLessThan(1e-11 * scale);
        assertThat(point.objective())
            .as("seed %d", seed)
            .isCloseTo(Textbook.objective(problem, point), within(1e-12 * scale * scale));
        beyond += point.support().length > 2 * n + 64 ? 1 : 0;
      }
    }
    assertThat(beyond).isGreaterThan(PROBLEMS);
  }

  @Test
  void itsWorkGrowsWithNAndNotWithTheSupportsSquare() {
    Problem problem = Samples.gaussian(new Random(1), 20, 20_000, 0.5).withLambda2(10);
    PathPoint point = Solvers.quadratic().solve(problem, problem.lambdaMax() / 1000).get(0);
    long support = point.support().length;
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(support).isGreaterThan(10_000);
    assertThat(point.work().multiplyAdds()).isLessThan(support * support);
  }

  @Test
  void aPathScreenedOnTheCoarseCopyIsExact() {
    Problem problem = Samples.gaussian(new Random(2), 60, 5000, 0.7);
    for (PathPoint point : Solvers.quadratic().solve(problem, Samples.grid(problem, 60, 0.005))) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Textbook.violation(problem, point)).isLessThan(1e-11);
    }
  }

  @Test
  void oneSmallPenaltyFromColdCostsAboutItsPathAndShowsNoWaypoint() {
    Problem problem = Samples.gaussian(new Random(3), 100, 2000, 0.4);
    double[] grid = Samples.grid(problem, 50, 0.01);
    long alongPath =
        Solvers.quadratic().solve(problem, grid).stream()
            .mapToLong(point -> point.work().factorUpdates())
            .sum();
    Set<Double> seen = new HashSet<>();
    PathListener listener =
        new PathListener() {
          @Override
          public void iterated(double lambda1, Supplier<double[]> coefficients) {
            seen.add(lambda1);
          }

          @Override
          public void solved(PathPoint point) {
            seen.add(point.lambda1());
          }
        };
    PathPoint cold =
        Solvers.quadratic()
            .solve(problem, new double[] {grid[49]}, Settings.defaults().withListener(listener))
            .get(0);
    assertThat(Textbook.violation(problem, cold)).isLessThan(1e-11);
    assertThat(cold.work().factorUpdates()).isLessThan(2 * alongPath);
    assertThat(seen).containsExactly(grid[49]);
  }

  @Test
  void tallDataAndFactorsOfHundredsOfColumnsAreExact() {
    for (int n : new int[] {450, 1500}) {
      Problem problem = Samples.gaussian(new Random(n), n, 700, 0.6);
      List<PathPoint> path = Solvers.quadratic().solve(problem, Samples.grid(problem, 6, 0.002));
      assertThat(path.get(5).support().length).isGreaterThan(350);
      for (PathPoint point : path) {
        assertThat(point.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Textbook.violation(problem, point)).isLessThan(1e-11);
      }
    }
  }
}
