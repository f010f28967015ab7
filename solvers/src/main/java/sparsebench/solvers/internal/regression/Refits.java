package sparsebench.solvers.internal.regression;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparsebench.solvers.Problem;

/** Runs many fits on parts of the rows, on as many cores as memory allows. */
public final class Refits {
  /** A collector cannot fill the whole heap. */
  private static final double USABLE_HEAP = 0.85;

  /** The most that one call may ask for. Leaving out one row at a time is of no use long before. */
  public static final int MOST = 100_000;

  private Refits() {}

  /** The results of the fits from 0 to below {@code count}, in that order. */
  public static <T> List<T> run(Problem data, int count, IntFunction<T> fit) {
    ExecutorService pool = Executors.newFixedThreadPool(threads(data, count));
    try {
      List<Future<T>> pending =
          IntStream.range(0, count).mapToObj(k -> pool.<T>submit(() -> fit.apply(k))).toList();
      return pending.stream().map(Refits::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  /** Each thread holds a copy of X, and its solver up to half as much again. */
  private static int threads(Problem data, int fits) {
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
    return (int) Math.max(1, Math.min(affordable, Math.min(fits, runtime.availableProcessors())));
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the fits were interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
