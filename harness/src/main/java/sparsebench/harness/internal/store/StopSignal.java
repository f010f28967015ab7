package sparsebench.harness.internal.store;

import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The signal that stops a run. A scheduler sends it to one process after another, so a fork or peer
 * may die of it a moment before the run hears it.
 */
final class StopSignal {
  private static final Duration LAG = Duration.ofSeconds(1);

  private final CountDownLatch heard = new CountDownLatch(1);
  private long dueBy = System.nanoTime();

  void hear() {
    heard.countDown();
  }

  boolean isHeard() {
    return heard.getCount() == 0;
  }

  void noteCrash() {
    dueBy = System.nanoTime() + LAG.toNanos();
  }

  /** Returns when the signal has come, or would have if it had caused the last crash. */
  void awaitIfDue() throws InterruptedIOException {
    try {
      heard.await(dueBy - System.nanoTime(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while storing a crash");
    }
  }
}
