package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Condition numbers from 1e4 to 1e14, against exact arithmetic. {@code -Dproblems=100000} runs many
 * more, and prints the share that each solver solves.
 */
class IllConditionedTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 400);

  private static final Settings BRIEF = Settings.defaults().withIterationLimit(300);

  /** Up to this power of ten, rounding the exact solution to doubles always leaves it optimal. */
  private static final int SOLVABLE = 8;

  @Test
  void objectivesAreTrueGapsAreBoundsAndOptimalIsOptimal() {
    List<String> faults = new ArrayList<>();
    Map<String, int[]> tally = new TreeMap<>();
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int power = 4 + random.nextInt(11);
      Problem problem = penalized(random, design(random, Math.pow(10, power)));
      double[] lambdas =
          Samples.fill(
              2,
              () ->
                  random.nextInt(4) == 0
                      ? 0
                      : Math.pow(10, -14 * Math.pow(random.nextDouble(), 2)));
      ExactObjective exact = new ExactObjective(problem);
      BigDecimal[] minima = {exact.minimum(lambdas[0]), exact.minimum(lambdas[1])};
      double atZero = exact.at(0, new double[problem.columns().length]).doubleValue();
      Settings settings = BRIEF.withOneAtATime(random.nextInt(4) == 0);
      for (Solver solver : Solvers.all()) {
        List<PathPoint> path =
            solver.refusal(problem).isPresent()
                ? List.of()
                : solver.solve(problem, lambdas, settings);
        for (int k = 0; k < path.size(); k++) {
          PathPoint point = path.get(k);
          String where =
              "%s, seed %d, 1e%d, %s at %s"
                  .formatted(solver.name(), seed, power, problem.penalty().name(), lambdas[k]);
          BigDecimal value = exact.at(lambdas[k], point.coefficients());
          double objective = value.doubleValue();
          double excess = value.subtract(minima[k]).doubleValue();
          double promised = (solver.isExact() ? 1e-9 : 1e-6) * objective + 1e-12 * atZero;
          if (!(Math.abs(point.objective() - objective) <= 1e-10 * objective + 1e-30 * atZero)) {
            faults.add("wrong objective: " + where);
          }
          if (!(point.gap() >= excess)) {
            faults.add("the gap is no bound: " + where);
          }
          if (point.status() == Status.OPTIMAL && !(excess <= promised)) {
            faults.add("false optimal: " + where);
          }
          if (point.status() != Status.OPTIMAL && solver.isExact() && power <= SOLVABLE) {
            faults.add("not solved: " + where);
          }
          int[] counts =
              tally.computeIfAbsent("%s 1e%02d".formatted(solver.name(), power), key -> new int[2]);
          counts[0] += point.status() == Status.OPTIMAL ? 1 : 0;
          counts[1]++;
        }
      }
    }
    if (System.getProperty("problems") != null) {
      tally.forEach(
          (name, counts) ->
              System.out.println(name + ": " + counts[0] + " of " + counts[1] + " solved"));
    }
    assertThat(faults).isEmpty();
  }

  /** Screening and the working set take part only among many columns. */
  @Test
  void nearlyDependentUnpenalizedColumnsAmongManyActAsTheirSpan() {
    for (int power = 2; power <= 40; power += 2) {
      Random random = new Random(power);
      Problem plain = Samples.gaussian(random, 40, 400, 0.3);
      double[][] x = plain.columns().clone();
      // On a grid of 2^-10, the sum below is exact, so the span of the two columns is unchanged.
      for (int j = 0; j < 2; j++) {
        x[j] = Arrays.stream(x[j]).map(value -> Math.rint(1024 * value) / 1024).toArray();
      }
      double[][] near = x.clone();
      double share = Math.scalb(1.0, -power);
      near[1] = IntStream.range(0, 40).mapToDouble(i -> x[0][i] + share * x[1][i]).toArray();
      Penalty penalty =
          Penalty.elasticNet(IntStream.range(0, 400).mapToDouble(j -> j < 2 ? 0 : 1).toArray());
      Problem easy = Problem.ofColumns(x, plain.response()).withPenalty(penalty);
      Problem hard = Problem.ofColumns(near, plain.response()).withPenalty(penalty);
      double[] lambdas = Samples.grid(easy, 5, 0.02);
      assertThat(hard.lambdaMax()).isCloseTo(lambdas[0], within(1e-9));
      List<PathPoint> expected = Solvers.quadratic().solve(easy, lambdas);
      List<PathPoint> path = Solvers.quadratic().solve(hard, lambdas);
      for (int k = 0; k < lambdas.length; k++) {
        double minimum = expected.get(k).objective();
        assertThat(path.get(k).objective())
            .as("2^-%d", power)
            .isBetween(minimum * (1 - 1e-11), minimum * (1 + 1e-11) + path.get(k).gap());
        assertThat(path.get(k).status() == Status.OPTIMAL || power > 32)
            .as("2^-%d", power)
            .isTrue();
      }
    }
  }

  /**
   * Each step of the route with more digits counts as an iteration, so equal counts rule it out.
   */
  @Test
  void oneLongColumnNeedsNoMoreDigits() {
    Problem problem = Samples.gaussian(new Random(1), 60, 200, 0);
    Arrays.setAll(problem.columns()[100], i -> 1e5 * problem.columns()[100][i]);
    PathPoint point = Solvers.quadratic().solve(problem, 0.05).get(0);
    PathPoint rough =
        Solvers.quadratic()
            .solve(problem, new double[] {0.05}, Settings.defaults().withTolerance(1e-9))
            .get(0);
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(point.gap()).isLessThan(1e-9 * point.objective());
    assertThat(point.coefficients()[100]).isNotZero();
    assertThat(point.work().iterations()).isEqualTo(rough.work().iterations());
  }

  @Test
  void aCopiedColumnInLeastSquaresCostsNoSecondGramMatrix() {
    Problem problem = Samples.gaussian(new Random(1), 300, 100, 0.3);
    long plain = Solvers.quadratic().solve(problem, 0).get(0).work().dotProducts();
    problem.columns()[99] = problem.columns()[0];
    PathPoint point = Solvers.quadratic().solve(problem, 0).get(0);
    assertThat(point.status()).isEqualTo(Status.OPTIMAL);
    assertThat(point.work().dotProducts()).isLessThan(plain + 100 * 100 / 4);
  }

  @Test
  void aToleranceDoesNotHideAShortUnpenalizedColumn() {
    Problem problem =
        Problem.ofColumns(new double[][] {{1, 0}, {0, 1e-9}}, new double[] {1, 1})
            .withPenalty(Penalty.elasticNet(new double[] {1, 0}));
    PathPoint point =
        Solvers.quadratic()
            .solve(problem, new double[] {0.5}, Settings.defaults().withTolerance(1e-7))
            .get(0);
    assertThat(point.objective()).isCloseTo(0.375, within(1e-12));
  }

  /** UΣVᵀ with one or several small singular values, and columns in different units. */
  private static Problem design(Random random, double condition) {
    int p = 2 + random.nextInt(3);
    int n = p + random.nextInt(random.nextInt(8) == 0 ? 40 : 8);
    double[][] u = orthonormal(random, p, n);
    double[][] v = orthonormal(random, p, p);
    boolean graded = random.nextBoolean();
    double[][] x = new double[p][n];
    double[] y = Samples.fill(n, random::nextGaussian);
    double noise = random.nextInt(4) == 0 ? 1e-4 : 1;
    Arrays.setAll(y, i -> noise * y[i]);
    for (int j = 0; j < p; j++) {
      double unit = Math.scalb(1.0, random.nextInt(4) == 0 ? random.nextInt(-10, 11) : 0);
      double truth = random.nextGaussian();
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < p; k++) {
          x[j][i] +=
              u[k][i] * v[k][j] * Math.pow(condition, graded || k == p - 1 ? -k / (p - 1.0) : 0);
        }
        y[i] += truth * x[j][i];
        x[j][i] *= unit;
      }
    }
    return Problem.ofColumns(x, y);
  }

  private static Problem penalized(Random random, Problem lasso) {
    int p = lasso.columns().length;
    Problem problem =
        lasso.withPenalty(
            switch (random.nextInt(8)) {
              case 0, 1 -> Penalty.elasticNet();
              case 2 -> Penalty.groupLinf(random.ints(p, 0, 2).toArray());
              case 3 -> Penalty.oscar(0.25);
              case 4 -> Penalty.fused(0.5);
              default ->
                  Penalty.elasticNet(Samples.fill(p, () -> Math.max(0, random.nextInt(-2, 3))));
            });
    if (random.nextInt(4) > 0) {
      return problem;
    }
    double[][] chain = new double[p][p];
    for (int j = 1; j < p; j++) {
      chain[j][j]++;
      chain[j - 1][j - 1]++;
      chain[j][j - 1] = -1;
      chain[j - 1][j] = -1;
    }
    Problem ridge = problem.withLambda2(Math.pow(10, -random.nextInt(25)));
    return random.nextBoolean() ? ridge : ridge.withStructure(chain);
  }

  private static double[][] orthonormal(Random random, int count, int length) {
    double[][] q = new double[count][];
    for (int k = 0; k < count; k++) {
      double[] next = Samples.fill(length, random::nextGaussian);
      for (int earlier = 0; earlier < k; earlier++) {
        double[] other = q[earlier];
        double along = Textbook.dot(next, other);
        Arrays.setAll(next, i -> next[i] - along * other[i]);
      }
      double norm = Math.sqrt(Textbook.dot(next, next));
      q[k] = Arrays.stream(next).map(value -> value / norm).toArray();
    }
    return q;
  }
}
