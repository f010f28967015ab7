package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.cli.JudgementOptions;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.plugin.Plugins;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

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
    Suite suite = suite();
    if (!refresh) {
      options.clearFolder(spec.commandLine());
    }
    try (JmhLock lock = against == null || countsOnly ? JmhLock.none() : JmhLock.acquire();
        Scratch scratch = new Scratch()) {
      Side running = Side.running(scratch.folder());
      Side after = plugin == null ? running : running.withPlugin(plugin);
      Side before = against == null ? null : oldSide(against, running, scratch.folder());
      Probes probes = new Probes(suite, suite.draw(scratch.folder()), scratch.folder());
      Gate gate = new Gate(probes, lock, threshold, this::progress);
      if (before == null) {
        Baseline baseline = new Baseline(baselineFile(), probes.inputs());
        return refresh ? refresh(gate.count(after), baseline) : check(gate, baseline, after);
      }
      List<Finding> findings = gate.judge(before, after, !countsOnly);
      List<String> notes = new ArrayList<>();
      if (findings.stream().anyMatch(finding -> finding.verdict() == Verdict.INCONCLUSIVE)) {
        notes.add("Inconclusive: the interval reaches past the threshold, but nothing is proven.");
      }
      String title = "New: " + after.label() + ". Old: " + before.label() + ".";
      return options.publish(new Judgement(title, notes, findings, threshold), spec.commandLine());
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

  private Suite suite() throws IOException {
    Suite suite = suiteFile == null ? Suite.builtIn() : Suite.read(suiteFile);
    if (!options.solvers().isEmpty()) {
      suite = suite.withSolvers(options.solvers());
    }
    List<Solver> solvers = plugin == null ? Solvers.all() : Plugins.load(List.of(plugin));
    List<String> known = solvers.stream().map(Solver::name).toList();
    for (String name : suite.solvers()) {
      require(
          known.contains(name), "unknown solver '" + name + "'; " + Keys.suggestion(name, known));
    }
    return suite;
  }

  private Side oldSide(String name, Side running, Path scratch) throws IOException {
    return plugin != null
        ? running.withPlugin(Path.of(name))
        : new Revision(home(), Revision.userCache(), scratch).side(name, this::progress);
  }

  private int check(Gate gate, Baseline baseline, Side after) throws IOException {
    List<Finding> findings = gate.judge(baseline.read(), after);
    List<String> notes = new ArrayList<>();
    if (findings.stream().anyMatch(f -> f.verdict() != Verdict.SAME || !f.work().equals("same"))) {
      notes.add("To accept these changes, run 'sparsebench regress --refresh-baseline'.");
    }
    String title = "New: " + after.label() + ". Old: " + baselineFile().getFileName() + ".";
    return options.publish(
        new Judgement(title, notes, findings, gate.threshold()), spec.commandLine());
  }

  private int refresh(Map<Benchmark, Outcome> outcomes, Baseline baseline) throws IOException {
    List<String> failures = new ArrayList<>();
    outcomes.forEach(
        (benchmark, outcome) -> {
          if (outcome.state() == Outcome.State.FAILED) {
            failures.add(benchmark.name() + ": " + outcome.cause());
          }
        });
    if (!failures.isEmpty()) {
      failures.forEach(this::progress);
      progress("the baseline is left as it was, since it records no failures");
      return 1;
    }
    baseline.write(outcomes);
    spec.commandLine().getOut().println("wrote " + baselineFile());
    return 0;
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
