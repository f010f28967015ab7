package sparsebench.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Ordinary paths over every mixture of loss, penalty, storage, weights and scaling. None may stall,
 * or cost far more than the same problem stored the other way. {@code -Dproblems=10000} runs many
 * more.
 */
class SweepTest {
  private static final int PROBLEMS = Integer.getInteger("problems", 192);

  /** The two storages may take different routes, whose counts differ by about ten times at most. */
  private static final int MOST_WORK = 40;

  @Test
  void noPathStallsOrCostsFarMoreThanItsNeighbour() {
    List<String> faults =
        IntStream.range(0, PROBLEMS)
            .parallel()
            .mapToObj(SweepTest::fault)
            .flatMap(Optional::stream)
            .toList();
    assertThat(faults).isEmpty();
  }

  static Optional<String> fault(int seed) {
    Random random = Samples.random(seed);
    int rows = random.nextInt(30, 120);
    int columns = random.nextBoolean() ? random.nextInt(4, 20) : random.nextInt(60, 320);
    double[][] x = columns(random, rows, columns, seed / 2 % 2 == 0);
    Loss loss = Loss.values()[seed % 2];
    double[] y = response(random, x, loss);
    UnaryOperator<Problem> options =
        options(random, seed, rows, columns).andThen(problem -> problem.withLoss(loss))::apply;
    double fraction = random.nextInt(4) == 0 ? 1e-4 : 1e-2;
    long[] work = new long[2];
    List<Problem> storages =
        List.of(Problem.ofColumns(x, y), Problem.ofSparseColumns(Samples.compress(x), y));
    for (int storage = 0; storage < 2; storage++) {
      Problem problem = options.apply(storages.get(storage));
      String where =
          "seed %d: %s %s, %d by %d, storage %d"
              .formatted(seed, loss, problem.penalty().name(), rows, columns, storage);
      List<PathPoint> path;
      try {
        path = Solvers.quadratic().solve(problem, Samples.grid(problem, 12, fraction));
      } catch (IllegalArgumentException e) {
        return Optional.of(where + ": " + e.getMessage())
            .filter(text -> !text.contains("no minimum exists"));
      }
      for (PathPoint point : path) {
        if (point.status() != Status.OPTIMAL) {
          return Optional.of(where + " is " + point.status() + " at " + point.lambda1());
        }
        work[storage] += point.work().multiplyAdds() + (long) rows * columns;
      }
    }
    return Optional.of(
            "seed %d: the work is %d dense and %d sparse".formatted(seed, work[0], work[1]))
        .filter(text -> work[0] > MOST_WORK * work[1] || work[1] > MOST_WORK * work[0]);
  }

  /**
   * Correlated, with some zeros and some copies, and if not {@code scaled} in units that differ by
   * up to a thousand times.
   */
  private static double[][] columns(Random random, int rows, int columns, boolean scaled) {
    double[][] x = Samples.gaussian(random, rows, columns, 0.9 * random.nextDouble()).columns();
    double density = random.nextBoolean() ? 1 : 0.3;
    boolean copies = random.nextInt(4) == 0;
    for (int j = 0; j < columns; j++) {
      double[] column = x[j];
      double unit = scaled ? 1 : Math.pow(10, random.nextDouble(-1.5, 1.5));
      Arrays.setAll(column, i -> random.nextDouble() < density ? unit * column[i] : 0);
      x[j] = copies && j > 3 + columns / 8 ? x[random.nextInt(j)] : column;
    }
    return x;
  }

  /** With two classes, one may be as rare as a tenth. */
  private static double[] response(Random random, double[][] x, Loss loss) {
    double[] y = Samples.fill(x[0].length, () -> random.nextGaussian() / Math.sqrt(x[0].length));
    for (int j = 0; j < 3; j++) {
      double length = Math.sqrt(Textbook.dot(x[j], x[j])) + Double.MIN_NORMAL;
      for (int i = 0; i < y.length; i++) {
        y[i] += x[j][i] / length;
      }
    }
    double cut =
        Arrays.stream(y).sorted().toArray()[y.length * (random.nextBoolean() ? 5 : 9) / 10];
    return loss == Loss.SQUARED ? y : Arrays.stream(y).map(value -> value >= cut ? 1 : 0).toArray();
  }

  private static UnaryOperator<Problem> options(Random random, int seed, int rows, int columns) {
    int groupSize = random.nextBoolean() ? 2 + random.nextInt(10) : columns;
    int kind = seed / 4 % 6;
    Penalty penalty =
        switch (kind) {
          case 0, 1 -> Penalty.elasticNet();
          case 2 ->
              Penalty.elasticNet(
                  IntStream.range(0, columns).mapToDouble(j -> j < 2 ? 0 : 1).toArray());
          case 3 ->
              Penalty.groupLinf(IntStream.range(0, columns).map(j -> j / groupSize).toArray());
          case 4 -> Penalty.oscar(1.0 / columns);
          default -> Penalty.fused(0.5);
        };
    double spread = seed / 24 % 2 == 0 ? 0 : 2;
    double[] weights = Samples.fill(rows, () -> Math.exp(spread * random.nextGaussian()));
    double lambda2 = new double[] {0, 0, 1e-6, 0.01}[random.nextInt(4)];
    return data ->
        (spread > 0 ? data.withObservationWeights(weights) : data)
            .withPenalty(penalty)
            .withLambda2(lambda2)
            .withNonNegative(kind == 1);
  }
}
