package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Small integer and binary designs. {@code -Dproblems=100000} runs many more of them. */
class DegenerateTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 1500);
  private static final Settings PATIENT = Settings.defaults().withIterationLimit(20_000);

  @Test
  void exactSolversAreOptimalAndTheOthersAreOrSayNot() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = Samples.random(seed);
      Problem problem = Samples.degenerate(random).withLambda2(random.nextInt(4) == 0 ? 0.5 : 0);
      double scale = problem.lambdaMax();
      double[] lambdas = Samples.penalties(random, scale);
      Settings settings = PATIENT.withOneAtATime(random.nextInt(4) == 0);
      for (Solver solver : Solvers.all()) {
        List<PathPoint> path = solver.solve(problem, lambdas, settings);
        for (int i = 0; i < lambdas.length; i++) {
          PathPoint point = path.get(i);
          String where = solver.name() + ", seed " + seed + ", point " + i;
          assertThat(point.lambda1()).isEqualTo(lambdas[i]);
          assertThat(point.objective() + point.gap()).as(where).isFinite();
          if (solver.isExact()) {
            assertThat(point.status()).as(where).isEqualTo(Status.OPTIMAL);
          }
          if (point.status() == Status.OPTIMAL) {
            double allowed = (solver.isExact() ? 1e-10 : 1e-6) * (scale + responseNorm(problem));
            assertThat(Textbook.violation(problem, point)).as(where).isLessThanOrEqualTo(allowed);
          }
        }
      }
    }
  }

  @Test
  void quadraticIsOptimalWithEveryPenalty() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = Samples.random(seed);
      Problem plain = Samples.degenerate(random).withLambda2(random.nextInt(4) == 0 ? 0.5 : 0);
      Problem problem = plain.withPenalty(Samples.penalty(random, plain.columns().length));
      double[] lambdas = Samples.penalties(random, problem.lambdaMax());
      double total = Math.pow(responseNorm(problem), 2);
      Settings settings = PATIENT.withOneAtATime(random.nextInt(4) == 0);
      List<PathPoint> path = Solvers.quadratic().solve(problem, lambdas, settings);
      List<PathPoint> rival = Solvers.named("proximal").solve(problem, lambdas, settings);
      for (int i = 0; i < lambdas.length; i++) {
        String where = problem.penalty().name() + ", seed " + seed + ", point " + i;
        double objective = Textbook.objective(problem, path.get(i));
        double excess = Textbook.objective(problem, rival.get(i)) - objective;
        assertThat(path.get(i).status()).as(where).isEqualTo(Status.OPTIMAL);
        assertThat(path.get(i).objective()).as(where).isCloseTo(objective, within(1e-10 * total));
        assertThat(path.get(i).gap()).as(where).isLessThanOrEqualTo(1e-9 * total);
        assertThat(excess).as(where).isBetween(-1e-10 * total, rival.get(i).gap() + 1e-10 * total);
        if (rival.get(i).status() == Status.OPTIMAL) {
          assertThat(excess).as(where).isLessThanOrEqualTo(1e-6 * total);
        }
      }
    }
  }

  private static double responseNorm(Problem problem) {
    return Math.sqrt(Textbook.dot(problem.response(), problem.response()));
  }
}
