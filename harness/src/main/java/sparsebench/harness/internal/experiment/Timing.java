package sparsebench.harness.internal.experiment;

import java.util.List;
import sparsebench.solvers.PathPoint;

/**
 * What came of a trial.
 *
 * @param status {@link #OK}, or why not
 * @param seconds the median for one whole path, or NaN
 * @param pathSeconds the time until each penalty was solved; empty but under the paper's rules
 * @param provenance how it was measured: the kernel, the samples and JMH's file
 */
@SuppressWarnings("ArrayRecordComponent")
public record Timing(
    String status,
    String message,
    List<PathPoint> path,
    double seconds,
    double cpuSeconds,
    double[] pathSeconds,
    Row provenance) {
  public static final String OK = "ok";

  /** A trial that gave neither a path nor a time. */
  public static Timing failed(String status, String message) {
    return new Timing(
        status, message, List.of(), Double.NaN, Double.NaN, new double[0], Row.empty());
  }
}
