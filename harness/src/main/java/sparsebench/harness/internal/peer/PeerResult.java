package sparsebench.harness.internal.peer;

import java.util.List;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;

/**
 * A peer's trial at one threshold.
 *
 * @param message one line on what went wrong, or empty
 * @param errorOutput the end of what the peer printed during the trial
 * @param path a point for each penalty, in the order given; empty unless the status is ok
 * @param seconds the median wall time of one whole path, or NaN
 * @param cpuSeconds the same in CPU time
 */
public record PeerResult(
    TrialStatus status,
    String message,
    String errorOutput,
    List<PathPoint> path,
    double seconds,
    double cpuSeconds) {
  public boolean ok() {
    return status == TrialStatus.OK;
  }
}
