package sparsebench.harness.internal.peer;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.Folders;

/** A process, its children and any scratch folder, none of which outlives the JVM. */
public final class ProcessTree implements AutoCloseable {
  private static final String SETSID = "/usr/bin/setsid";

  /**
   * Waits for the end of a pipe from the JVM, which even kill -9 closes, and then kills the
   * adapter's process group, with the children that have lost their parent.
   */
  private static final String WATCHDOG = "read _; kill -s KILL -- \"-$1\"; rm -rf -- \"$2\"";

  private static final Set<ProcessTree> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ProcessTree::close)));
  }

  private final Process root;
  private final @Nullable Process watchdog;
  private final @Nullable Path folder;

  private ProcessTree(Process root, @Nullable Process watchdog, @Nullable Path folder) {
    this.root = root;
    this.watchdog = watchdog;
    this.folder = folder;
    RUNNING.add(this);
  }

  /** Starts a program that needs no folder. */
  public static ProcessTree start(ProcessBuilder program) throws IOException {
    return new ProcessTree(program.start(), null, null);
  }

  /** Runs the adapter's command with two more arguments: {@code mode} and the scratch folder. */
  static ProcessTree start(External adapter, Map<String, String> environment, String mode)
      throws IOException {
    if (adapter.command().isEmpty()) {
      throw new IOException("its command is empty");
    }
    boolean grouped = new File(SETSID).canExecute();
    Path folder = Files.createTempDirectory("sparsebench-peer").toAbsolutePath();
    List<String> command = new ArrayList<>(grouped ? List.of(SETSID) : List.of());
    command.add(program(adapter));
    command.addAll(adapter.command().subList(1, adapter.command().size()));
    command.addAll(List.of(mode, folder.toString()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.directory(adapter.folder().toAbsolutePath().toFile()).environment().clear();
    builder.environment().putAll(environment);
    // A killed R would leave its own scratch folder behind.
    builder.environment().put("TMPDIR", folder.toString());
    builder.environment().put(LoadedCode.SETTING, folder.resolve(LoadedCode.FILE).toString());
    Process root = null;
    try {
      root = builder.start();
      return new ProcessTree(root, grouped ? watch(root, folder) : null, folder);
    } catch (IOException e) {
      if (root != null) {
        root.destroyForcibly();
      }
      Folders.delete(folder);
      throw e;
    }
  }

  /** A file in the adapter's folder comes before a program on the PATH. */
  private static String program(External adapter) {
    String name = adapter.command().get(0);
    File beside = new File(adapter.folder().toAbsolutePath().toFile(), name);
    return !new File(name).isAbsolute() && beside.isFile() ? beside.getPath() : name;
  }

  private static Process watch(Process root, Path folder) throws IOException {
    String group = Long.toString(root.pid());
    return new ProcessBuilder(
            SETSID, "/bin/sh", "-c", WATCHDOG, "watchdog", group, folder.toString())
        .redirectOutput(Redirect.DISCARD)
        .redirectError(Redirect.DISCARD)
        .start();
  }

  public Process root() {
    return root;
  }

  /** An adapter's. */
  Path folder() {
    return requireNonNull(folder);
  }

  @Override
  public synchronized void close() {
    if (!RUNNING.contains(this)) {
      return;
    }
    List<ProcessHandle> children = root.isAlive() ? root.descendants().toList() : List.of();
    root.toHandle().destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    try {
      if (watchdog != null) {
        watchdog.getOutputStream().close();
        watchdog.waitFor(5, TimeUnit.SECONDS);
      }
      root.waitFor(5, TimeUnit.SECONDS);
      if (folder != null) {
        Folders.delete(folder);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      System.err.println("sparsebench: cannot remove " + folder + ": " + e.getMessage());
    }
    RUNNING.remove(this);
  }
}
