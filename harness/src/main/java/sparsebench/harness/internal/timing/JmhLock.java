package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.store.RunFolder;

/**
 * JMH's machine-wide lock, held for a whole run. JMH alone would hold it only while a fork runs,
 * which lets a second benchmark slip in between two forks. It also cannot open a lock file that
 * another user made, where Linux protects such files. So JMH is given a lock file of its own.
 */
public final class JmhLock implements AutoCloseable {
  private static final String TEMPORARY = "java.io.tmpdir";
  private static final String IGNORE = "jmh.ignoreLock";
  private static final String NAME = "jmh.lock";
  private static final Path FILE = Path.of(System.getProperty(TEMPORARY), NAME);
  private static final Path SYSTEM_LOCKS = Path.of("/proc/locks");

  /** The part of our own command line that the user did not type. */
  private static final String LAUNCHER = ".* sparsebench\\.harness\\.internal\\.cli\\.Main";

  private static boolean redirected;

  private final @Nullable FileChannel channel;

  private JmhLock(@Nullable FileChannel channel) {
    this.channel = channel;
  }

  /** Refuses to go on if another benchmark has the lock. */
  public static JmhLock acquire() throws IOException {
    return acquire(Optional.empty());
  }

  /** The same, but if there is someone to tell whom it is waiting for, it waits. */
  public static JmhLock acquire(Optional<Consumer<String>> waiting) throws IOException {
    redirectJmh(true);
    if (Boolean.getBoolean(IGNORE)) {
      return new JmhLock(null);
    }
    if (Files.notExists(FILE) && FILE.toFile().createNewFile()) {
      FILE.toFile().setWritable(true, false);
    }
    // Without CREATE, which fs.protected_regular refuses on another user's file in /tmp.
    FileChannel channel = FileChannel.open(FILE, StandardOpenOption.WRITE);
    if (!RunFolder.tryLock(channel)) {
      String holder = holder().map(JmhLock::describe).orElse("another process");
      if (waiting.isEmpty()) {
        channel.close();
        throw new UsageException(
            "another JMH benchmark is running on this machine, and the two would spoil each other's timings: %s is held by %s; try again when it has ended, or use run --wait"
                .formatted(FILE, holder));
      }
      waiting.get().accept("Waiting for " + holder + " to release " + FILE);
      channel.lock();
    }
    return new JmhLock(channel);
  }

  /** Linux lists each lock's process and file, whichever program took it. */
  private static Optional<ProcessHandle> holder() throws IOException {
    if (!Files.isReadable(SYSTEM_LOCKS)) {
      return Optional.empty();
    }
    Pattern held =
        Pattern.compile(
            "\\d+: \\w+ +\\w+ +\\w+ +(\\d+) \\w+:\\w+:"
                + Files.getAttribute(FILE, "unix:ino")
                + " .*");
    return Files.readAllLines(SYSTEM_LOCKS).stream()
        .map(held::matcher)
        .filter(Matcher::matches)
        .flatMap(line -> ProcessHandle.of(Long.parseLong(line.group(1))).stream())
        .findFirst();
  }

  private static String describe(ProcessHandle process) {
    ProcessHandle.Info info = process.info();
    String command =
        info.commandLine()
            .orElse("")
            .replaceFirst(LAUNCHER, "sparsebench")
            .replaceAll("\\p{Cntrl}", " ");
    return "process "
        + process.pid()
        + info.user().map(user -> " of " + user).orElse("")
        + info.startInstant()
            .map(start -> ", started " + start.truncatedTo(ChronoUnit.SECONDS))
            .orElse("")
        + " (%.200s)".formatted(command);
  }

  /**
   * Must precede any use of {@link Runner}, which chooses its lock file as it is initialized.
   *
   * @param severalForks whether JMH must ignore that file too, which it prints a warning about
   */
  public static synchronized void redirectJmh(boolean severalForks) throws IOException {
    if (redirected) {
      return;
    }
    Path own = Files.createTempDirectory("sparsebench-jmh");
    own.toFile().deleteOnExit();
    own.resolve(NAME).toFile().deleteOnExit();
    String shared = System.setProperty(TEMPORARY, own.toString());
    boolean ignored = Boolean.getBoolean(IGNORE);
    System.setProperty(IGNORE, String.valueOf(ignored || severalForks));
    try {
      MethodHandles.lookup().ensureInitialized(Runner.class);
      redirected = true;
    } catch (IllegalAccessException e) {
      throw new LinkageError("JMH's Runner is no longer public", e);
    } finally {
      System.setProperty(TEMPORARY, shared);
      System.setProperty(IGNORE, String.valueOf(ignored));
    }
  }

  /** For a run that times nothing, and so can share the machine. */
  public static JmhLock none() {
    return new JmhLock(null);
  }

  /** Runs JMH under this lock. */
  public Collection<RunResult> run(Runner runner) {
    try {
      return runner.run();
    } catch (RunnerException e) {
      throw new UsageException("JMH: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
