package sparsebench.harness.internal.regress;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A program that has run to its end, with all that it printed. */
record Subprocess(int status, String output) {
  /** Runs it in {@code folder}; {@code log} is a scratch file. */
  static Subprocess run(List<String> command, Path folder, Path log) throws IOException {
    return run(new ProcessBuilder(command).directory(folder.toAbsolutePath().toFile()), log);
  }

  static Subprocess run(ProcessBuilder program, Path log) throws IOException {
    Process process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      int status = process.waitFor();
      return new Subprocess(status, new String(Files.readAllBytes(log), UTF_8).strip());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while " + program.command().get(0) + " ran");
    } finally {
      process.destroyForcibly();
    }
  }

  String lastLine() {
    return output.substring(output.lastIndexOf('\n') + 1);
  }
}
