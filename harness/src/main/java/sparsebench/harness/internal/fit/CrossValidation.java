package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Seeds;
import sparsebench.harness.internal.UsageException;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

/**
 * K-fold cross-validation on all cores; as many folds as rows is leave-one-out. Each fold learns
 * its own centring and scaling. The result does not depend on the number of cores.
 */
public record CrossValidation(int folds, long seed, boolean centre, boolean normalize) {
  /**
   * The held-out error at one penalty.
   *
   * @param mse the mean squared error over all rows
   * @param standardError the standard deviation of the folds' errors over √K
   * @param failedFolds how many folds' solves did not end as optimal
   */
  public record Score(double lambda1, double mse, double standardError, int failedFolds) {}

  private record FoldScore(double lambda1, double mse, int rows, boolean failed) {}

  /**
   * A score for each point of the path.
   *
   * @param data on its original scale; it is only read
   * @param solve takes a fold's standardized Lasso problem to its path, at the same penalties for
   *     every fold; called from several threads
   */
  public List<Score> run(DataSet data, Function<Problem, List<PathPoint>> solve) {
    int rows = data.rowCount();
    if (folds < 2 || folds > rows) {
      throw new UsageException(
          "cross-validation needs at least 2 folds and a row for each, not "
              + folds
              + " for "
              + rows
              + " rows");
    }
    int[] foldOfRow = IntStream.range(0, rows).map(i -> i % folds).toArray();
    ArraySampler.shuffle(Seeds.stream(seed, "folds"), foldOfRow);
    ExecutorService pool = Executors.newFixedThreadPool(threads(data));
    try {
      List<Future<List<FoldScore>>> pending = new ArrayList<>();
      for (int k = 0; k < folds; k++) {
        int fold = k;
        pending.add(pool.submit(() -> holdOut(data, foldOfRow, fold, solve)));
      }
      List<List<FoldScore>> scores = pending.stream().map(CrossValidation::await).toList();
      return IntStream.range(0, scores.get(0).size())
          .mapToObj(k -> combine(scores.stream().map(fold -> fold.get(k)).toList(), rows))
          .toList();
    } finally {
      pool.shutdownNow();
    }
  }

  /** The index of the least error; among equals, of the largest penalty. */
  public static int best(List<Score> scores) {
    int best = 0;
    for (int k = 1; k < scores.size(); k++) {
      int order = Double.compare(scores.get(k).mse(), scores.get(best).mse());
      if (order < 0 || (order == 0 && scores.get(k).lambda1() > scores.get(best).lambda1())) {
        best = k;
      }
    }
    return best;
  }

  /** Each thread holds a copy of X, and its solver up to half as much again. */
  static void requireMemory(DataSet data) {
    Memory.require("cross-validation, which copies the data for each fold,", 2.5 * bytes(data));
  }

  private static double bytes(DataSet data) {
    return Memory.ofTable(data.rowCount(), data.columnCount() + 1L);
  }

  private int threads(DataSet data) {
    requireMemory(data);
    long affordable = Math.max(1, (Memory.capacity(bytes(data) / 2) - 2) / 3);
    return (int) Math.min(affordable, Math.min(folds, Runtime.getRuntime().availableProcessors()));
  }

  private List<FoldScore> holdOut(
      DataSet data, int[] foldOfRow, int fold, Function<Problem, List<PathPoint>> solve) {
    int[] kept = IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] != fold).toArray();
    int[] held = IntStream.range(0, foldOfRow.length).filter(i -> foldOfRow[i] == fold).toArray();
    Standardization training = Standardization.inPlace(data.rows(kept), centre, normalize);
    DataSet test = data.rows(held);
    List<FoldScore> scores = new ArrayList<>();
    for (PathPoint point : solve.apply(training.problem())) {
      double mse = training.meanSquaredError(point, test);
      scores.add(
          new FoldScore(point.lambda1(), mse, held.length, point.status() != Status.OPTIMAL));
    }
    return scores;
  }

  private static Score combine(List<FoldScore> folds, int rows) {
    double mse = folds.stream().mapToDouble(fold -> fold.mse() * fold.rows()).sum() / rows;
    double[] errors = folds.stream().mapToDouble(FoldScore::mse).toArray();
    // Relative to their mean, as squares of squared errors can overflow.
    double[] relative = Arrays.stream(errors).map(error -> mse > 0 ? error / mse : 0).toArray();
    double spread = mse * StandardDeviation.of(relative).getAsDouble();
    int failed = (int) folds.stream().filter(FoldScore::failed).count();
    return new Score(folds.get(0).lambda1(), mse, spread / Math.sqrt(folds.size()), failed);
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("cross-validation was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
