package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.store.RunIdentity;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.harness.internal.timing.Forks;
import sparsebench.harness.internal.timing.Forks.Peak;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.harness.internal.timing.Stopwatch;
import sparsebench.harness.internal.timing.Stopwatch.Job;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;
import sparsebench.reports.internal.table.Numbers;

/** Does whatever a run's folder still lacks. */
public final class PlanRunner {
  private final RunFolder folder;
  private final Forks forks;
  private final Progress progress;
  private final Stamps stamps;
  private final PrintWriter err;
  private boolean driftUnchecked;

  private PlanRunner(
      RunFolder folder, JmhLock lock, Progress progress, Stamps stamps, PrintWriter err) {
    this.folder = folder;
    this.forks = new Forks(lock, folder.scratch(), Optional.of(folder));
    this.progress = progress;
    this.stamps = stamps;
    this.err = err;
  }

  /** What {@link #complete} would have to run. */
  public static List<Plan> remainder(
      List<Plan> plans, StoredRun stored, Manifest manifest, RunOptions options)
      throws IOException {
    List<Entry> pending =
        new Update(stored, new Stamps(plans, manifest), manifest, options).lines();
    return new FinishedWork(stored, pending, RunIdentity.machine(manifest), options.retryAll())
        .remainder(plans);
  }

  public static void complete(
      List<Plan> plans, RunFolder folder, RunOptions options, PrintWriter err) throws IOException {
    StoredRun stored = Recovery.mend(plans, folder, err);
    Stamps stamps = new Stamps(plans, folder.manifest());
    Update update = new Update(stored, stamps, folder.manifest(), options);
    FinishedWork finished =
        new FinishedWork(stored, update.lines(), folder.machine(), options.retryAll());
    List<Plan> left = finished.remainder(plans);
    // A problem with nothing to time may still have a stopped trial to reconsider.
    boolean timing =
        left.stream().anyMatch(plan -> plan.trials() > 0 || finished.hasProvisional(plan));
    try (JmhLock lock = timing ? JmhLock.acquire(options.waiting()) : JmhLock.none()) {
      update.apply(folder, err);
      explain(finished, plans, left, err);
      if (left.isEmpty()) {
        return;
      }
      folder.recordResumption();
      int trials = left.stream().mapToInt(Plan::trials).sum();
      if (finished.count(plans, status -> true) == 0) {
        folder.recordDrift(Optional.empty());
      }
      Progress progress = new Progress(err, trials, left.stream().mapToDouble(Estimate::of).sum());
      PlanRunner runner = new PlanRunner(folder, lock, progress, stamps, err);
      runner.driftUnchecked = update.isAChange();
      for (Plan plan : left) {
        Optional<Peak> peak = runner.peak(plan, stored);
        Map<String, Map<Trial, TrialResult>> earlier = runner.storedTrials(stored, plan);
        for (List<Unit> batch : Estimate.batches(plan)) {
          runner.run(plan.experiment(), batch, earlier, peak);
        }
      }
    }
  }

  private static void explain(
      FinishedWork finished, List<Plan> plans, List<Plan> left, PrintWriter err) {
    Predicate<TrialStatus> ok = status -> !status.isFailure();
    long repeated = finished.count(left, ok);
    long keptFailures = finished.count(plans, ok.negate()) - finished.count(left, ok.negate());
    int trials = left.stream().mapToInt(Plan::trials).sum();
    int done = plans.stream().mapToInt(Plan::trials).sum() - trials;
    if (left.isEmpty()) {
      err.println("Nothing is left to run in this folder; for new timings, give a new --out.");
    } else if (done + repeated > 0) {
      err.println("Resuming: " + done + " trials are stored, and " + trials + " are left.");
    }
    List<String> own = keptOfTheUser(finished, plans);
    if (!own.isEmpty()) {
      err.println(
          "note: stored trials of %s are kept, as the files in the command and the Python or R code that it loads are unchanged. Other changes cannot be seen: after one, add --rerun %s"
              .formatted(String.join(", ", own), String.join(",", own)));
    }
    if (repeated > 0) {
      err.println(
          "note: "
              + Numbers.count(repeated, "trial")
              + " from another machine will be timed again, so that each problem's times come from one");
    }
    if (keptFailures > 0) {
      err.println(
          "note: not retrying "
              + Numbers.count(keptFailures, "trial")
              + " that timed out, or failed on another machine; --retry-all does, and --time-limit allows longer");
    }
  }

  /** The user's executables that have results which this run will not replace. */
  private static List<String> keptOfTheUser(FinishedWork finished, List<Plan> plans) {
    Set<String> names = new LinkedHashSet<>();
    for (Plan plan : plans) {
      Roster roster = plan.experiment().roster();
      plan.solvers().stream()
          .filter(
              name ->
                  roster.catalogue().own().contains(name) && roster.contender(name) instanceof Peer)
          .filter(name -> finished.hasAnswerOf(plan, name))
          .forEach(name -> names.add(External.family(name)));
    }
    return List.copyOf(names);
  }

  /** For each of the plan's problems, the stored trials that the plan does not run again. */
  private Map<String, Map<Trial, TrialResult>> storedTrials(StoredRun run, Plan plan)
      throws IOException {
    Map<String, Unit> units = new HashMap<>();
    plan.units().forEach(unit -> units.put(unit.problem(), unit));
    Map<String, Map<Trial, TrialResult>> trials = new HashMap<>();
    run.forEachInJournal(
        entry -> {
          Unit unit = units.get(entry.problem());
          if (unit != null
              && entry.experiment().equals(plan.experiment().name())
              && entry.result() instanceof TrialResult result) {
            stamps
                .planned(entry.experiment(), entry.problem())
                .flatMap(whole -> whole.trial(entry.trial()))
                .filter(trial -> !unit.trials().contains(trial))
                .ifPresent(
                    trial ->
                        trials
                            .computeIfAbsent(entry.problem(), key -> new LinkedHashMap<>())
                            .put(trial, result));
          }
        });
    return trials;
  }

