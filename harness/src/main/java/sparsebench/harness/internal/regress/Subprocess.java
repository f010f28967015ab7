package sparsebench.harness.internal.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import sparsebench.harness.internal.timing.BoundedLog;

/** A program that has run to its end, with what it printed. */
record Subprocess(int status, String output) {
  /** Runs it in {@code folder}; {@code log} is a scratch file. */
  static Subprocess run(List<String> command, Path folder, Path log) throws IOException {
    ProcessBuilder program =
        new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile());
    Process process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      int status = process.waitFor();
      return new Subprocess(status, new String(Files.readAllBytes(log), UTF_8).strip());
    } catch (InterruptedException e) {
      throw interrupted(program);
    } finally {
      process.destroyForcibly();
    }
  }

  /**
   * Runs users' code, which may print without end or freeze. It is killed once the file {@code
   * progress} has not grown for {@code seconds}.
   */
  static Subprocess watch(ProcessBuilder program, Path progress, double seconds)
      throws IOException {
    Process process = program.redirectErrorStream(true).start();
    BoundedLog log = BoundedLog.of(process.getInputStream());
    try {
      process.getOutputStream().close();
      long size = 0;
      while (!process.waitFor((long) (1e3 * seconds), TimeUnit.MILLISECONDS)) {
        long before = size;
        size = progress.toFile().length();
        if (size == before) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.toHandle().destroyForcibly();
        }
      }
      return new Subprocess(process.exitValue(), log.text().strip());
    } catch (InterruptedException e) {
      throw interrupted(program);
    } finally {
      process.destroyForcibly();
    }
  }

  private static InterruptedIOException interrupted(ProcessBuilder program) {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("interrupted while " + program.command().get(0) + " ran");
  }

  String lastLine() {
    return output.substring(output.lastIndexOf('\n') + 1);
  }
}
