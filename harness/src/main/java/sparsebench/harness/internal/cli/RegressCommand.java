package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.harness.internal.regress.Gate;
import sparsebench.harness.internal.regress.Revision;
import sparsebench.harness.internal.regress.Scratch;
import sparsebench.harness.internal.regress.Suite;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.JmhLock;

/** {@code sparsebench regress}. */
@Command(
    name = "regress",
    sortOptions = false,
    description = "Tells whether a change made a solver wrong or slower; exits 1 if it did.")
@SuppressWarnings("NullAway.Init")
public final class RegressCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--against",
      paramLabel = "GIT_REF",
      description = "The old side: a revision or, with --plugin, the old jar.")
  private @Nullable String against;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Judge this jar's solvers, not the working tree's.")
  private @Nullable Path plugin;

  @Option(
      names = "--counts",
      description = "Judge answers and work, not time; without --against, against the baseline.")
  private boolean countsOnly;

  @Option(names = "--refresh-baseline", description = "Write today's counts as the baseline.")
  private boolean refresh;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "The baseline (default: .ci/counts-baseline.csv in the checkout).")
  private @Nullable Path baselineFile;

  @Option(
      names = "--suite",
      paramLabel = "FILE",
      description = "A TOML file of problems to run instead of the built-in suite.")
  private @Nullable Path suiteFile;

  @Mixin private JudgementOptions options;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    double threshold = options.threshold();
    List<Path> plugins = plugin == null ? List.of() : List.of(plugin);
    Suite suite = suiteFile == null ? Suite.builtIn() : Suite.read(suiteFile);
    suite = suite.select(options.solvers(), Plugins.orBuiltIn(plugins));
    CommandLine command = spec.commandLine();
    if (!refresh) {
      options.clearFolder(command);
    }
    try (JmhLock lock = against == null || countsOnly ? null : JmhLock.acquire();
        Scratch scratch = new Scratch()) {
      Build running = scratch.copyRunningBuild();
      Build after = plugin == null ? running : running.withPlugins(plugins);
      Build before = against == null ? null : oldSide(against, running, scratch.folder());
      Gate gate = new Gate(suite, scratch.folder(), threshold, this::progress);
      if (before != null) {
        return options.publish(gate.judge(before, after, lock), command);
      } else if (!refresh) {
        return options.publish(gate.judge(baselineFile(), after), command);
      } else if (!gate.refresh(baselineFile(), after)) {
        progress("the baseline is left as it was, since it records no failures");
        return 1;
      }
      command.getOut().println("wrote " + baselineFile());
      return 0;
    }
  }

  private void checkOptions() {
    require(
        against != null || countsOnly || refresh,
        "give --against GIT_REF, or --counts to judge against the baseline");
    require(
        against == null || !(refresh || baselineFile != null),
        "--against and the baseline are two kinds of old side: choose one");
    require(
        !refresh || options.solvers().isEmpty(),
        "--refresh-baseline writes the whole baseline, so it takes no --solvers");
    require(
        !refresh || baselineFile != null || (suiteFile == null && plugin == null),
        "with --suite or --plugin, name the file to write with --baseline");
  }

  private Build oldSide(String name, Build running, Path scratch) throws IOException {
    return plugin != null
        ? running.withPlugins(List.of(Path.of(name)))
        : new Revision(home(), scratch).side(name, this::progress);
  }

  private Path baselineFile() {
    return baselineFile != null ? baselineFile : home().resolve(".ci/counts-baseline.csv");
  }

  private static Path home() {
    return Path.of(System.getProperty("sparsebench.home", "")).toAbsolutePath();
  }

  private void progress(String message) {
    spec.commandLine().getErr().println(message);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new UsageException(message);
    }
  }
}