  /** The machine's peak rates, if the kind wants them: as stored, or else measured now. */
  private Optional<Peak> peak(Plan plan, StoredRun run) throws IOException {
    String name = plan.experiment().name();
    if (plan.trials() == 0 || !Kinds.named(plan.experiment().kind()).measuresMachine()) {
      return Optional.empty();
    }
    List<Peak> stored = new ArrayList<>();
    run.forEachInJournal(
        entry -> {
          if (entry.experiment().equals(name) && entry.machine().equals(folder.machine())) {
            entry.tables().stream()
                .filter(MachineRates.class::isInstance)
                .map(MachineRates.class::cast)
                .forEach(
                    rates ->
                        stored.add(
                            new Peak(rates.bandwidth(), rates.fma(), entry.measured().jmh())));
          }
        });
    return stored.isEmpty() ? measureMachine(plan) : Optional.of(stored.get(0));
  }

  private Optional<Peak> measureMachine(Plan plan) throws IOException {
    String name = plan.experiment().name();
    progress.start(name + ": memory bandwidth and FMA rate");
    Optional<Peak> peak = forks.measurePeak();
    if (peak.isPresent()) {
      List<TableRow> table = List.of(MachineRates.of(peak.get().bandwidth(), peak.get().fma()));
      Measurement source = Measurement.ofFile(peak.get().jmh());
      folder.append(
          new Entry(name, Entry.MACHINE, "", new UnitResult(Ending.OK, ""), source, table));
    } else {
      plan.experiment().note("the machine's peak rates could not be measured; it takes 1 GB");
    }
    progress.advance(0, Estimate.MACHINE_SECONDS);
    return peak;
  }

  private void run(
      Experiment experiment,
      List<Unit> batch,
      Map<String, Map<Trial, TrialResult>> earlier,
      Optional<Peak> peak)
      throws IOException {
    List<UnitRun> timed = new ArrayList<>();
    List<Task> tasks = new ArrayList<>();
    List<Job> jobs = new ArrayList<>();
    progress.start(experiment.name());
    for (Unit unit : batch) {
      UnitRun run =
          new UnitRun(
              experiment, unit, folder, stamps, earlier.getOrDefault(unit.problem(), Map.of()));
      Optional<Task> task = run.prepare();
      progress.advance(task.isPresent() ? 0 : unit.trials().size(), unit.untimedSeconds() / 2);
      if (task.isPresent()) {
        run.trials().forEach(trial -> jobs.add(new Job(tasks.size(), trial)));
        timed.add(run);
        tasks.add(task.get());
      } else {
        finish(run);
      }
    }
    Function<Job, Cutoff> cutoffs = job -> timed.get(job.task()).cutoff(job.trial());
    Stopwatch.Receiver receiver =
        (job, timing) -> {
          UnitRun run = timed.get(job.task());
          run.record(job.trial(), timing, peak);
          if (run.unit().trials().contains(job.trial())) {
            progress.advance(1, Estimate.of(experiment, run.unit().shape(), job.trial()));
          }
        };
    try (var stopwatch = new Stopwatch(experiment, tasks, jobs, forks, folder, cutoffs, receiver)) {
      takeTurns(experiment, timed, stopwatch);
    }
    Drift drift = new Drift(timed);
    Drift.Clock clock =
        (again, listener) ->
            new Stopwatch(experiment, tasks, again, forks, folder, job -> Cutoff.NONE, listener);
    if (driftUnchecked && drift.measure(experiment.roster(), clock)) {
      driftUnchecked = false;
      Optional<String> earlierWarning =
          Optional.ofNullable(Manifest.read(folder.path("")).environment().get(Manifest.DRIFT));
      Optional<String> warning =
          drift.warning().or(() -> earlierWarning.filter(text -> !drift.settles(text)));
      err.println(warning.map(text -> "warning: " + text).orElse(drift.finding() + "."));
      folder.recordDrift(warning);
    }
  }

  /**
   * A solver's turn is usually many problems. But another machine must repeat every problem that a
   * cut has left half done, so a run that may move there ends each one before the next.
   */
  private void takeTurns(Experiment experiment, List<UnitRun> runs, Stopwatch stopwatch)
      throws IOException {
    String name = experiment.name();
    List<Unit> units = runs.stream().map(UnitRun::unit).toList();
    List<String> solvers = Estimate.solvers(units);
    List<String> reconsidered =
        runs.stream().flatMap(run -> run.trials().stream()).map(Trial::solver).distinct().toList();
    int turn = folder.mayChangeMachine() ? 1 : Estimate.turn(experiment, units);
    for (int first = 0; first < runs.size(); first += turn) {
      int end = Math.min(first + turn, runs.size());
      for (String solver : solvers) {
        progress.start(turn < runs.size() ? name : name + ": " + solver);
        stopwatch.time(solver, end - 1);
        progress.advance(0, first == 0 ? Estimate.FORK_SECONDS : 0);
      }
      // Last, since the new times decide whether a kept trial was stopped too soon.
      for (String solver : reconsidered) {
        stopwatch.time(solver, end - 1);
      }
      for (UnitRun run : runs.subList(first, end)) {
        finish(run);
      }
    }
  }

  private void finish(UnitRun run) throws IOException {
    run.finish();
    progress.advance(0, run.unit().untimedSeconds() / 2);
  }
}
