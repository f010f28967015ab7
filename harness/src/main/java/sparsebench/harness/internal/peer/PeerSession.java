package sparsebench.harness.internal.peer;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.peer.PeerResult.Batch;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;

/** Times one peer on one problem, a threshold at a time, in batches like JMH's iterations. */
public final class PeerSession implements AutoCloseable {
  /** R counts CPU time in milliseconds, so a shorter batch would be too coarse. */
  private static final double SHORTEST_BATCH_SECONDS = 0.04;

  /** A call this slow, and slower than the budget, is a sample by itself. */
  private static final double SLOW_CALL_SECONDS = 1;

  /** After a warm-up, so is one of this many budgets, unless it is too short to be steady. */
  private static final int SLOW_BUDGETS = 4;

  /**
   * The first use of a page of memory costs a fault, which later calls do not pay. A batch is
   * warm-up if the process grew faster than this, as it does over its first calls on a large
   * problem.
   */
  private static final double NEW_BYTES_A_SECOND = 1e7;

  /** Calls this slow, and slower than the budget, vary so little that fewer batches will do. */
  private static final double STEADY_CALL_SECONDS = 0.25;

  private static final int BATCHES = 5;
  private static final int STEADY_BATCHES = 3;
  private static final int MOST_DISCARDED = 10;

  /** A reply can be nearly this late: on a busy machine, or from a call that has to end a step. */
  private static final double LATE_SECONDS = 1;

  /** An idle process is not left holding a larger X, unless half of the memory is still free. */
  private static final long MOST_CELLS_KEPT = 8_000_000;

  private static final String LOADING = "loading the problem";
  private static final String SOLVING = "solving";

  private final Peer peer;
  private final Problem problem;
  private final ProblemFiles files;
  private final int penalties;
  private boolean loaded;
  private boolean repeatable;

  /** Stands for the other thresholds too, each of which would wait out the limit again. */
  private @Nullable PeerResult hungInLoading;

  private interface Calls {
    List<Batch> make(AdapterProcess server, String threshold) throws PeerFailure, FarBehind;
  }

  /** Ends a trial without its path, and leaves the process as it is. */
  private static final class FarBehind extends Exception {
    private static final long serialVersionUID = 1;

    private final double seconds;

    FarBehind(double seconds) {
      this.seconds = seconds;
    }
  }

  PeerSession(Peer peer, Problem problem, double[] lambda1) {
    this.peer = peer;
    this.problem = problem;
    this.penalties = lambda1.length;
    this.files = new ProblemFiles(problem, lambda1, peer.takesSparse());
  }

  /**
   * One trial. The peer's failure is a result, after which the next trial gets a new process.
   *
   * @param threshold nothing for the peer's default settings
   * @param budget about how long to spend on repeats
   * @param limit the most time for the trial's calls; loading the problem gets as much again
   */
  public PeerResult solve(OptionalDouble threshold, Duration budget, Duration limit) {
    return trial(threshold, limit, (server, setting) -> measure(server, setting, budget, limit));
  }

  /** One call with no warm-up or repeats, for when only the path matters. */
  public PeerResult solveOnce(OptionalDouble threshold, Duration limit) {
    return trial(
        threshold,
        limit,
        (server, setting) -> List.of(batch(server, time(setting, 0), after(limit))));
  }

  /**
   * The same in a race. A call that takes longer than allowed is {@code BEHIND}, with the time that
   * it had taken. Starting and loading do not count towards that.
   */
  public PeerResult solveOnce(OptionalDouble threshold, Duration limit, double allowedSeconds) {
    return trial(
        threshold,
        limit,
        (server, setting) -> List.of(race(server, time(setting, 0), allowedSeconds, limit)));
  }

  /**
   * The same for a peer that hands over its iterates. Its run goes on to so many iterations, and
   * the time is that of the whole run so far.
   */
  public PeerResult advance(OptionalDouble count, Duration limit, double allowedSeconds) {
    return trial(
        count,
        limit,
        (server, setting) -> List.of(race(server, "advance " + setting, allowedSeconds, limit)));
  }

  /** One batch at the default settings, of at least so many seconds. It fetches no path. */
  public PeerResult timeBatch(double seconds, Duration limit) {
    Calls once = (server, setting) -> List.of(batch(server, time(setting, seconds), after(limit)));
    return trial(OptionalDouble.empty(), limit, once, false);
  }

  /**
   * Asks a built-in adapter to choose no option by the clock, as rough answers differ with them.
   */
  public PeerSession repeatable() {
    repeatable = true;
    return this;
  }

  /**
   * The time until each penalty was solved in the last trial, which only quadrupen's adapter gives.
   */
  public double[] pathSeconds() throws IOException {
    try (InputStream times = Files.newInputStream(peer.server().folder().resolve("times.bin"))) {
      return Doubles.read(times, penalties);
    } catch (PeerFailure e) {
      throw new IOException(peer.name() + " ended after its answer: " + e.reason(), e);
    }
  }

  /** Whether the peer's process has this problem. */
  public boolean isLoaded() {
    return loaded;
  }

  private PeerResult trial(OptionalDouble threshold, Duration limit, Calls calls) {
    return trial(threshold, limit, calls, true);
  }

