package sparsebench.harness.internal.fit;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One line on a terminal, which says how far a long fit has come and is wiped at the end. It has a
 * clock of its own, since a single penalty can take minutes.
 */
public final class FitProgress implements AutoCloseable {
  private static final Duration DELAY = Duration.ofSeconds(2);

  private final PrintWriter err;
  private final long start = System.nanoTime();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final AtomicLong solved = new AtomicLong();
  private String stage = "";
  private long total;
  private int width;

  FitProgress(PrintWriter err) {
    this.err = err;
  }

  /** Shows nothing for the first two seconds, and nothing at all unless on a terminal. */
  public static FitProgress start(PrintWriter err) {
    var progress = new FitProgress(err);
    if (isTerminal()) {
      Thread clock = new Thread(progress::tick, "progress");
      clock.setDaemon(true);
      clock.start();
    }
    return progress;
  }

  /** Java can tell only of standard input and output, so the launcher tells of standard error. */
  private static boolean isTerminal() {
    return Boolean.getBoolean("sparsebench.terminal");
  }

  /** Starts on work that solves that many penalties, or 0 if that is not known. */
  public synchronized void begin(String work, long penalties) {
    stage = work;
    total = penalties;
    solved.set(0);
  }

  /** Counts one penalty. Any thread may call it. */
  public void advance() {
    solved.incrementAndGet();
  }

  private void tick() {
    try {
      for (long wait = DELAY.toMillis(); !closed.await(wait, TimeUnit.MILLISECONDS); wait = 500) {
        draw();
      }
    } catch (InterruptedException | OutOfMemoryError e) {
      // The fit runs out of memory too, and says so itself.
      Thread.currentThread().interrupt();
    }
  }

  synchronized void draw() {
    if (closed.getCount() > 0) {
      long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
      long done = solved.get();
      // Cross-validation may extend its grid, and cannot tell how far.
      String count =
          total == 0
              ? ": " + done
              : done > total ? " on a longer grid: " + done : ": " + done + " of " + total;
      show(stage + count + " penalties solved, " + seconds + " s");
    }
  }

  private void show(String line) {
    err.print("\r" + line + " ".repeat(Math.max(0, width - line.length())));
    err.flush();
    width = line.length();
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    if (width > 0) {
      show("");
      err.print("\r");
      err.flush();
    }
  }
}
