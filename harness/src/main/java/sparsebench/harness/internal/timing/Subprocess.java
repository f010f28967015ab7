package sparsebench.harness.internal.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import sparsebench.harness.internal.peer.ProcessTree;

/** A program that has run to its end, with what it printed. */
public record Subprocess(int status, String output) {
  /** Runs a trusted program, and keeps all of its standard output. */
  public static Subprocess run(ProcessBuilder program) throws IOException {
    Path log = Files.createTempFile("sparsebench", ".log");
    try (ProcessTree tree = ProcessTree.start(program.redirectOutput(log.toFile()))) {
      int status = await(tree, () -> false, 1);
      return new Subprocess(status, new String(Files.readAllBytes(log), UTF_8).strip());
    } finally {
      Files.deleteIfExists(log);
    }
  }

  /**
   * Runs users' code, which may print without end or freeze. It is killed once the file {@code
   * progress} has not grown for {@code seconds}.
   */
  public static Subprocess watch(ProcessBuilder program, Path progress, double seconds)
      throws IOException {
    try (ProcessTree tree = ProcessTree.start(program.redirectErrorStream(true))) {
      BoundedLog log = BoundedLog.of(tree.root().getInputStream());
      AtomicLong size = new AtomicLong();
      BooleanSupplier frozen = () -> size.getAndSet(progress.toFile().length()) == size.get();
      return new Subprocess(await(tree, frozen, seconds), log.text().strip());
    }
  }

  private static int await(ProcessTree tree, BooleanSupplier frozen, double seconds)
      throws IOException {
    try {
      tree.root().getOutputStream().close();
      while (!tree.root().waitFor((long) (1e3 * seconds), TimeUnit.MILLISECONDS)) {
        if (frozen.getAsBoolean()) {
          tree.close();
        }
      }
      return tree.root().exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while a program ran");
    }
  }

  public String lastLine() {
    return output.substring(output.lastIndexOf('\n') + 1);
  }
}
