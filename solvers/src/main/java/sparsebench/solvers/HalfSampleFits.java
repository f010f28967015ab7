package sparsebench.solvers;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.regression.Copies;
import sparsebench.solvers.internal.regression.RandomFolds;
import sparsebench.solvers.internal.regression.Refits;
import sparsebench.solvers.internal.regression.RowWeights;
import sparsebench.solvers.internal.regression.Selections;

/** Fits random halves of the rows, and counts what they select. */
final class HalfSampleFits {
  /** So many halves are first solved along the whole path, to see how far the others need go. */
  private static final int SCOUTS = 4;

  /**
   * The others are solved until the scouts' bound on false selections is this. It is twice the
   * bound that is wanted, as so few halves give only a rough one.
   */
  private static final double SCOUTED_BOUND = 2;

  private final Problem data;
  private final Copies copies;
  private final long[] seeds;

  /** Gives the models of some rows at some penalties. */
  private final BiFunction<Problem, double[], List<Model>> fit;

  /** {@code copies} are those of the whole data. */
  HalfSampleFits(
      Problem data,
      Copies copies,
      int count,
      long seed,
      BiFunction<Problem, double[], List<Model>> fit) {
    this.data = data;
    this.copies = copies;
    this.fit = fit;
    seeds = new SplittableRandom(seed).longs(count).toArray();
  }

  /** Refuses what cannot be halved, before any work is spent. */
  static void requirePossible(Problem data, int count) {
    Checks.require(
        count >= 2 && count <= Refits.MOST,
        "stability selection takes from 2 to " + Refits.MOST + " half-samples, not " + count);
    int[] rows = RowWeights.of(data).positiveRows();
    Checks.require(
        rows.length >= 4, "stability selection needs at least 4 rows, not " + rows.length);
    long ones = Arrays.stream(rows).filter(i -> data.response()[i] == 1).count();
    Checks.require(
        !LossFamily.of(data.loss()).hasClasses || Math.min(ones, rows.length - ones) >= 2,
        "stability selection needs at least 2 rows of each class");
  }

  /** Over all of these descending penalties. */
  Stability along(double[] lambda1) {
    return new Stability(select(seeds.length, lambda1), lambda1);
  }

  /** Over the first of them, for as long as at most one false stable column is to be expected. */
  Stability withinBound(double[] lambda1) {
    int scouted = select(Math.min(SCOUTS, seeds.length), lambda1).depthWithin(SCOUTED_BOUND);
    int length = Math.min(lambda1.length, scouted + 1);
    Selections selections = select(seeds.length, Arrays.copyOf(lambda1, length));
    if (selections.depthWithin(1) == length && length < lambda1.length) {
      selections = select(seeds.length, lambda1);
    }
    return new Stability(selections, Arrays.copyOf(lambda1, selections.depthWithin(1)));
  }

  private Selections select(int count, double[] lambda1) {
    double[] weights =
        data.penalty().weights().orElseGet(() -> Entrywise.filled(data.columnCount(), 1));
    var selections = new Selections(copies, weights, lambda1.length);
    // New arrays for each half would keep the collector as busy as the solver.
    ThreadLocal<double[][]> room =
        ThreadLocal.withInitial(
            () -> new double[data.sparseColumns().isPresent() ? 0 : data.columnCount()][]);
    Refits.run(
        data,
        count,
        k -> {
          List<Model> path =
              fit.apply(
                  data.copyOfRows(RandomFolds.seeded(data, seeds[k]).dealHalf(), room.get()),
                  lambda1);
          selections.add(
              path.stream()
                  .map(
                      model ->
                          Stream.of(model.supportWithCopies())
                              .distinct()
                              .flatMapToInt(Arrays::stream)
                              .toArray())
                  .toList(),
              IntStream.range(0, path.size())
                  .filter(at -> path.get(at).point().status() != Status.OPTIMAL)
                  .findFirst()
                  .orElse(-1));
          return k;
        });
    return selections;
  }
}
