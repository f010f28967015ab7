package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import sparsebench.harness.internal.regress.Suite;

/** What {@code regress} and {@code history} share: the suite, and the checkout. */
final class SuiteOptions {
  @Option(
      names = "--suite",
      paramLabel = "FILE",
      description = "A TOML file of problems to run instead of the built-in suite.")
  private @Nullable Path file;

  static Path checkout() {
    return Path.of(System.getProperty("sparsebench.home", "")).toAbsolutePath();
  }

  boolean isBuiltIn() {
    return file == null;
  }

  /** The suite for the {@code chosen} solvers, or for all that are {@code known} if none is. */
  Suite read(List<String> chosen, List<String> known) throws IOException {
    return (file == null ? Suite.builtIn() : Suite.read(file)).select(chosen, known);
  }
}
