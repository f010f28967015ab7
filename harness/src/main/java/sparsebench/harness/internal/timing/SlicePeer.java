package sparsebench.harness.internal.timing;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.harness.internal.peer.PeerResult;
import sparsebench.harness.internal.peer.PeerSession;
import sparsebench.reports.internal.results.TrialStatus;

/** A new process of a peer, timed at its default settings through the adapter protocol. */
public final class SlicePeer implements SliceTimer {
  /** For a CPU clock that counts whole milliseconds, as R's does. */
  private static final double COARSE_CLOCK_SECONDS = 0.03;

  private final Peer peer;
  private final Map<String, PackedTask> tasks;
  private final Duration limit;
  private final Map<String, Double> quickest = new HashMap<>();
  private @Nullable PeerSession session;
  private String loaded = "";
  private boolean clockIsFine;

  /** The process runs on {@code core}. {@code limit} is the most time for a slice. */
  public SlicePeer(Peer peer, Map<String, PackedTask> tasks, Duration limit, int core) {
    this.peer = peer;
    this.tasks = tasks;
    this.limit = limit;
    peer.stop();
    // A process inherits the cores of the thread that starts it.
    Runnable start =
        () -> {
          Affinity.pinTo(core);
          peer.start();
        };
    CompletableFuture.runAsync(start, job -> new Thread(job).start()).join();
  }

  @Override
  public Slice time(String solver, String task, int solves) throws SolveFailure {
    if (session == null || !task.equals(loaded)) {
      PackedTask next = Objects.requireNonNull(tasks.get(task));
      session = peer.open(next.problem(), next.lambda1());
      loaded = task;
    }
    // The protocol repeats a call until the time has passed, so the last call need only begin.
    double seconds = (solves - 0.5) * quickest.getOrDefault(task, 0.0);
    PeerResult result =
        session.timeBatch(clockIsFine ? seconds : Math.max(seconds, COARSE_CLOCK_SECONDS), limit);
    if (!result.ok()) {
      throw new SolveFailure(result.message(), result.status() == TrialStatus.TIMEOUT);
    }
    PeerResult.Batch batch = result.batches().get(0);
    quickest.merge(task, batch.wallPerCall(), Math::min);
    clockIsFine |= Math.abs(Math.IEEEremainder(batch.cpu(), 1e-3)) > 1e-8;
    return Slice.ofPeer(batch.calls(), batch.wall(), CpuClock.ofPeer(batch.wall(), batch.cpu()));
  }

  @Override
  public void close() {
    peer.stop();
  }
}
