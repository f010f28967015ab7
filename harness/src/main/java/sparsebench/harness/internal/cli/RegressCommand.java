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
import sparsebench.harness.internal.regress.ExternalSide;
import sparsebench.harness.internal.regress.Gate;
import sparsebench.harness.internal.regress.JavaSide;
import sparsebench.harness.internal.regress.Revision;
import sparsebench.harness.internal.regress.Scratch;
import sparsebench.harness.internal.regress.Side;
import sparsebench.harness.internal.regress.Suite;
import sparsebench.harness.internal.regress.Workload;
import sparsebench.harness.internal.timing.Build;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.solvers.Solver;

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
      description =
          "The old side: a revision, or the old jar or command of --plugin or --external.")
  private @Nullable String against;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description = "Judge this jar's solvers, not the working tree's.")
  private @Nullable Path plugin;

  @Option(
      names = "--external",
      paramLabel = "COMMAND",
      description = "Judge this executable, in any language, through the adapter protocol.")
  private @Nullable String external;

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

  @Mixin private SuiteOptions suiteOptions;

  @Mixin private JudgementOptions options;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    double threshold = options.threshold();
    Suite suite = suiteOptions.read(options.solvers(), solversOfNewSide());
    CommandLine command = spec.commandLine();
    if (!refresh) {
      options.clearFolder(command);
    }
    try (JmhLock lock = against == null || countsOnly ? null : JmhLock.acquire();
        Scratch scratch = new Scratch()) {
      Workload workload = Workload.of(suite);
      Build running = scratch.copyRunningBuild();
      Side after =
          external != null
              ? new ExternalSide("new", external, workload)
              : new JavaSide(
                  plugin == null ? running : running.withPlugins(List.of(plugin)),
                  workload,
                  scratch.folder());
      Gate gate = new Gate(workload, threshold, this::progress);
      if (against != null) {
        Side before = oldSide(against, running, workload, scratch.folder());
        return options.publish(gate.judge(before, after, lock != null), command);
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
        !refresh
            || baselineFile != null
            || (suiteOptions.isBuiltIn() && plugin == null && external == null),
        "with --suite, --plugin or --external, name the file to write with --baseline");
    require(
        plugin == null || external == null,
        "--plugin and --external are two kinds of new side: choose one");
  }

  private List<String> solversOfNewSide() {
    List<Path> jars = plugin == null ? List.of() : List.of(plugin);
    return external != null
        ? List.of(ExternalSide.SOLVER)
        : Plugins.orBuiltIn(jars).stream().map(Solver::name).toList();
  }

  private Side oldSide(String name, Build running, Workload workload, Path scratch)
      throws IOException {
    if (external != null) {
      return new ExternalSide("old", name, workload);
    }
    Build build =
        plugin != null
            ? running.withPlugins(List.of(Path.of(name)))
            : new Revision(SuiteOptions.checkout(), scratch).side(name, this::progress);
    return new JavaSide(build, workload, scratch);
  }

  private Path baselineFile() {
    return baselineFile != null
        ? baselineFile
        : SuiteOptions.checkout().resolve(".ci/counts-baseline.csv");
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
