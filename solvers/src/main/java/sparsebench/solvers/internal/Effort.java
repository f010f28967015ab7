package sparsebench.solvers.internal;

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

  public Effort(long limit) {
    this.limit = limit;
  }

  /** Renews the iteration limit. */
  public void startPoint() {
    iterationsAtPoint = 0;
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

  public void countIteration() {
    iterations++;
    iterationsAtPoint++;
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
