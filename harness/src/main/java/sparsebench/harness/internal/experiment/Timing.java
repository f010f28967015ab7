package sparsebench.harness.internal.experiment;

import java.util.List;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;

/**
 * What came of a trial.
 *
 * @param seconds the median for one whole path, or NaN
 * @param pathSeconds the time until each penalty was solved; empty but under the paper's rules
 */
@SuppressWarnings("ArrayRecordComponent")
public record Timing(
    TrialStatus status,
    String message,
    List<PathPoint> path,
    double seconds,
    double cpuSeconds,
    double[] pathSeconds,
    Measurement measurement,
    double firstCallSeconds) {
  /** A trial without a first call in a new process. */
  public Timing(
      TrialStatus status,
      String message,
      List<PathPoint> path,
      double seconds,
      double cpuSeconds,
      double[] pathSeconds,
      Measurement measurement) {
    this(status, message, path, seconds, cpuSeconds, pathSeconds, measurement, Double.NaN);
  }

  public Timing withFirstCall(double itsSeconds) {
    return new Timing(
        status, message, path, seconds, cpuSeconds, pathSeconds, measurement, itsSeconds);
  }

  public Timing withPathSeconds(double[] cumulative) {
    return new Timing(
        status, message, path, seconds, cpuSeconds, cumulative, measurement, firstCallSeconds);
  }

  /** A trial that gave neither a path nor a time. */
  public static Timing failed(TrialStatus status, String message) {
    return withoutPath(status, message, Double.NaN);
  }

  public static Timing withoutPath(TrialStatus status, String message, double seconds) {
    return new Timing(
        status, message, List.of(), seconds, Double.NaN, new double[0], Measurement.NONE);
  }

  /** A trial that was given up after its first call had taken so long. */
  public static Timing behind(double firstCallSeconds) {
    String message = "stopped, as it was far behind; its time is a lower bound";
    return withoutPath(TrialStatus.BEHIND, message, Cutoff.leastSeconds(firstCallSeconds));
  }
}
