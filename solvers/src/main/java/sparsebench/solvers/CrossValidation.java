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
import sparsebench.solvers.internal.Checks;

/** Held-out errors at each of a {@link Regression}'s penalties, by their index. Immutable. */
public final class CrossValidation {
  /** A collector cannot fill the whole heap. */
  private static final double USABLE_HEAP = 0.85;

  private record Fold(int rows, double[] errors, List<Status> statuses) {}

  private final double[] lambda1;
  private final List<Fold> folds;

  private CrossValidation(double[] lambda1, List<Fold> folds) {
    this.lambda1 = lambda1;
    this.folds = folds;
  }

  /** The mean squared error of all held-out predictions. */
  public double error(int index) {
    return folds.stream().mapToDouble(fold -> fold.errors[index] * fold.rows).sum()
        / folds.stream().mapToInt(Fold::rows).sum();
  }

  /** The standard deviation of the K folds' errors, over √K. */
  public double standardError(int index) {
    double mean = folds.stream().mapToDouble(fold -> fold.errors[index]).sum() / folds.size();
    // By hypot, as squares of squared errors can overflow.
    double spread =
        folds.stream().mapToDouble(fold -> fold.errors[index] - mean).reduce(0, Math::hypot);
    return spread / Math.sqrt(folds.size() * (folds.size() - 1.0));
  }

  /** How many folds' solves did not end as {@link Status#OPTIMAL}. */
  public int failedFolds(int index) {
    return (int) folds.stream().filter(fold -> fold.statuses.get(index) != Status.OPTIMAL).count();
  }

  /** The index of the least error; among equals, of the largest penalty. */
  public int best() {
    int best = 0;
    for (int k = 1; k < lambda1.length; k++) {
      int order = Double.compare(error(k), error(best));
      best = order < 0 || (order == 0 && lambda1[k] > lambda1[best]) ? k : best;
    }
    return best;
  }

  static CrossValidation run(
      Problem data, int[] foldOfRow, double[] lambda1, Function<Problem, List<Model>> fit) {
    int rows = data.response().length;
    Checks.require(
        foldOfRow.length == rows,
        "the folds cover " + foldOfRow.length + " rows but X has " + rows);
    int[] labels = Arrays.stream(foldOfRow).distinct().sorted().toArray();
    Checks.require(labels.length >= 2, "cross-validation needs at least 2 folds");
    ExecutorService pool = Executors.newFixedThreadPool(threads(data, labels.length));
    try {
      List<Future<Fold>> pending = new ArrayList<>();
      for (int label : labels) {
        pending.add(pool.submit(() -> holdOut(data, foldOfRow, label, fit)));
      }
      return new CrossValidation(lambda1, pending.stream().map(CrossValidation::await).toList());
    } finally {
      pool.shutdownNow();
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

  private static Fold holdOut(
      Problem data, int[] foldOfRow, int label, Function<Problem, List<Model>> fit) {
    int[] kept = IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] != label).toArray();
    int[] held = IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] == label).toArray();
    List<Model> path = fit.apply(data.copyOfRows(kept));
    Problem test = data.copyOfRows(held);
    return new Fold(
        held.length,
        path.stream().mapToDouble(model -> model.meanSquaredError(test)).toArray(),
        path.stream().map(model -> model.point().status()).toList());
  }

  private static Fold await(Future<Fold> future) {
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
