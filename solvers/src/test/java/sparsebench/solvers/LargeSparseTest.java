package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes for a support that is too large to factor, against the textbook's conditions. */
class LargeSparseTest {
  /** Like counts of words: a few common columns, and many of two or three entries. */
  private static Problem words(Random random, int rows, int columns, Loss loss, boolean centred) {
    int[] starts = new int[columns + 1];
    IntStream.Builder indices = IntStream.builder();
    for (int j = 0; j < columns; j++) {
      int entries = 2 + 200 / (j + 1) + random.nextInt(2);
      random.ints(0, rows).distinct().limit(entries).sorted().forEach(indices);
      starts[j + 1] = starts[j] + entries;
    }
    double[] values = new double[starts[columns]];
    for (int j = 0; j < columns; j++) {
      Arrays.fill(values, starts[j], starts[j + 1], 1 / Math.sqrt(starts[j + 1] - starts[j]));
    }
    SparseColumns x = SparseColumns.of(rows, starts, indices.build().toArray(), values);
    double[] y =
        Samples.fill(rows, () -> loss == Loss.SQUARED ? random.nextGaussian() : random.nextInt(2));
    return Problem.ofSparseColumns(centred ? x.centred() : x, y).withLoss(loss);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void conjugateGradientsAreExactWithEveryOption(int seed) {
    Random random = Samples.random(seed);
    Loss loss = Loss.values()[seed % 2];
    Problem problem =
        words(random, 2500, 1800, loss, seed % 4 >= 2)
            .withLambda2(seed % 3 == 0 ? 0.1 : 0)
            .withNonNegative(seed >= 10);
    if (seed >= 4 && seed < 8) {
      problem =
          problem
              .withObservationWeights(Samples.fill(2500, () -> random.nextInt(4)))
              .withPenalty(
                  Penalty.elasticNet(
                      IntStream.range(0, 1800).mapToDouble(j -> j < 2 ? 0 : 1 + j % 2).toArray()));
    }
    double[] lambdas = Samples.grid(problem, 5, 0.03);
    Traced traced = Traced.of(Solvers.quadratic(), problem, lambdas);
    assertThat(String.join(" ", traced.routes()))
        .isEqualTo(loss == Loss.SQUARED ? "factor conjugate" : "newton-factor newton-conjugate");
    for (PathPoint point : traced.path()) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.gap()).isLessThan(1e-10 * point.objective());
    }
    assertThat(new TextbookFit(problem, traced.path().get(4)).violation())
        .isLessThan(1e-10 * lambdas[0]);
  }

  /** A ridge keeps a support of many times n, which only the logistic loss solves by gradients. */
  @Test
  void conjugateGradientsAreExactOnDenseColumnsToo() {
    Problem problem =
        Samples.labelled(Samples.gaussian(new Random(1), 40, 1500, 0.1)).withLambda2(5);
    double[] lambdas = Samples.grid(problem, 5, 0.01);
    Traced traced = Traced.of(Solvers.quadratic(), problem, lambdas);
    assertThat(traced.routes()).containsExactly("newton-factor", "newton-conjugate");
    assertThat(traced.path()).extracting(PathPoint::status).containsOnly(Status.OPTIMAL);
    assertThat(new TextbookFit(problem, traced.path().get(4)).violation())
        .isLessThan(1e-10 * lambdas[0]);
  }

  @ParameterizedTest
  @EnumSource(Loss.class)
  void aToleranceSavesWorkAndKeepsItsPromise(Loss loss) {
    Problem problem = words(new Random(1), 2500, 1800, loss, false);
    double[] lambdas = Samples.grid(problem, 20, 0.03);
    List<PathPoint> exact = Solvers.quadratic().solve(problem, lambdas);
    List<PathPoint> rough =
        Solvers.quadratic().solve(problem, lambdas, Settings.defaults().withTolerance(1e-4));
    assertThat(work(rough)).isLessThan(work(exact) / 2);
    assertThat(rough).extracting(PathPoint::status).containsOnly(Status.OPTIMAL);
    assertThat(new TextbookFit(problem, rough.get(19)).violation())
        .isLessThan(1.01e-4 * lambdas[0]);
    assertThat(rough.get(19).objective() - exact.get(19).objective())
        .isBetween(-1e-9, rough.get(19).gap());
  }

  /** The intercept makes them one problem. */
  @Test
  void centringCostsTheLogisticLossNoMoreSteps() {
    Problem plain = words(new Random(1), 2500, 1800, Loss.LOGISTIC, false);
    Problem centred =
        Problem.ofSparseColumns(plain.sparseColumns().orElseThrow().centred(), plain.response())
            .withLoss(Loss.LOGISTIC);
    double[] lambdas = Samples.grid(plain, 10, 0.03);
    assertThat((double) work(Solvers.quadratic().solve(centred, lambdas)))
        .isLessThan(1.1 * work(Solvers.quadratic().solve(plain, lambdas)));
  }

  private static long work(List<PathPoint> path) {
    return path.stream().mapToLong(point -> point.work().multiplyAdds()).sum();
  }

  @Test
  void separableClassesAreRefusedAtZeroOnThisRouteToo() {
    Problem problem = words(new Random(1), 1500, 3000, Loss.LOGISTIC, false);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solvers.quadratic().solve(problem, problem.lambdaMax() / 10, 0))
        .withMessageStartingWith("no minimum exists");
  }

  @Test
  void denseCopiesUnderARidgeCostWhatTheDistinctColumnsDo() {
    Problem distinct =
        Samples.labelled(Samples.gaussian(new Random(1), 60, 100, 0.3)).withLambda2(1e-6);
    double[][] x = new double[3000][];
    Arrays.setAll(x, j -> distinct.columns()[j % 100]);
    Problem copies =
        Problem.ofColumns(x, distinct.response()).withLoss(Loss.LOGISTIC).withLambda2(1e-6);
    double[] lambdas = Samples.grid(distinct, 10, 0.01);
    List<PathPoint> path = Solvers.quadratic().solve(copies, lambdas);
    assertThat(work(path)).isLessThan(2 * work(Solvers.quadratic().solve(distinct, lambdas)));
    assertThat(new TextbookFit(copies, path.get(9)).violation()).isLessThan(1e-11);
  }
}
