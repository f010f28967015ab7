package sparsebench.harness.internal.timing;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Enforces the time limit inside a fork, and ends the fork if the run that started it dies. */
final class Watchdog {
  private static final long POLL_NANOS = 100_000_000;
  private static final long GRACE_NANOS = 2_000_000_000;

  private final Runnable beforeHalt;
  private @Nullable Thread watched;
  private long deadline;
  private boolean expired;

  private Watchdog(Runnable beforeHalt) {
    this.beforeHalt = beforeHalt;
  }

  /** {@code beforeHalt} runs before the fork is ended because a solver ignored its interruption. */
  static Watchdog start(Runnable beforeHalt) {
    Watchdog watchdog = new Watchdog(beforeHalt);
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    Thread thread =
        new Thread(
            () -> {
              // An orphan gets a new parent at once, whereas a killed one looks alive until reaped.
              while (parent.equals(ProcessHandle.current().parent())) {
                LockSupport.parkNanos(POLL_NANOS);
                watchdog.check();
              }
              halt();
            },
            "watchdog");
    thread.setDaemon(true);
    thread.start();
    return watchdog;
  }

  /** Interrupts the calling thread if it has not called {@link #release} in time. */
  synchronized void watch(double seconds) {
    watched = Thread.currentThread();
    deadline = System.nanoTime() + (long) (Math.min(seconds, 1e9) * 1e9);
    expired = false;
  }

  /** Stops watching, and says whether the time had run out. */
  synchronized boolean release() {
    watched = null;
    return Thread.interrupted() || expired;
  }

  private synchronized void check() {
    long late = System.nanoTime() - deadline;
    if (watched == null || late < 0) {
      return;
    }
    expired = true;
    watched.interrupt();
    if (late > GRACE_NANOS) {
      try {
        beforeHalt.run();
      } finally {
        halt();
      }
    }
  }

  private static void halt() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    Runtime.getRuntime().halt(1);
  }
}
