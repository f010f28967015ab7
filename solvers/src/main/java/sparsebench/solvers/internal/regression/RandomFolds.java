package sparsebench.solvers.internal.regression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.Checks;

/** Deals a problem's rows into folds whose sizes differ by at most one. */
public final class RandomFolds {
  private RandomFolds() {}

  /**
   * Each row's fold. With the logistic loss, each class is spread as evenly. A row of weight 0 is
   * not dealt, and stays in fold 0.
   */
  public static int[] deal(Problem data, int folds, long seed) {
    int[] rows = RowWeights.of(data).positiveRows();
    Checks.require(
        folds >= 2 && folds <= rows.length,
        "folds must be from 2 to " + rows.length + ", not " + folds);
    List<Integer> places = new ArrayList<>(IntStream.range(0, rows.length).boxed().toList());
    Collections.shuffle(places, new Random(seed));
    double[] y = data.response();
    boolean stratified = data.loss() == Loss.LOGISTIC;
    List<Integer> queue = new ArrayList<>(IntStream.range(0, rows.length).boxed().toList());
    queue.sort(
        Comparator.<Integer, Boolean>comparing(k -> stratified && y[rows[k]] == 1)
            .thenComparing(places::get));
    int[] foldOfRow = new int[y.length];
    for (int k = 0; k < rows.length; k++) {
      foldOfRow[rows[queue.get(k)]] = k % folds;
    }
    return foldOfRow;
  }
}
