package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerResult;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TrialStatus;

/** Times solvers on a few tasks: Java ones in JMH forks, peers in their own processes. */
public final class Stopwatch {
  /** A trial on one of the tasks, given by its index. */
  public record Job(int task, Trial trial) {}

  /** Takes each timing, at a moment when nothing is being timed. */
  public interface Receiver {
    void accept(Job job, Timing timing) throws IOException;
  }

  /** Seconds. To stop a Java solver sooner saves less than a new fork costs. */
  private static final double SHORTEST_FORK_WAIT = 5;

  private final Experiment experiment;
  private final List<Task> tasks;
  private final Forks forks;
  private final RunFolder folder;
  private boolean tasksWritten;

  public Stopwatch(Experiment experiment, List<Task> tasks, Forks forks, RunFolder folder) {
    this.experiment = experiment;
    this.tasks = tasks;
    this.forks = forks;
    this.folder = folder;
  }

  /**
   * Gives every job of one solver a timing, if only one that says why it failed.
   *
   * @param cutoffs is asked about a job once the task's earlier jobs have been received
   */
  public void time(String solver, List<Job> jobs, Function<Job, Cutoff> cutoffs, Receiver receiver)
      throws IOException {
    Deque<Job> left = new ArrayDeque<>(jobs);
    while (!left.isEmpty()) {
      if (experiment.roster().contender(solver) instanceof Peer peer) {
        timeNextTask(peer, left, cutoffs, receiver);
      } else if (left.stream().map(cutoffs).allMatch(Cutoff::isNone)) {
        for (Timing timing : forks.time(plan(solver, left, seconds(experiment.timeLimit())))) {
          deliver(left.element(), timing, left, receiver);
        }
      } else {
        raceInFork(solver, left, cutoffs, receiver);
      }
    }
  }

  /** A job's cutoff depends on the task's earlier jobs, so a fork takes one job of each task. */
  private void raceInFork(
      String solver, Deque<Job> left, Function<Job, Cutoff> cutoffs, Receiver receiver)
      throws IOException {
    Map<Integer, Job> next = new LinkedHashMap<>();
    for (Job job : List.copyOf(left)) {
      Optional<Timing> settled = cutoffs.apply(job).settled();
      if (settled.isPresent() && !next.containsKey(job.task())) {
        deliver(job, settled.get(), left, receiver);
      } else {
        next.putIfAbsent(job.task(), job);
      }
    }
    if (next.isEmpty()) {
      return;
    }
    double limit = seconds(experiment.timeLimit());
    double wait =
        next.values().stream()
            .mapToDouble(job -> cutoffs.apply(job).firstCallSeconds())
            .reduce(SHORTEST_FORK_WAIT, Math::max);
    Iterator<Job> jobs = next.values().iterator();
    for (Timing timing : forks.time(plan(solver, next.values(), Math.min(wait, limit)))) {
      boolean behind = timing.status() == TrialStatus.TIMEOUT && wait < limit;
      deliver(jobs.next(), behind ? Timing.behind(wait) : timing, left, receiver);
    }
  }

  private ForkPlan plan(String solver, Collection<Job> jobs, double limit) throws IOException {
    Path tasksFile = folder.scratch().resolve("tasks");
    if (!tasksWritten) {
      SerializedFile.write(
          tasksFile, tasks.stream().map(PackedTask::of).toArray(PackedTask[]::new));
      tasksWritten = true;
    }
    return new ForkPlan(
        Build.running().withPlugins(experiment.roster().plugins()),
        solver,
        tasksFile.toString(),
        jobs.stream()
            .map(job -> new ForkPlan.Case(job.task(), job.trial().tolerance().orElse(Double.NaN)))
            .toList(),
        new ForkPlan.Seconds(ForkPlan.WARM_UP_SECONDS, seconds(experiment.timeBudget()), limit));
  }

  private void timeNextTask(
      Peer peer, Deque<Job> left, Function<Job, Cutoff> cutoffs, Receiver receiver)
      throws IOException {
    int task = left.element().task();
    var racing =
        new RacingPeer(peer, tasks.get(task), experiment.timeBudget(), experiment.timeLimit());
    try (PeerSession session = peer.open(tasks.get(task).problem(), tasks.get(task).lambda1())) {
      while (!left.isEmpty() && left.element().task() == task) {
        OptionalDouble threshold = left.element().trial().tolerance();
        Cutoff cutoff = cutoffs.apply(left.element());
        Timing timing =
            cutoff.settled().isPresent()
                ? cutoff.settled().get()
                : timing(peer, racing.solve(session, threshold, cutoff));
        deliver(left.element(), timing, left, receiver);
      }
    }
  }

  private Timing timing(Peer peer, PeerResult result) throws IOException {
    if (result.status() == TrialStatus.BEHIND) {
      return Timing.behind(result.seconds());
    }
    boolean silent = result.errorOutput().isBlank();
    String log = silent ? "" : folder.keep("logs", peer.name(), ".txt", result.errorOutput());
    List<PeerResult.Batch> batches = result.batches();
    List<Double> cpu =
        batches.stream().map(b -> CpuClock.ofPeer(b.wall(), b.cpu()) / b.calls()).toList();
    return new Timing(
        result.status(),
        result.message() + (silent || result.ok() ? "" : "; see " + log),
        result.path(),
        result.seconds(),
        Forks.median(cpu.stream().mapToDouble(Double::doubleValue)),
        new double[0],
        Measurement.ofPeer(
            batches.stream().map(PeerResult.Batch::calls).toList(),
            batches.stream().map(PeerResult.Batch::wallPerCall).toList(),
            cpu,
            log));
  }

  /** Hands over a job's timing. A time-out ends its sweep, and is the last of its fork. */
  private static void deliver(Job done, Timing timing, Deque<Job> left, Receiver receiver)
      throws IOException {
    left.remove(done);
    receiver.accept(done, timing);
    if (timing.status() == TrialStatus.TIMEOUT) {
      double loose = done.trial().tolerance().orElse(0);
      for (Job job : List.copyOf(left)) {
        if (job.task() == done.task() && job.trial().tolerance().orElse(loose) < loose) {
          left.remove(job);
          String why = "not tried, as the looser tolerance " + loose + " timed out";
          receiver.accept(job, Timing.failed(TrialStatus.SKIPPED, why));
        }
      }
    }
  }

  private static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }
}
