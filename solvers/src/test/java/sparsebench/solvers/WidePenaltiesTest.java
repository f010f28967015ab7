package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Problems wide enough to be screened, judged on all columns by the textbook's duality gap. */
class WidePenaltiesTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 2400) / 20;

  @Test
  void quadraticClosesTheGapOnGaussianColumns() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = random(seed);
      Problem problem = penalized(random, gaussian(random));
      check(problem, quadraticAlone(problem, penalties(random, problem, 0.01)), 1e-10, seed);
    }
  }

  @Test
  void quadraticClosesTheGapOnColumnsFullOfTiesAndCopies() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = random(seed);
      int n = 3 + random.nextInt(12);
      double[][] x = new double[260 + random.nextInt(60)][];
      for (int j = 0; j < x.length; j++) {
        boolean copied = j > 0 && random.nextInt(4) == 0;
        x[j] = copied ? x[random.nextInt(j)] : Samples.fill(n, () -> random.nextInt(-1, 2));
      }
      double[] y = Samples.fill(n, () -> random.nextInt(1, 5));
      Problem problem = penalized(random, Problem.ofColumns(x, y));
      check(problem, quadraticAlone(problem, penalties(random, problem, 0.01)), 1e-10, seed);
    }
  }

  @Test
  void theIterativeSolversCloseItToTheirTolerance() {
    for (int seed = 0; seed < PROBLEMS / 8; seed++) {
      Random random = random(seed);
      Problem problem = penalized(random, gaussian(random));
      for (Solver solver : List.of(Solvers.named("proximal"), Solvers.named("coordinate"))) {
        if (solver.refusal(problem).isEmpty()) {
          check(problem, solver.solve(problem, penalties(random, problem, 0.2)), 1e-6, seed);
        }
      }
    }
  }

  @Test
  void magnitudesChangePlacesWithoutChangingTheFactor() {
    Problem lasso = Samples.gaussian(random(1), 60, 400, 0.3);
    Problem oscar = lasso.withPenalty(Penalty.oscar(1e-7));
    Settings papers = Settings.defaults().withOneAtATime(true);
    long least = factorUpdates(lasso, Settings.defaults());
    assertThat(factorUpdates(oscar, Settings.defaults())).isLessThan(3 * least);
    assertThat(factorUpdates(oscar, papers)).isGreaterThan(10 * least);
  }

  private static long factorUpdates(Problem problem, Settings settings) {
    return Solvers.quadratic().solve(problem, Samples.grid(problem, 50, 0.01), settings).stream()
        .mapToLong(point -> point.work().factorUpdates())
        .sum();
  }

  /** The route in more digits would mend a faulty point, and so hide the fault. */
  private static List<PathPoint> quadraticAlone(Problem problem, double[] lambdas) {
    Traced traced = Traced.of(Solvers.quadratic(), problem, lambdas);
    assertThat(traced.routes()).singleElement().isIn("factor", "clusters");
    return traced.path();
  }

  private static void check(Problem problem, List<PathPoint> path, double accuracy, int seed) {
    for (PathPoint point : path) {
      String where = problem.penalty().name() + ", seed " + seed;
      assertThat(point.status()).as(where).isEqualTo(Status.OPTIMAL);
      assertThat(Textbook.gap(problem, point)).as(where).isLessThan(accuracy * point.objective());
    }
  }

  private static Problem gaussian(Random random) {
    return Samples.gaussian(
        random, 10 + random.nextInt(30), 260 + random.nextInt(100), 0.8 * random.nextDouble());
  }

  private static Problem penalized(Random random, Problem plain) {
    int p = plain.columns().length;
    Problem problem = plain.withLambda2(random.nextInt(4) == 0 ? 0.25 : 0);
    double scale = Math.pow(4, random.nextInt(-2, 3));
    int size = 1 + random.nextInt(random.nextBoolean() ? 6 : 100);
    return switch (random.nextInt(7)) {
      case 0 -> problem.withPenalty(Penalty.groupLinf(random.ints(p, 0, p / size).toArray()));
      case 1 ->
          problem.withPenalty(
              Penalty.groupLinf(IntStream.range(0, p).map(j -> j / size).toArray()));
      case 2, 3 -> problem.withPenalty(Penalty.oscar(scale / p));
      case 4, 5 -> problem.withPenalty(Penalty.fused(scale));
      default ->
          problem
              .withLambda2(0.3)
              .withStructure(Samples.chainLaplacian(p))
              .withPenalty(random.nextBoolean() ? problem.penalty() : Penalty.fused(scale));
    };
  }

  /** Unevenly spaced, so that the forecast misses and the shell has to go back. */
  private static double[] penalties(Random random, Problem problem, double ratio) {
    double largest = problem.lambdaMax();
    return random
        .doubles(1 + random.nextInt(30))
        .sorted()
        .map(u -> largest * Math.pow(ratio, u))
        .toArray();
  }

  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }
}
