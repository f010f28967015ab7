package sparsebench.solvers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Optimal points that a cautious certificate could not prove. */
class ProofTest {
  private static List<String[]> rows(String name) throws IOException {
    try (InputStream in = ProofTest.class.getResourceAsStream("/" + name + ".csv")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> line.split(","))
          .toList();
    }
  }

  private static double[] column(List<String[]> rows, int index) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }

  /** The first column is y, and X begins at {@code first}. */
  private static Problem logistic(String name, int first) throws IOException {
    List<String[]> rows = rows(name);
    double[][] x =
        IntStream.range(first, rows.get(0).length)
            .mapToObj(j -> column(rows, j))
            .toArray(double[][]::new);
    return Problem.ofColumns(x, column(rows, 0))
        .withLoss(Loss.LOGISTIC)
        .withPenalty(Penalty.elasticNet(column(rows(name + "-penalty"), 1)));
  }

  private static void assertProved(List<PathPoint> path) {
    for (PathPoint point : path) {
      assertThat(point.status()).isEqualTo(Status.OPTIMAL);
      assertThat(point.gap()).isLessThan(1e-9 * point.objective() + 1e-10);
    }
  }

  @Test
  void aRareClassWithUnpenalizedColumns() throws IOException {
    assertProved(
        Regression.of(logistic("rare-class", 1)).fit().stream().map(Model::point).toList());
  }

  @Test
  void anUnpenalizedColumnThatActsOnlyOnRowsFittedToRounding() throws IOException {
    Problem problem =
        logistic("spread-weights", 2).withObservationWeights(column(rows("spread-weights"), 1));
    assertProved(
        Regression.of(problem).withLambda1Count(3).withLambda1Fraction(1e-4).fit().stream()
            .map(Model::point)
            .toList());
  }

  @Test
  void largeGroupsOfUnequalColumnsNeedNoMoreDigitsWithARidge() {
    Random random = new Random(1);
    Problem plain = Samples.gaussian(random, 100, 150, 0.3);
    for (double[] column : plain.columns()) {
      double unit = Math.pow(10, random.nextDouble(-1, 3));
      Arrays.setAll(column, i -> unit * column[i]);
    }
    Problem problem =
        plain
            .withLambda2(0.01)
            .withPenalty(Penalty.groupLinf(IntStream.range(0, 150).map(j -> j / 50).toArray()));
    Traced traced = Traced.of(Solvers.quadratic(), problem, Samples.grid(problem, 20, 1e-6));
    assertProved(traced.path());
    assertThat(traced.routes()).containsExactly("clusters");
  }

  @Test
  void manyRowsThatAreSortedByClass() {
    int rows = 400_000;
    double[] y = IntStream.range(0, rows).mapToDouble(i -> i < 0.3 * rows ? 1 : 0).toArray();
    int[] indices = IntStream.range(0, 400).map(k -> k * k).toArray();
    Problem problem =
        Problem.ofSparseColumns(rows, new int[] {0, 400}, indices, Samples.fill(400, () -> 0.05), y)
            .withLoss(Loss.LOGISTIC);
    Traced traced = Traced.of(Solvers.quadratic(), problem, Samples.grid(problem, 5, 0.1));
    assertProved(traced.path());
    assertThat(traced.routes()).containsExactly("newton-factor");
  }
}
