package sparsebench.harness.internal.timing;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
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
import sparsebench.reports.internal.table.Spread;

/** Times solvers on a few tasks: Java ones in JMH forks, peers in their own processes. */
public final class Stopwatch implements AutoCloseable {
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
  private final Function<Job, Cutoff> cutoffs;
  private final Receiver receiver;
  private final Map<String, Deque<Job>> pending = new HashMap<>();
  private final Map<String, Fork> running = new HashMap<>();
  private boolean tasksWritten;

  /**
   * Starts nothing yet.
   *
   * @param jobs in the order of their tasks
   * @param cutoffs is asked about a job once the task's earlier jobs have been received
   */
  public Stopwatch(
      Experiment experiment,
      List<Task> tasks,
      List<Job> jobs,
      Forks forks,
      RunFolder folder,
      Function<Job, Cutoff> cutoffs,
      Receiver receiver) {
    this.experiment = experiment;
    this.tasks = tasks;
    this.forks = forks;
    this.folder = folder;
    this.cutoffs = cutoffs;
    this.receiver = receiver;
    for (Job job : jobs) {
      pending.computeIfAbsent(job.trial().solver(), name -> new ArrayDeque<>()).add(job);
    }
  }

  /**
   * Gives every job of one solver, up to those of {@code lastTask}, a timing, if only one that says
   * why it failed. The solver's fork waits for its later jobs.
   */
  public void time(String solver, int lastTask) throws IOException {
    Deque<Job> left = pending.getOrDefault(solver, new ArrayDeque<>());
    while (!left.isEmpty() && left.element().task() <= lastTask) {
      Cutoff cutoff = cutoffs.apply(left.element());
      if (experiment.roster().contender(solver) instanceof Peer peer) {
        timeNextTask(peer, left);
      } else if (cutoff.settled().isPresent()) {
        deliver(cutoff.settled().get(), left);
      } else {
        timeInFork(solver, left, lastTask, cutoff);
      }
    }
  }

  /** Jobs without a cutoff go together, so that no scoring comes between their samples. */
  private void timeInFork(String solver, Deque<Job> left, int lastTask, Cutoff cutoff)
      throws IOException {
    double limit = seconds(experiment.timeLimit());
    double wait = Math.min(limit, Math.max(SHORTEST_FORK_WAIT, cutoff.firstCallSeconds()));
    Stream<Job> jobs =
        cutoff.isNone()
            ? left.stream().takeWhile(job -> job.task() <= lastTask && cutoffs.apply(job).isNone())
            : Stream.of(left.element());
    Fork fork = running.get(solver);
    if (fork == null || !fork.isAlive()) {
      if (fork != null) {
        fork.close();
      }
      fork = forks.start(plan(solver, left, wait));
      running.put(solver, fork);
    }
    for (Timing timing : fork.time(cases(jobs), wait)) {
      deliver(stoppedAt(wait, cutoff, timing), left);
    }
  }

  /** A solver that is given up past its cutoff is behind, which is no failure. */
  private static Timing stoppedAt(double wait, Cutoff cutoff, Timing timing) {
    return timing.status() == TrialStatus.TIMEOUT && cutoff.seconds() <= wait
        ? Timing.behind(wait)
        : timing;
  }

  private ForkPlan plan(String solver, Collection<Job> jobs, double limit) throws IOException {
    Path tasksFile = folder.scratch().resolve("tasks");
    if (!tasksWritten) {
      SerializedFile.write(
          tasksFile, tasks.stream().map(PackedTask::of).toArray(PackedTask[]::new));
      tasksWritten = true;
    }
    return new ForkPlan(
        build(),
        solver,
        tasksFile.toString(),
        cases(jobs.stream()),
        new ForkPlan.Seconds(ForkPlan.WARM_UP_SECONDS, seconds(experiment.timeBudget()), limit));
  }

  private static List<ForkPlan.Case> cases(Stream<Job> jobs) {
    return jobs.map(
            job -> new ForkPlan.Case(job.task(), job.trial().tolerance().orElse(Double.NaN)))
        .toList();
  }

  private void timeNextTask(Peer peer, Deque<Job> left) throws IOException {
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
        if (tasks.get(task).paperRules() && timing.status() == TrialStatus.OK) {
          timing = timing.withPathSeconds(session.pathSeconds());
        }
        deliver(stoppedAt(seconds(experiment.timeLimit()), cutoff, timing), left);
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
        Spread.median(cpu.stream().mapToDouble(Double::doubleValue).toArray()),
        new double[0],
        Measurement.ofPeer(
            batches.stream().map(PeerResult.Batch::calls).toList(),
            batches.stream().map(PeerResult.Batch::wallPerCall).toList(),
            cpu,
            log));
  }

  /** Hands over the next job's timing. A time-out ends its sweep, and is the last of its fork. */
  private void deliver(Timing timing, Deque<Job> left) throws IOException {
    Job done = left.remove();
    boolean cold =
        timing.status() == TrialStatus.OK
            && timing.seconds() < cutoffs.apply(done).newProcessUnder();
    receiver.accept(done, cold ? timing.withFirstCall(firstCall(done)) : timing);
    if (timing.status() == TrialStatus.TIMEOUT) {
      double loose = done.trial().tolerance().orElse(Double.NaN);
      for (Job job : List.copyOf(left)) {
        if (job.task() == done.task() && job.trial().isTighterThan(loose)) {
          left.remove(job);
          String why = "not tried, as the looser tolerance " + loose + " timed out";
          receiver.accept(job, Timing.failed(TrialStatus.SKIPPED, why));
        }
      }
    }
  }

  private double firstCall(Job job) throws IOException {
    String solver = job.trial().solver();
    Task task = tasks.get(job.task());
    return experiment.roster().contender(solver) instanceof Peer peer
        ? FirstCall.of(peer, task, experiment.timeLimit())
        : FirstCall.of(build(), solver, task, experiment.timeLimit(), folder.scratch());
  }

  private Build build() {
    return Build.running().withPlugins(experiment.roster().plugins());
  }

  private static double seconds(Duration duration) {
    return duration.toNanos() / 1e9;
  }

  @Override
  public void close() throws IOException {
    for (Fork fork : running.values()) {
      fork.close();
    }
  }
}
