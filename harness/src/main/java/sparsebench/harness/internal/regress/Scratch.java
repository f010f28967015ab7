package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import sparsebench.harness.internal.Folders;
import sparsebench.harness.internal.timing.Build;

/** A private temporary folder, through which the gate and its forks pass their data. */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private final Thread onSignal = new Thread(this::abandon);

  public Scratch() throws IOException {
    folder = Files.createTempDirectory("sparsebench-regress").toRealPath();
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  public Path folder() {
    return folder;
  }

  /** The solvers that this JVM runs, copied so that a build during the run cannot change them. */
  public Build copyRunningBuild() throws IOException {
    Build running = Build.running();
    return Build.of(running.label(), copy(Path.of(running.library()), folder.resolve("solvers")));
  }

  /** Copies a file, or a folder with all that it holds. */
  static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file).toString()));
      }
    }
    return to;
  }

  @Override
  public void close() throws IOException {
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      return;
    }
    Folders.delete(folder);
  }

  private void abandon() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    try {
      Folders.delete(folder);
    } catch (IOException | UncheckedIOException e) {
      System.err.println("sparsebench: cannot remove " + folder + ": " + e.getMessage());
    }
  }
}
