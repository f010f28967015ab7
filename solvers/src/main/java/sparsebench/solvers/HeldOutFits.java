package sparsebench.solvers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import sparsebench.solvers.CrossValidation.Score;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.regression.ClassInOneFoldException;
import sparsebench.solvers.internal.regression.RowWeights;

/** Fits the data without each fold, on several cores, and scores the models on that fold. */
final class HeldOutFits {
  /** A collector cannot fill the whole heap. */
  private static final double USABLE_HEAP = 0.85;

  private HeldOutFits() {}

  /** By model, and then by fold. Rows of weight 0 take no part. */
  static List<List<Score>> scores(
      Problem data, int[] foldOfRow, Function<Problem, List<Model>> fit) {
    int count = data.response().length;
    Checks.require(
        foldOfRow.length == count,
        "the folds cover " + foldOfRow.length + " rows but X has " + count);
    int[] rows = RowWeights.of(data).positiveRows();
    int[] labels = Arrays.stream(rows).map(i -> foldOfRow[i]).distinct().sorted().toArray();
    Checks.require(labels.length >= 2, "cross-validation needs at least 2 folds");
    if (LossFamily.of(data.loss()).hasClasses) {
      requireClassesInTwoFolds(data.response(), rows, foldOfRow);
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads(data, labels.length));
    try {
      List<Future<List<Score>>> pending = new ArrayList<>();
      for (int label : labels) {
        pending.add(pool.submit(() -> holdOut(data, rows, foldOfRow, label, fit)));
      }
      List<List<Score>> byFold = pending.stream().map(HeldOutFits::await).toList();
      return IntStream.range(0, byFold.get(0).size())
          .mapToObj(k -> byFold.stream().map(fold -> fold.get(k)).toList())
          .toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private static void requireClassesInTwoFolds(double[] y, int[] rows, int[] foldOfRow) {
    for (int label : new int[] {0, 1}) {
      if (Arrays.stream(rows).filter(i -> y[i] == label).map(i -> foldOfRow[i]).distinct().count()
          < 2) {
        throw new ClassInOneFoldException(label);
      }
    }
  }

  /** Each thread holds a copy of X, and its solver up to half as much again. */
  private static int threads(Problem data, int folds) {
    double rows = data.response().length;
    // On sparse X the Hessian of a support of up to n columns, twice while it grows, outweighs X.
    double hessian = 4 * Double.BYTES * Math.pow(Math.min(rows, data.columnCount()), 2);
    double bytes =
        160.0 * data.columnCount()
            + data.sparseColumns()
                .map(x -> 36.0 * x.values().length + hessian)
                .orElse(Double.BYTES * rows * data.columnCount());
    Runtime runtime = Runtime.getRuntime();
    double affordable = (USABLE_HEAP * runtime.maxMemory() - bytes) / (1.5 * bytes);
    return (int) Math.max(1, Math.min(affordable, Math.min(folds, runtime.availableProcessors())));
  }

  private static List<Score> holdOut(
      Problem data, int[] rows, int[] foldOfRow, int label, Function<Problem, List<Model>> fit) {
    int[] kept = Arrays.stream(rows).filter(i -> foldOfRow[i] != label).toArray();
    int[] held = Arrays.stream(rows).filter(i -> foldOfRow[i] == label).toArray();
    List<Model> path = fit.apply(data.copyOfRows(kept));
    Problem test = data.copyOfRows(held);
    return path.stream().map(model -> model.score(test)).toList();
  }

  private static List<Score> await(Future<List<Score>> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("cross-validation was interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
