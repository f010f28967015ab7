package sparsebench.harness.internal.peer;

import java.util.List;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.table.Spread;
import sparsebench.solvers.PathPoint;

/**
 * A peer's trial at one threshold.
 *
 * @param message one line on what went wrong, or empty
 * @param errorOutput the end of what the peer printed during the trial
 * @param path a point for each penalty, in the order given; empty unless the status is ok
 * @param batches the samples that count, or the one call of a peer that is behind; otherwise empty
 */
public record PeerResult(
    TrialStatus status,
    String message,
    String errorOutput,
    List<PathPoint> path,
    List<Batch> batches) {

  /** Some calls in a row, with their total wall and CPU seconds as the peer read them. */
  public record Batch(long calls, double wall, double cpu) {

    public double wallPerCall() {
      return wall / calls;
    }
  }

  public boolean ok() {
    return status == TrialStatus.OK;
  }

  /** The median wall time of one whole path, or NaN. */
  public double seconds() {
    return Spread.median(batches.stream().mapToDouble(Batch::wallPerCall).toArray());
  }
}
