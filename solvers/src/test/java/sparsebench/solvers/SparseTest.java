package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sparse X, against the textbook's conditions on a dense copy that the test makes itself. */
class SparseTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 60);

  @Test
  void everySolverAndPenaltyMeetsTheDenseOptimum() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int n = 3 + random.nextInt(40);
      double[][] x = counts(random, n, 2 + random.nextInt(seed % 3 == 0 ? 400 : 30));
      double[] y = Samples.fill(n, () -> 1 + random.nextGaussian());
      boolean centre = random.nextBoolean();
      SparseColumns stored = centre ? Samples.compress(x).centred() : Samples.compress(x);
      Penalty penalty = penalty(random, x.length);
      double lambda2 = random.nextBoolean() ? 0 : 0.3;
      Problem sparse = Problem.ofSparseColumns(stored, y).withPenalty(penalty).withLambda2(lambda2);
      Problem dense =
          Problem.ofColumns(centre ? centred(x) : x, y).withPenalty(penalty).withLambda2(lambda2);
      if (seed % 7 == 1) {
        sparse = sparse.withStructure(Samples.chainLaplacian(x.length));
        dense = dense.withStructure(Samples.chainLaplacian(x.length));
      }
      assertThat(sparse.lambdaMax()).isCloseTo(dense.lambdaMax(), within(1e-10));
      double[] lambdas = Samples.grid(dense, 12, 0.03);
      List<PathPoint> expected = Solvers.quadratic().solve(dense, lambdas);
      for (Solver solver : Solvers.all()) {
        if (solver.refusal(sparse).isPresent()) {
          continue;
        }
        List<PathPoint> path = solver.solve(sparse, lambdas);
        for (int k = 0; k < lambdas.length; k++) {
          PathPoint point = path.get(k);
          double objective = Textbook.objective(dense, point);
          String place = solver.name() + ", seed " + seed;
          assertThat(point.status()).as(place).isEqualTo(Status.OPTIMAL);
          assertThat(point.objective()).as(place).isCloseTo(objective, within(1e-10));
          assertThat(objective - expected.get(k).objective())
              .as(place)
              .isBetween(-1e-9, Math.min(point.gap(), solver.isExact() ? 1e-9 : 1) + 1e-11);
        }
      }
    }
  }

  @Test
  void aSupportFarAboveNIsExactAndSharedAmongCopies() {
    Random random = new Random(1);
    double[][] x = counts(random, 27, 1500);
    double[] y = Samples.fill(27, random::nextGaussian);
    Problem dense = Problem.ofColumns(centred(x), y).withLambda2(5);
    Problem sparse = Problem.ofSparseColumns(Samples.compress(x).centred(), y).withLambda2(5);
    List<PathPoint> path = Solvers.quadratic().solve(sparse, Samples.grid(dense, 20, 0.001));
    assertThat(path.get(19).support().length).isGreaterThan(800);
    for (PathPoint point : path) {
      assertThat(Textbook.violation(dense, point)).isLessThan(1e-11);
    }
  }

  @Test
  void larsFollowsMergedCopiesWithoutTheSlowFallback() {
    Random random = new Random(2);
    Problem problem =
        Problem.ofSparseColumns(
                Samples.compress(counts(random, 12, 300)), Samples.fill(12, random::nextGaussian))
            .withLambda2(1);
    Traced traced = Traced.of(Solvers.named("lars"), problem, Samples.grid(problem, 10, 0.01));
    for (PathPoint point : traced.path()) {
      assertThat(Textbook.violation(problem, point)).isLessThan(1e-11);
    }
    assertThat(traced.routes()).containsExactly("homotopy");
  }

  @Test
  void copiesDoNotLoosenTheTolerance() {
    double[][] x = new double[401][];
    Arrays.fill(x, new double[] {1, 0});
    x[400] = new double[] {0, 1};
    // The last column misses its condition at zero by 0.4, which is four times the tolerance.
    Problem problem =
        Problem.ofSparseColumns(Samples.compress(x), new double[] {1, 0.9}).withLambda2(1);
    for (Solver solver : Solvers.all()) {
      PathPoint point =
          solver.solve(problem, new double[] {0.5}, Settings.defaults().withTolerance(0.1)).get(0);
      assertThat(point.status()).as(solver.name()).isEqualTo(Status.OPTIMAL);
      assertThat(Textbook.violation(problem, point)).as(solver.name()).isLessThanOrEqualTo(0.1);
    }
  }

  @Test
  void aColumnThatIsNotFiniteIsNamedAmongCopies() {
    double[][] x = {{1, 0}, {1, 0}, {1, 0}, {0, Double.NaN}};
    Problem problem = Problem.ofSparseColumns(Samples.compress(x), new double[] {1, 2});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solvers.quadratic().solve(problem, 1))
        .withMessageContaining("column 3");
  }

  @Test
  void regressionAndCrossValidationGiveTheDenseResult() {
    for (int flags = 0; flags < 4; flags++) {
      Random random = new Random(flags);
      double[][] x = counts(random, 50, 30);
      x[0] = Samples.fill(50, () -> 0.1);
      x[1] = Samples.fill(50, () -> 1e3 + random.nextGaussian());
      double[] y =
          IntStream.range(0, 50)
              .mapToDouble(i -> x[1][i] - 1e3 + x[2][i] + random.nextGaussian())
              .toArray();
      boolean intercept = flags % 2 == 0;
      boolean scaling = flags < 2;
      List<Regression> both =
          Stream.of(Problem.ofColumns(x, y), Problem.ofSparseColumns(Samples.compress(x), y))
              .map(
                  data ->
                      Regression.of(data.withLambda2(0.1))
                          .withIntercept(intercept)
                          .withScaling(scaling)
                          .withLambda1(0.5, 0.05))
              .toList();
      List<Model> shown = new ArrayList<>();
      List<Model> models = both.get(1).fit(shown::add);
      Model expected = both.get(0).fit().get(1);
      assertThat(shown).containsExactlyElementsOf(models);
      assertThat(models.get(1).coefficients())
          .containsExactly(expected.coefficients(), within(1e-8));
      assertThat(models.get(1).nonZeros())
          .containsExactly(
              Arrays.stream(expected.coefficients()).filter(b -> b != 0).toArray(), within(1e-8));
      assertThat(models.get(1).intercept()).isCloseTo(expected.intercept(), within(1e-6));
      assertThat(both.get(1).crossValidate(5, 1).error(1))
          .isCloseTo(both.get(0).crossValidate(5, 1).error(1), within(1e-8));
    }
  }

  @Test
  void aColumnThatIsMostlyItsMeanKeepsItsDigits() {
    double[][] x = {{1e9 + 1, 1e9 - 1, 1e9 + 1, 1e9 - 1}, {0.1, 0.1, 0.1, 0.1}};
    Problem problem =
        Problem.ofSparseColumns(Samples.compress(x).centred(), new double[] {3, -3, 3, -3});
    assertThat(Solvers.quadratic().solve(problem, 4).get(0).coefficients())
        .containsExactly(new double[] {2, 0}, within(1e-14));
    assertThat(problem.columns()[0]).containsExactly(1, -1, 1, -1);
  }

  @Test
  void aMillionColumnsOfAMillionRowsAreNeverExpanded() {
    int size = 1_000_000;
    int[] starts = IntStream.rangeClosed(0, size).toArray();
    double[] y = new double[size];
    y[7] = 5;
    Problem identity =
        Problem.ofSparseColumns(
            size, starts, Arrays.copyOf(starts, size), Samples.fill(size, () -> 1), y);
    PathPoint point = Solvers.quadratic().solve(identity, 3).get(0);
    assertThat(point.support()).containsExactly(7);
    assertThat(point.nonZeros()).containsExactly(2);
  }

  @Test
  void badIndicesAreNamed() {
    double[] values = {1, 1};
    for (int[] rows : new int[][] {{1, 1}, {1, 0}, {0, 2}, {-1, 0}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SparseColumns.of(2, new int[] {0, 0, 2}, rows, values))
          .withMessageContaining("column 1");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseColumns.of(2, new int[] {0, 3, 2}, new int[] {0, 1}, values))
        .withMessageContaining("column 0");
  }

  private static Penalty penalty(Random random, int p) {
    return switch (random.nextInt(6)) {
      case 0 -> Penalty.oscar(1.0 / p);
      case 1 -> Penalty.fused(0.5);
      case 2 -> Penalty.groupLinf(IntStream.range(0, p).map(j -> j / 3).toArray());
      case 3 -> Penalty.elasticNet(Samples.fill(p, () -> 1 + random.nextInt(2)));
      default -> Penalty.elasticNet();
    };
  }

  /** Like words: a few columns are full, and many are empty or the same. */
  private static double[][] counts(Random random, int n, int p) {
    double[][] x = new double[p][];
    for (int j = 0; j < p; j++) {
      double density = Math.max(2.0 / n, Math.pow(random.nextDouble(), 6));
      x[j] = Samples.fill(n, () -> random.nextDouble() < density ? 1 + random.nextInt(2) : 0);
    }
    return x;
  }

  private static double[][] centred(double[][] x) {
    double[][] centred = new double[x.length][];
    for (int j = 0; j < x.length; j++) {
      double mean = Arrays.stream(x[j]).average().orElseThrow();
      centred[j] = Arrays.stream(x[j]).map(value -> value - mean).toArray();
    }
    return centred;
  }
}
