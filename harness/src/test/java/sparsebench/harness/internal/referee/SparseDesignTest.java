package sparsebench.harness.internal.referee;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sparsebench.datagen.internal.simulation.ColumnCounts;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.experiment.Unscaled;
import sparsebench.harness.internal.referee.Problems.Kind;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.SparseColumns;

class SparseDesignTest {
  private static Problem draw(int n, int p, double density, int seed, boolean centred) {
    Problem raw =
        Unscaled.problem(SparseModel.of(n, p, 3, density, ColumnCounts.WORDS).draw(seed, 0).data());
    SparseColumns x = raw.sparseColumns().orElseThrow();
    return centred ? Problem.ofSparseColumns(x.centred(), raw.response()) : raw;
  }

  private static Problem penalized(Problem lasso, Kind kind, int seed) {
    int p = lasso.columnCount();
    Problem problem =
        lasso.withPenalty(Problems.penalty(new Random(seed), p, kind)).withLambda2(seed % 3 / 2.0);
    boolean structured = kind == Kind.STRUCTURED || kind == Kind.WEIGHTED_STRUCTURED;
    return structured ? problem.withStructure(Problems.chainLaplacian(p)) : problem;
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void scoresAreThoseOfTheDenseCopy(Kind kind) {
    for (int seed = 0; seed < 12; seed++) {
      // With 32 rows of whole numbers the means are exact, so the copy is the very same matrix.
      Problem lasso = draw(32, seed < 6 ? 9 : 40, 0.2, seed, seed % 2 == 0);
      Problem sparse = penalized(lasso, kind, seed);
      Problem dense = penalized(Problem.ofColumns(lasso.columns(), lasso.response()), kind, seed);
      double lambda1 = 0.1 * lasso.lambdaMax();
      double[] optimal = Solvers.quadratic().solve(dense, lambda1).get(0).coefficients();
      double[] near = Arrays.stream(optimal).map(b -> 1.001 * b).toArray();
      double[] far = Problems.gaussian(new Random(seed), optimal.length);
      List<Score> expected = Problems.score(dense, lambda1, optimal, near, far);
      List<Score> scores = Problems.score(sparse, lambda1, optimal, near, far);
      for (int k = 0; k < expected.size(); k++) {
        var rounding = within(1e-10 * expected.get(k).objective());
        assertThat(scores.get(k).objective()).isCloseTo(expected.get(k).objective(), rounding);
        assertThat(scores.get(k).kkt()).isCloseTo(expected.get(k).kkt(), rounding);
        assertThat(scores.get(k).gap()).isCloseTo(expected.get(k).gap(), rounding);
      }
    }
  }

  /** Two equal columns with huge opposite coefficients leave nothing of a residual in doubles. */
  @Test
  void extendedPrecisionKeepsTheOffsetsToo() {
    double[] values = {0.1, 0.7, 0.1, 0.7, 0.3};
    SparseColumns x =
        SparseColumns.of(7, new int[] {0, 2, 4, 5}, new int[] {1, 4, 1, 4, 4}, values).centred();
    double[] y = {1, 2, 3, 4, 5, 6, 7};
    SquaredLoss loss = new SquaredLoss(Problem.ofSparseColumns(x, y));
    Evaluation fit = loss.extended(ExtendedVector.of(new double[] {1e20, -1e20, 2}));
    BigDecimal correlation = BigDecimal.ZERO;
    for (int i = 0; i < y.length; i++) {
      BigDecimal entry = new BigDecimal(i == 4 ? 0.3 : 0).subtract(new BigDecimal(x.offsets()[2]));
      BigDecimal residual = new BigDecimal(y[i]).subtract(entry.add(entry));
      correlation = correlation.add(entry.multiply(residual));
    }
    assertThat(fit.correlation()[2]).isCloseTo(correlation.doubleValue(), within(3e-17));
  }

  /** As a dense table this would take 160 GB. */
  @Test
  void nothingIsExpanded() {
    Problem problem = draw(200_000, 100_000, 1e-5, 1, true);
    double[] zero = new double[problem.columnCount()];
    double squares =
        IntStream.range(0, 200_000).mapToDouble(i -> problem.response()[i]).map(v -> v * v).sum();
    Score score = Problems.score(problem, 1.001 * problem.lambdaMax(), zero).get(0);
    assertThat(score.objective()).isCloseTo(squares / 2, within(1e-12 * squares));
    assertThat(score.relativeGap()).isLessThan(1e-12);
  }
}
