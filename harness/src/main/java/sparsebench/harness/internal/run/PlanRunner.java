package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.timing.Forks;
import sparsebench.harness.internal.timing.Forks.Peak;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.harness.internal.timing.Stopwatch;
import sparsebench.harness.internal.timing.Stopwatch.Job;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;

/** Does whatever a run's folder still lacks. */
public final class PlanRunner {
  private final RunFolder folder;
  private final FinishedWork finished;
  private final Forks forks;
  private final Progress progress;

  private PlanRunner(RunFolder folder, FinishedWork finished, JmhLock lock, Progress progress) {
    this.folder = folder;
    this.finished = finished;
    this.forks = new Forks(lock, folder.scratch(), folder::keep);
    this.progress = progress;
  }

  public static void complete(List<Plan> plans, RunFolder folder, PrintWriter err)
      throws IOException {
    FinishedWork finished = new FinishedWork(folder.stored());
    List<Plan> left = plans.stream().map(finished::remainder).toList();
    int trials = left.stream().mapToInt(Plan::trials).sum();
    int done = plans.stream().mapToInt(Plan::trials).sum() - trials;
    if (left.stream().allMatch(plan -> plan.units().isEmpty())) {
      err.println("Nothing is left to run in this folder; for new timings, give a new --out.");
      return;
    }
    if (done > 0) {
      err.println("Resuming: " + done + " trials are stored, and " + trials + " are left.");
    }
    try (JmhLock lock = trials > 0 ? JmhLock.acquire() : JmhLock.none()) {
      Progress progress = new Progress(err, trials, left.stream().mapToDouble(Estimate::of).sum());
      PlanRunner runner = new PlanRunner(folder, finished, lock, progress);
      for (Plan plan : left) {
        Optional<Peak> peak = runner.measureMachine(plan);
        for (List<Unit> batch : Estimate.batches(plan)) {
          runner.run(plan.experiment(), batch, peak);
        }
      }
    }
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

  private void run(Experiment experiment, List<Unit> batch, Optional<Peak> peak)
      throws IOException {
    List<UnitRun> all = new ArrayList<>();
    List<UnitRun> timed = new ArrayList<>();
    List<Task> tasks = new ArrayList<>();
    progress.start(experiment.name());
    for (Unit unit : batch) {
      UnitRun run = new UnitRun(experiment, unit, folder, finished.trials(experiment.name(), unit));
      all.add(run);
      Optional<Task> task = run.prepare();
      if (task.isPresent()) {
        timed.add(run);
        tasks.add(task.get());
      }
      progress.advance(task.isPresent() ? 0 : unit.trials().size(), unit.untimedSeconds() / 2);
    }
    Stopwatch stopwatch = new Stopwatch(experiment, tasks, forks, folder);
    for (String solver : Estimate.solvers(timed.stream().map(UnitRun::unit).toList())) {
      progress.start(experiment.name() + ": " + solver);
      stopwatch.time(
          solver,
          jobs(solver, timed),
          (job, timing) -> {
            UnitRun run = timed.get(job.task());
            run.record(job.trial(), timing, peak);
            progress.advance(1, Estimate.of(experiment, run.unit().shape(), job.trial()));
          });
      progress.advance(0, Estimate.FORK_SECONDS);
    }
    for (UnitRun run : all) {
      run.finish();
      progress.advance(0, run.unit().untimedSeconds() / 2);
    }
  }

  private static List<Job> jobs(String solver, List<UnitRun> timed) {
    List<Job> jobs = new ArrayList<>();
    for (int task = 0; task < timed.size(); task++) {
      for (Trial trial : timed.get(task).unit().trials()) {
        if (trial.solver().equals(solver)) {
          jobs.add(new Job(task, trial));
        }
      }
    }
    return jobs;
  }
}