  private PeerResult trial(
      OptionalDouble threshold, Duration limit, Calls calls, boolean withPath) {
    if (hungInLoading != null) {
      return hungInLoading;
    }
    String step = "starting";
    try {
      AdapterProcess server = peer.server();
      step = LOADING;
      if (!loaded) {
        files.write(server.folder(), repeatable);
        server.send("load");
        server.expectDone(after(limit));
        loaded = true;
      }
      step = SOLVING;
      List<Batch> batches = calls.make(server, peer.word(threshold));
      if (!withPath) {
        return new PeerResult(TrialStatus.OK, "", peer.takeOutput(), List.of(), batches);
      }
      step = "writing its answer";
      files.deletePath(server.folder());
      server.send("path");
      server.expectDone(after(limit));
      List<PathPoint> path = files.readPath(server.folder());
      return new PeerResult(TrialStatus.OK, "", peer.takeOutput(), path, batches);
    } catch (FarBehind e) {
      List<Batch> call = List.of(new Batch(1, e.seconds, Double.NaN));
      return new PeerResult(TrialStatus.BEHIND, "", peer.takeOutput(), List.of(), call);
    } catch (PeerFailure e) {
      String output = peer.takeOutput();
      stop();
      if (e.status() != TrialStatus.TIMEOUT || step.equals(SOLVING)) {
        return new PeerResult(e.status(), e.reason(), output, List.of(), List.of());
      }
      // Claims read a timeout as a slow solve, which a hang in another step is not.
      String why = e.reason() + " while " + step;
      PeerResult hung = new PeerResult(TrialStatus.CRASHED, why, output, List.of(), List.of());
      hungInLoading = step.equals(LOADING) ? hung : null;
      return hung;
    } catch (IOException e) {
      stop();
      throw new UncheckedIOException("cannot exchange files with " + peer.name() + ": " + e, e);
    }
  }

  private Batch race(AdapterProcess server, String solve, double allowed, Duration limit)
      throws PeerFailure, FarBehind {
    // A kill costs a restart, so it is worth waiting that long for the call to end by itself.
    double wait = Math.max(allowed + LATE_SECONDS, peer.startSeconds());
    double most = limit.toNanos() / 1e9;
    String request = peer.takesCutoff() && allowed < most ? solve + " " + allowed : solve;
    long deadline = System.nanoTime() + (long) (1e9 * Math.min(wait, most));
    Batch call;
    try {
      call = batch(server, request, deadline);
    } catch (PeerFailure e) {
      double waited = Math.min(wait, most);
      if (e.status() != TrialStatus.TIMEOUT || waited < allowed) {
        throw e;
      }
      stop();
      throw new FarBehind(waited);
    }
    if (call.wallPerCall() > allowed) {
      throw new FarBehind(call.wallPerCall());
    }
    return call;
  }

  private static List<Batch> measure(
      AdapterProcess server, String threshold, Duration time, Duration limit) throws PeerFailure {
    double budget = time.toNanos() / 1e9;
    long deadline = after(limit);
    double seconds = Math.max(budget / BATCHES, SHORTEST_BATCH_SECONDS);
    double slowWhenWarm =
        Math.min(SLOW_CALL_SECONDS, Math.max(STEADY_CALL_SECONDS, SLOW_BUDGETS * budget));
    List<Batch> kept = new ArrayList<>();
    int discarded = 0;
    while (true) {
      boolean first = discarded == 0 && kept.isEmpty();
      long memory = server.peakMemoryBytes();
      Batch batch =
          batch(server, time(threshold, first ? SHORTEST_BATCH_SECONDS : seconds), deadline);
      boolean grew = server.peakMemoryBytes() - memory > NEW_BYTES_A_SECOND * batch.wall();
      boolean slow =
          kept.isEmpty()
              && batch.wallPerCall() > Math.max(budget, first ? SLOW_CALL_SECONDS : slowWhenWarm);
      if (slow && !(first && grew)) {
        return List.of(batch);
      } else if (first || (grew && discarded < MOST_DISCARDED)) {
        discarded++;
      } else {
        kept.add(batch);
      }
      // Repeats must not turn a solve that met the limit into a time-out.
      boolean late = (deadline - System.nanoTime()) / 1e9 < 2 * (seconds + batch.wallPerCall());
      boolean steady = batch.wallPerCall() > Math.max(budget, STEADY_CALL_SECONDS);
      if (late || kept.size() >= (steady ? STEADY_BATCHES : BATCHES)) {
        return kept.isEmpty() ? List.of(batch) : kept;
      }
    }
  }

  private static String time(String threshold, double seconds) {
    return "time " + threshold + " " + seconds;
  }

  private static Batch batch(AdapterProcess server, String request, long deadline)
      throws PeerFailure {
    server.send(request);
    String reply = server.reply(deadline);
    PeerFailure failure =
        PeerFailure.crashed("it replied '" + reply + "' and not 'done CALLS WALL CPU'");
    String[] words = reply.split("\\s+", -1);
    if (words.length == 4 && words[0].equals("done")) {
      try {
        double calls = Double.parseDouble(words[1]);
        double wall = Double.parseDouble(words[2]);
        double cpu = Double.parseDouble(words[3]);
        if (calls >= 1 && wall > 0 && cpu >= 0 && Double.isFinite(calls + wall + cpu)) {
          return new Batch(Math.round(calls), wall, cpu);
        }
      } catch (NumberFormatException e) {
        failure.initCause(e);
      }
    }
    throw failure;
  }

  private static long after(Duration limit) {
    return System.nanoTime() + limit.toNanos();
  }

  private void stop() {
    peer.stop();
    loaded = false;
  }

  @Override
  public void close() {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cells =
        problem
            .sparseColumns()
            .filter(x -> peer.takesSparse())
            .map(x -> (long) x.values().length)
            .orElse((long) problem.columnCount() * problem.response().length);
    if (cells > MOST_CELLS_KEPT && system.getFreeMemorySize() < system.getTotalMemorySize() / 2) {
      stop();
    }
  }
}
