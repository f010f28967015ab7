package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.datagen.internal.DataException;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Overrides;
import sparsebench.harness.internal.run.Estimate;
import sparsebench.harness.internal.run.Jobs;
import sparsebench.harness.internal.run.Plan;
import sparsebench.harness.internal.run.PlanRunner;
import sparsebench.harness.internal.run.Provenance;
import sparsebench.harness.internal.run.RunOptions;
import sparsebench.harness.internal.run.Summary;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.store.RunIdentity;
import sparsebench.harness.internal.store.Shard;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.figure.View;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;

/** {@code run}. */
@Command(
    name = "run",
    sortOptions = false,
    description = "Runs experiments and writes their report. Repeat the command to resume.")
final class RunCommand implements Callable<Integer> {
  enum Scale {
    QUICK,
    PAPER
  }

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Parameters(
      paramLabel = "EXPERIMENT|FILE.toml",
      description = "Built-in experiments (see 'list') or your own files. Default: the paper's.")
  private List<String> experiments = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "SCALE",
      description = "quick (default), or paper for the full experiments.")
  private Scale scale = Scale.QUICK;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Default: a folder under results/ for this plan, build and machine.")
  private @Nullable Path out;

  @Option(
      names = "--update",
      description = "Bring --out up to date, and time only what has changed.")
  private boolean update;

  @Option(
      names = "--rerun",
      paramLabel = "NAME",
      split = Converters.BETWEEN_SOLVERS,
      splitSynopsisLabel = ",",
      description = "Time these solvers again, though they seem unchanged.")
  private List<String> rerun = new ArrayList<>();

  @Option(names = "--wait", description = "Wait for another benchmark on this machine to end.")
  private boolean waitForLock;

  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = Converters.BETWEEN_SOLVERS,
      splitSynopsisLabel = ",",
      description = "Run only these.")
  private List<String> solvers = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Replaces each experiment's seed.")
  private @Nullable Long seed;

  @Option(
      names = "--replicates",
      paramLabel = "N",
      description = "Replaces each experiment's number of replicates.")
  private @Nullable Integer replicates;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run part I, from 1, of N, on any machine. 'merge' joins the parts.")
  private @Nullable String shard;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Run N shards at once, each on a core of its own, and merge them.")
  private int jobs = 1;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Replaces each experiment's limit for one solve; may change on resuming.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--retry-all",
      description = "On resuming, also retry timeouts, and what failed on another machine.")
  private boolean retryAll;

  @Option(names = "--dry-run", description = "Count the trials and estimate the time, and stop.")
  private boolean dryRun;

  @Option(names = "--data", paramLabel = "FILE", description = "Use this file, not simulations.")
  private @Nullable Path data;

  @Mixin private DataOptions reading = new DataOptions();

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    refuseBadFlags();
    Optional<Jobs.Part> job = Jobs.Part.own();
    job.ifPresent(own -> Jobs.endWithParent());
    Shard part = job.map(Jobs.Part::shard).orElse(shard == null ? Shard.WHOLE : Shard.parse(shard));
    String size = scale.name().toLowerCase(Locale.ROOT);
    Overrides overrides =
        new Overrides(
            size,
            seed,
            replicates,
            timeLimit,
            solvers.stream().map(String::strip).toList(),
            data,
            reading.readOptions(),
            // The run that started a job has given these notes already.
            job.isPresent() ? note -> {} : note -> err.println("note: " + note));
    List<Plan> plans = Plan.shard(Plan.all(experiments, overrides), part);
    RunOptions options =
        new RunOptions(
            update,
            rerun.stream().map(String::strip).toList(),
            retryAll,
            waitForLock ? Optional.of(err::println) : Optional.empty());
    Plan.requireTimed(options.rerun(), plans);
    List<String> arguments = spec.root().commandLine().getParseResult().originalArgs();
    Manifest manifest = Provenance.manifest(plans, size, part, arguments);
    if (jobs > 1) {
      Provenance.recordJobs(manifest, jobs);
    }
    Path folder = job.map(Jobs.Part::folder).orElse(out != null ? out : defaultFolder(manifest));
    if (job.isEmpty()) {
      Jobs.requireUsable(folder, jobs);
    }
    if (jobs > 1 && job.isEmpty()) {
      return inJobs(plans, manifest, folder, options) ? 0 : 1;
    }
    RunFolder.requireUsable(folder, manifest, match());
    if (dryRun) {
      describe(plans, manifest, folder, options);
      return 0;
    }
    boolean isNew = Files.notExists(folder.resolve(Manifest.FILE));
    if (isNew || update) {
      List<PeerStatus> stored = isNew ? List.of() : Manifest.read(folder).peers();
      manifest = Provenance.withEmptyCalls(manifest, stored, plans, options, err);
    }
    try (RunFolder run = RunFolder.open(folder, manifest, match())) {
      if (job.isPresent()) {
        Runtime.getRuntime().addShutdownHook(new Thread(run::stop));
        PlanRunner.complete(plans, run, options, err);
        return 0;
      }
      err.println("Results go to " + folder);
      return complete(plans, run, options) ? 0 : 1;
    }
  }

  private void refuseBadFlags() {
    if (replicates != null && (replicates < 1 || replicates > Keys.MOST_PROBLEMS)) {
      throw new UsageException(
          "--replicates must be at least 1 and at most "
              + Keys.MOST_PROBLEMS
              + ", not "
              + replicates);
    }
    if (timeLimit != null && !(timeLimit > 0 && Double.isFinite(timeLimit))) {
      throw new UsageException(
          "--time-limit must be a positive number of seconds, not " + timeLimit);
    }
    if (update && out == null) {
      throw new UsageException("--update needs --out DIR, the folder to bring up to date");
    }
    if (jobs != 1 && Jobs.Part.own().isEmpty()) {
      int cores = Runtime.getRuntime().availableProcessors();
      if (jobs < 1 || jobs > cores) {
        throw new UsageException(
            "--jobs must be from 1 to " + cores + ", the cores that it may use here, not " + jobs);
      } else if (shard != null || update || !rerun.isEmpty()) {
        throw new UsageException("--jobs goes with none of --shard, --update and --rerun");
      } else if (data != null && Files.exists(data) && !Files.isRegularFile(data)) {
        throw new UsageException(
            "each job reads --data for itself, so " + data + " must be a file");
      }
    }
  }

  private boolean inJobs(List<Plan> plans, Manifest manifest, Path folder, RunOptions options)
      throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    RunFolder.requireUsableForMerged(folder, manifest);
    if (dryRun) {
      describe(plans, manifest, folder, options);
      return true;
    }
    err.println("Results go to " + folder);
    StoredRun run =
        Jobs.areDone(folder, jobs)
            ? StoredRun.open(folder)
            : Jobs.run(
                folder,
                jobs,
                Main.class,
                spec.root().commandLine().getParseResult().originalArgs(),
                options,
                err);
    boolean complete = Summary.publish(run, View.WHOLE, spec.commandLine().getOut(), err);
    if (Jobs.areDone(folder, jobs) && (!complete || run.hasLostResults())) {
      err.println(
          "note: the jobs' own folders are gone; to mend or finish this run, give --update in place of --jobs");
      return false;
    } else if (complete) {
      Jobs.deleteParts(folder, jobs);
    }
    return complete;
  }

  private RunFolder.Match match() {
    if (update) {
      return RunFolder.Match.ANY_RUN;
    }
    return shard != null ? RunFolder.Match.SAME_RUN_ON_ANY_MACHINE : RunFolder.Match.SAME_RUN;
  }

  private boolean complete(List<Plan> plans, RunFolder run, RunOptions options) {
    PrintWriter err = spec.commandLine().getErr();
    String advice = "the finished trials are stored, and the same command goes on from there";
    Thread sayStopped =
        new Thread(
            () -> {
              run.stop();
              err.println("Stopped; " + advice);
            });
    Runtime.getRuntime().addShutdownHook(sayStopped);
    try {
      PlanRunner.complete(plans, run, options, err);
      return Summary.publish(run.stored(), View.WHOLE, spec.commandLine().getOut(), err);
    } catch (IOException e) {
      throw new UsageException(DataException.describe(e) + "; " + advice, e);
    } catch (UncheckedIOException e) {
      String cause = DataException.describe(Objects.requireNonNull(e.getCause()));
      throw new UsageException(cause + "; " + advice, e);
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(sayStopped);
      } catch (IllegalStateException shuttingDown) {
        // A signal has come meanwhile, and the hook is saying so.
      }
    }
  }

  /**
   * The same for the same plan, build and machine, so a rerun resumes and nothing else collides.
   */
  private Path defaultFolder(Manifest manifest) {
    String first = manifest.experiments().get(0).name();
    String what = experiments.isEmpty() ? "all" : experiments.size() == 1 ? first : first + "-etc";
    return Path.of(
        "results",
        what
            + "-"
            + manifest.scale()
            + "-"
            + RunIdentity.toResume(manifest, shard != null).fingerprint());
  }

  private void describe(List<Plan> plans, Manifest manifest, Path folder, RunOptions options)
      throws IOException {
    PrintWriter text = spec.commandLine().getOut();
    for (Plan plan : plans) {
      text.println(plan.experiment().name() + ": " + Estimate.workload(List.of(plan)));
      if (!plan.solvers().isEmpty()) {
        text.println("  Solvers: " + String.join(", ", plan.solvers()));
      }
      if (!plan.experiment().leftOut().isEmpty()) {
        text.println("  Left out: " + plan.experiment().leftOut());
      }
    }
    text.println("In all: " + Estimate.workload(plans) + " (a rough estimate, from sizes alone)");
    if (jobs > 1) {
      text.println("With " + jobs + " jobs: " + Estimate.timeInJobs(plans, jobs));
    } else if (Files.exists(folder.resolve(Manifest.FILE))) {
      List<Plan> left = PlanRunner.remainder(plans, StoredRun.open(folder), manifest, options);
      text.println("Still to do: " + Estimate.workload(left));
    }
    text.println("Results would go to " + folder);
  }
}
