package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class PenaltiesTest {
  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void fusedIntervalsThatCancelLeaveNoZeroInTheSupport(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] x = new double[30][];
    Arrays.setAll(x, j -> Samples.fill(4, () -> random.nextInt(3) == 2 ? 1 : 0));
    Problem problem =
        Problem.ofColumns(x, Samples.fill(4, random::nextGaussian))
            .withPenalty(Penalty.fused(1))
            .withLambda2(1);
    PathPoint point = Solvers.quadratic().solve(problem, 0.1, 0).get(1);
    double[] beta = point.coefficients();
    assertThat(point.support())
        .isEqualTo(IntStream.range(0, beta.length).filter(j -> beta[j] != 0).toArray());
  }

  @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
  void solversAgreeAndGapsVanish(@ForAll long seed) {
    Random random = new Random(seed);
    for (Problem problem : variants(random, sample(random))) {
      double[] lambdas = Samples.grid(problem, 2 + random.nextInt(6), 0.03);
      List<PathPoint> exact = Solvers.quadratic().solve(problem, lambdas);
      for (Solver solver : accepting(problem)) {
        List<PathPoint> path =
            solver.solve(
                problem, lambdas, Settings.defaults().withOneAtATime(random.nextInt(4) == 0));
        for (int i = 0; i < lambdas.length; i++) {
          String where = solver.name() + " on " + problem.penalty().name();
          double best = Textbook.objective(problem, exact.get(i));
          double accuracy = (solver.isExact() ? 1e-10 : 1e-6) * best;
          assertThat(path.get(i).status()).as(where).isEqualTo(Status.OPTIMAL);
          assertThat(path.get(i).gap()).as(where).isLessThanOrEqualTo(accuracy);
          assertThat(Textbook.objective(problem, path.get(i)) - best)
              .as(where)
              .isBetween(-1e-12 * best, accuracy);
        }
      }
    }
  }

  @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
  void lambdaMaxIsWhereThePenaltyFirstVanishes(@ForAll long seed) {
    Random random = new Random(seed);
    for (Problem problem : variants(random, sample(random))) {
      double largest = problem.lambdaMax();
      List<PathPoint> path =
          Solvers.quadratic().solve(problem, largest * 1.000001, largest * 0.9999);
      assertThat(Textbook.norm(problem.penalty(), path.get(0).coefficients())).isZero();
      assertThat(Textbook.norm(problem.penalty(), path.get(1).coefficients())).isPositive();
    }
  }

  @Property(tries = 10, seed = "3", shrinking = ShrinkingMode.OFF)
  void specialCasesAreTheElasticNet(@ForAll long seed) {
    Random random = new Random(seed);
    Problem plain = sample(random);
    int p = plain.columns().length;
    double[][] identity = new double[p][p];
    IntStream.range(0, p).forEach(j -> identity[j][j] = 1);
    double[] lambdas = Samples.grid(plain, 5, 0.03);
    List<PathPoint> expected = Solvers.named("lars").solve(plain, lambdas);
    for (Problem same :
        List.of(
            plain.withPenalty(Penalty.groupLinf(IntStream.range(0, p).toArray())),
            plain.withPenalty(Penalty.oscar(0)),
            plain.withPenalty(Penalty.fused(0)),
            plain.withPenalty(Penalty.elasticNet(Samples.fill(p, () -> 1))),
            plain.withStructure(identity))) {
      List<PathPoint> path = Solvers.quadratic().solve(same, lambdas);
      for (int i = 0; i < lambdas.length; i++) {
        assertThat(path.get(i).coefficients())
            .containsExactly(expected.get(i).coefficients(), within(1e-9));
      }
    }
  }

  private static Problem sample(Random random) {
    return Samples.gaussian(
            random, 8 + random.nextInt(25), 4 + random.nextInt(60), 0.8 * random.nextDouble())
        .withLambda2(random.nextBoolean() ? 0 : random.nextDouble());
  }

  private static List<Problem> variants(Random random, Problem plain) {
    int p = plain.columns().length;
    double[] weights = Samples.fill(p, () -> 0.2 + random.nextDouble());
    weights[random.nextInt(p)] = 0;
    return List.of(
        plain.withPenalty(Penalty.elasticNet(weights)),
        plain.withPenalty(Penalty.groupLinf(random.ints(p, -3, p / 4).toArray())),
        plain.withPenalty(Penalty.groupLinf(new int[p])),
        plain.withPenalty(Penalty.oscar(random.nextDouble() / 4)),
        plain.withPenalty(Penalty.fused(2 * random.nextDouble())),
        plain.withLambda2(0.3).withStructure(Samples.chainLaplacian(p)));
  }

  private static List<Solver> accepting(Problem problem) {
    return Samples.solvers().stream().filter(solver -> solver.refusal(problem).isEmpty()).toList();
  }
}
