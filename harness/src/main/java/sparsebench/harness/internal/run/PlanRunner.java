package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.harness.internal.timing.Forks;
import sparsebench.harness.internal.timing.Forks.Peak;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.harness.internal.timing.Stopwatch;
import sparsebench.harness.internal.timing.Stopwatch.Job;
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

  private PlanRunner(RunFolder folder, JmhLock lock, Progress progress) {
    this.folder = folder;
    this.forks = new Forks(lock, folder.scratch(), Optional.of(folder));
    this.progress = progress;
  }

  public static void complete(List<Plan> plans, RunFolder folder, boolean retryAll, PrintWriter err)
      throws IOException {
    StoredRun stored = Recovery.mend(plans, folder, err);
    FinishedWork finished = new FinishedWork(stored, folder.machine(), retryAll);
    List<Plan> left = finished.remainder(plans);
    explain(finished, plans, left, err);
    if (left.isEmpty()) {
      return;
    }
    int trials = left.stream().mapToInt(Plan::trials).sum();
    try (JmhLock lock = trials > 0 ? JmhLock.acquire() : JmhLock.none()) {
      folder.recordResumption();
      Progress progress = new Progress(err, trials, left.stream().mapToDouble(Estimate::of).sum());
      PlanRunner runner = new PlanRunner(folder, lock, progress);
      for (Plan plan : left) {
        Optional<Peak> peak = runner.measureMachine(plan);
        Map<String, List<TrialResult>> earlier = storedTrials(stored, plan);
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

  /** For each of the plan's problems, the stored trials that the plan does not run again. */
  private static Map<String, List<TrialResult>> storedTrials(StoredRun run, Plan plan)
      throws IOException {
    Map<String, Unit> units = new HashMap<>();
    plan.units().forEach(unit -> units.put(unit.problem(), unit));
    Map<String, List<TrialResult>> trials = new HashMap<>();
    run.forEachInJournal(
        entry -> {
          Unit unit = units.get(entry.problem());
          if (unit != null
              && entry.experiment().equals(plan.experiment().name())
              && entry.result() instanceof TrialResult trial
              && unit.trials().stream().noneMatch(again -> again.id().equals(entry.trial()))) {
            trials.computeIfAbsent(entry.problem(), key -> new ArrayList<>()).add(trial);
          }
        });
    return trials;
  }

  private Optional<Peak> measureMachine(Plan plan) throws IOException {
    String name = plan.experiment().name();
    if (plan.trials() == 0 || !Kinds.named(plan.experiment().kind()).measuresMachine()) {
      return Optional.empty();
    }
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
      Map<String, List<TrialResult>> earlier,
      Optional<Peak> peak)
      throws IOException {
    List<UnitRun> timed = new ArrayList<>();
    List<Task> tasks = new ArrayList<>();
    List<Job> jobs = new ArrayList<>();
    progress.start(experiment.name());
    for (Unit unit : batch) {
      UnitRun run =
          new UnitRun(experiment, unit, folder, earlier.getOrDefault(unit.problem(), List.of()));
      Optional<Task> task = run.prepare();
      progress.advance(task.isPresent() ? 0 : unit.trials().size(), unit.untimedSeconds() / 2);
      if (task.isPresent()) {
        unit.trials().forEach(trial -> jobs.add(new Job(tasks.size(), trial)));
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
          progress.advance(1, Estimate.of(experiment, run.unit().shape(), job.trial()));
        };
    try (var stopwatch = new Stopwatch(experiment, tasks, jobs, forks, folder, cutoffs, receiver)) {
      takeTurns(experiment.name(), timed, stopwatch);
    }
  }

  /**
   * A solver's turn is usually the whole batch. But another machine must repeat every problem that
   * a cut has left half done, so a run that may move there ends each one before the next.
   */
  private void takeTurns(String name, List<UnitRun> runs, Stopwatch stopwatch) throws IOException {
    List<String> solvers = Estimate.solvers(runs.stream().map(UnitRun::unit).toList());
    int turn = folder.mayChangeMachine() ? 1 : runs.size();
    for (int first = 0; first < runs.size(); first += turn) {
      for (String solver : solvers) {
        progress.start(turn < runs.size() ? name : name + ": " + solver);
        stopwatch.time(solver, first + turn - 1);
        progress.advance(0, first == 0 ? Estimate.FORK_SECONDS : 0);
      }
      for (UnitRun run : runs.subList(first, first + turn)) {
        finish(run);
      }
    }
  }

  private void finish(UnitRun run) throws IOException {
    run.finish();
    progress.advance(0, run.unit().untimedSeconds() / 2);
  }
}
