package sparsebench.harness.internal.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The start and the end of what a process prints, however much that is. */
public final class BoundedLog {
  /** The characters that are kept at each end. */
  private static final int KEPT = 16_384;

  /** A child of the process may hold the stream open. */
  private static final long WAIT_SECONDS = 2;

  private final StringBuilder kept = new StringBuilder();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  private BoundedLog() {}

  /** Reads the stream to its end in the background, so that the process never waits to print. */
  public static BoundedLog of(InputStream output) {
    BoundedLog log = new BoundedLog();
    Thread reader = new Thread(() -> log.read(output), "log");
    reader.setDaemon(true);
    reader.start();
    return log;
  }

  /** For a process that has ended. */
  public String text() {
    ended.completeOnTimeout(false, WAIT_SECONDS, TimeUnit.SECONDS).join();
    synchronized (this) {
      return kept.toString();
    }
  }

  private void read(InputStream output) {
    char[] buffer = new char[KEPT];
    try (Reader reader = new InputStreamReader(output, UTF_8)) {
      for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
        append(buffer, count);
      }
      ended.complete(true);
    } catch (IOException closedByKill) {
      ended.complete(false);
    }
  }

  private synchronized void append(char[] buffer, int count) {
    kept.append(buffer, 0, count);
    if (kept.length() > 2 * KEPT) {
      kept.delete(KEPT, kept.length() - KEPT);
    }
  }
}
