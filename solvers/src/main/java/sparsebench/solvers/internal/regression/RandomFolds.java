package sparsebench.solvers.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.loss.LossFamily;

/**
 * Deals a problem's rows, or whole groups of them, into folds. With the logistic loss it spreads
 * each class evenly. Rows of weight 0 are not counted.
 */
public final class RandomFolds {
  private final Problem data;
  private final IntFunction<int[]> shuffle;

  /** {@code shuffle} gives the numbers from 0 to below its argument, in random order. */
  public RandomFolds(Problem data, IntFunction<int[]> shuffle) {
    this.data = data;
    this.shuffle = shuffle;
  }

  /** Shuffles with the JDK's generator, which is the same on every machine. */
  public static RandomFolds seeded(Problem data, long seed) {
    return new RandomFolds(
        data,
        count -> {
          List<Integer> places = new ArrayList<>(IntStream.range(0, count).boxed().toList());
          Collections.shuffle(places, new Random(seed));
          return places.stream().mapToInt(Integer::intValue).toArray();
        });
  }

  /** Each row's fold. The folds' sizes differ by at most one. */
  public int[] dealRows(int folds) {
    return deal(IntStream.range(0, data.response().length).toArray(), folds, "row");
  }

  /** A random half of the rows, ascending: the smaller of two folds. */
  public int[] dealHalf() {
    int[] foldOfRow = dealRows(2);
    int[] rows = RowWeights.of(data).positiveRows();
    int smaller = 2 * Arrays.stream(foldOfRow).sum() <= rows.length ? 1 : 0;
    return Arrays.stream(rows).filter(i -> foldOfRow[i] == smaller).toArray();
  }

  /** Each row's fold, which is the same for all rows of a group. */
  public int[] dealGroups(int[] groupOfRow, int folds) {
    return deal(groupOfRow, folds, "group");
  }

  private int[] deal(int[] groupOfRow, int folds, String unit) {
    int[] rows = RowWeights.of(data).positiveRows();
    int[] groups = Arrays.stream(rows).map(i -> groupOfRow[i]).distinct().sorted().toArray();
    Checks.require(
        folds >= 2 && folds <= groups.length,
        "cross-validation needs at least 2 folds and a %s for each, not %s for %s %1$ss"
            .formatted(unit, folds, groups.length));
    Checks.require(
        folds <= Refits.MOST,
        "cross-validation takes at most " + Refits.MOST + " folds, not " + folds);
    int[] places = shuffle.apply(groups.length);
    int[] foldOfGroup = Arrays.stream(places).map(place -> place % folds).toArray();
    if (LossFamily.of(data.loss()).hasClasses && folds < groups.length) {
      int[][] counts = new int[groups.length][2];
      for (int i : rows) {
        counts[Arrays.binarySearch(groups, groupOfRow[i])][(int) data.response()[i]]++;
      }
      foldOfGroup = byClass(counts, places, folds);
    }
    int[] foldOfRow = new int[groupOfRow.length];
    for (int i : rows) {
      foldOfRow[i] = foldOfGroup[Arrays.binarySearch(groups, groupOfRow[i])];
    }
    return foldOfRow;
  }

  /**
   * Gives each group, with its count of each class, to the fold that needs it most. Groups of both
   * classes go first, so that a class in two groups ends in two folds; then the larger ones, so
   * that the small ones can even things out.
   */
  private static int[] byClass(int[][] counts, int[] places, int folds) {
    int[] totals = new int[2];
    Arrays.setAll(totals, c -> Arrays.stream(counts).mapToInt(group -> group[c]).sum());
    List<Integer> queue = new ArrayList<>(IntStream.range(0, counts.length).boxed().toList());
    queue.sort(
        Comparator.<Integer, Boolean>comparing(g -> counts[g][0] == 0 || counts[g][1] == 0)
            .thenComparingInt(g -> -counts[g][0] - counts[g][1])
            .thenComparingInt(g -> counts[g][1])
            .thenComparingInt(g -> places[g]));
    int[][] held = new int[folds][2];
    int[] foldOfGroup = new int[counts.length];
    for (int g : queue) {
      int[] group = counts[g];
      Comparator<Integer> neediestFirst =
          Comparator.<Integer>comparingInt(f -> sharedClasses(held[f], group))
              .thenComparingDouble(f -> overlap(held[f], group, totals))
              .thenComparingInt(f -> held[f][0] + held[f][1]);
      int fold = IntStream.range(0, folds).boxed().min(neediestFirst).orElseThrow();
      foldOfGroup[g] = fold;
      Arrays.setAll(held[fold], c -> held[fold][c] + group[c]);
    }
    return foldOfGroup;
  }

  private static int sharedClasses(int[] fold, int[] group) {
    return (fold[0] > 0 && group[0] > 0 ? 1 : 0) + (fold[1] > 0 && group[1] > 0 ? 1 : 0);
  }

  /** Where this is least, the group adds least to the variance of the folds' shares of a class. */
  private static double overlap(int[] fold, int[] group, int[] totals) {
    double sum = 0;
    for (int c = 0; c < totals.length; c++) {
      sum += (double) fold[c] * group[c] / Math.pow(Math.max(1, totals[c]), 2);
    }
    return sum;
  }
}
