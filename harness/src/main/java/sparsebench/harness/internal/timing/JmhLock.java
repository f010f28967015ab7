package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.store.RunFolder;

/**
 * JMH's machine-wide lock, held for a whole run. JMH alone holds it only while a fork runs, which
 * would let a second benchmark slip in between two forks and stop the first.
 */
public final class JmhLock implements AutoCloseable {
  private static final Path FILE = Path.of(System.getProperty("java.io.tmpdir"), "jmh.lock");

  private @Nullable FileChannel channel;

  private JmhLock() {}

  public static JmhLock acquire() throws IOException {
    JmhLock lock = new JmhLock();
    lock.take();
    return lock;
  }

  /** For a run that times nothing, and so can share the machine. */
  public static JmhLock none() {
    return new JmhLock();
  }

  /** The one-line error for a failure of JMH itself. */
  public static UsageException explain(RunnerException failure) {
    String message = String.valueOf(failure.getMessage());
    return message.contains("JMH lock") ? busy() : new UsageException("JMH: " + message, failure);
  }

  /** Lets go of the lock while JMH runs, since JMH insists on taking it itself. */
  public Collection<RunResult> run(Runner runner) throws IOException {
    close();
    try {
      Collection<RunResult> results = runner.run();
      take();
      return results;
    } catch (RunnerException e) {
      throw explain(e);
    }
  }

  private void take() throws IOException {
    if (Boolean.getBoolean("jmh.ignoreLock")) {
      return;
    }
    // Linux refuses CREATE on another user's file in /tmp, even one that all may write.
    if (Files.notExists(FILE) && FILE.toFile().createNewFile()) {
      FILE.toFile().setWritable(true, false);
    }
    channel = FileChannel.open(FILE, StandardOpenOption.WRITE);
    if (!RunFolder.tryLock(channel)) {
      close();
      throw busy();
    }
  }

  private static UsageException busy() {
    return new UsageException(
        "another JMH benchmark is running on this machine (it holds "
            + FILE
            + "), and the two would spoil each other's timings; try again when it has ended");
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
      channel = null;
    }
  }
}
