package sparsebench.solvers.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import sparsebench.solvers.Status;
import sparsebench.solvers.Work;

/** Counts a solver's work, and tells it when to give up. */
public final class Effort {
  private long factorUpdates;
  private long dotProducts;
  private long multiplyAdds;
  private long iterations;
  private long iterationsAtPoint;
  private final long limit;

  // The penalties that were started, and the iterations at each when it was last left.
  private double[] lambdas = new double[16];
  private long[] spent = new long[16];
  private int started;
  private int current;
  private double lowest = Double.POSITIVE_INFINITY;

  public Effort(long limit) {
    this.limit = limit;
  }

  /**
   * Runs work whose result has no status to tell of an interruption, and starts it again if one
   * cuts it short. The thread's flag is set again afterwards.
   */
  public static double uninterrupted(DoubleSupplier work) {
    boolean interrupted = Thread.interrupted();
    try {
      double result = work.getAsDouble();
      while (Thread.interrupted()) {
        interrupted = true;
        result = work.getAsDouble();
      }
      return result;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Turns to the point at this penalty, which has one limit however often it is taken up. */
  public void startPoint(double lambda) {
    spent[current] = iterationsAtPoint;
    current = lambda < lowest ? -1 : started - 1;
    while (current >= 0 && lambdas[current] != lambda) {
      current--;
    }
    if (current < 0) {
      if (started == lambdas.length) {
        lambdas = Arrays.copyOf(lambdas, 2 * started);
        spent = Arrays.copyOf(spent, 2 * started);
      }
      current = started++;
      lambdas[current] = lambda;
      spent[current] = 0;
      lowest = Math.min(lowest, lambda);
    }
    iterationsAtPoint = spent[current];
  }

  public void countProducts(long count, int length) {
    dotProducts += count;
    multiplyAdds += count * length;
  }

  /** The multiply-adds since the last {@link #take}. */
  public long multiplyAdds() {
    return multiplyAdds;
  }

  /** Products with sparse columns that have this many entries in all. */
  public void countSparseProducts(long count, long entries) {
    dotProducts += count;
    multiplyAdds += entries;
  }

  public void countFactorUpdate() {
    factorUpdates++;
  }

  public void countFactorUpdates(int count) {
    factorUpdates += count;
  }

  public void countIteration() {
    iterations++;
    iterationsAtPoint++;
  }

  /** Runs a solve within a step, whose own iterations neither count nor meet the limit. */
  public void asOneIteration(Runnable inner) {
    long all = iterations;
    long atPoint = iterationsAtPoint;
    iterationsAtPoint = Long.MIN_VALUE;
    inner.run();
    iterations = all;
    iterationsAtPoint = atPoint;
  }

  /** Whether the iteration limit is reached or the thread is interrupted. */
  public boolean isSpent() {
    return iterationsAtPoint >= limit || Thread.currentThread().isInterrupted();
  }

  /** The status of a point whose optimality conditions do not hold. */
  public Status whyStopped() {
    if (Thread.currentThread().isInterrupted()) {
      return Status.INTERRUPTED;
    }
    return iterationsAtPoint >= limit ? Status.ITERATION_LIMIT : Status.STALLED;
  }

  /** Puts back counts that were taken, for a point that is to be solved again. */
  public void restore(Work work) {
    iterations += work.iterations();
    dotProducts += work.dotProducts();
    multiplyAdds += work.multiplyAdds();
    factorUpdates += work.factorUpdates();
  }

  /** The counts since the last call. */
  public Work take() {
    Work work = Work.of(iterations, dotProducts, multiplyAdds, factorUpdates);
    iterations = 0;
    dotProducts = 0;
    multiplyAdds = 0;
    factorUpdates = 0;
    return work;
  }
}
