package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.Work;

/** What a fork knows of a case. Wall times are not here: they come from JMH. */
record CaseReport(
    TrialStatus status, String message, String kernel, List<Sample> samples, List<Point> path)
    implements Serializable {

  static CaseReport failed(TrialStatus status, String message) {
    return new CaseReport(status, message, "", List.of(), List.of());
  }

  boolean isOk() {
    return status == TrialStatus.OK;
  }

  /**
   * A JMH iteration that counts. Its times are means over its solves.
   *
   * @param iteration the index among JMH's measurement iterations, from 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(int iteration, long solves, double cpuSeconds, long bytes, double[] pathSeconds)
      implements Serializable {}

  /** A path point, but for its objective and gap, which are the referee's to say. */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(
      double lambda1, int columns, int[] support, double[] values, Status status, long[] work)
      implements Serializable {

    static Point of(PathPoint point) {
      double[] beta = point.coefficients();
      int[] support = point.support();
      Work work = point.work();
      return new Point(
          point.lambda1(),
          beta.length,
          support,
          Arrays.stream(support).mapToDouble(j -> beta[j]).toArray(),
          point.status(),
          new long[] {
            work.iterations(), work.dotProducts(), work.multiplyAdds(), work.factorUpdates()
          });
    }

    PathPoint unpack() {
      Work counts = Work.of(work[0], work[1], work[2], work[3]);
      return PathPoint.of(
          lambda1, columns, support, values, Double.NaN, Double.NaN, status, counts);
    }
  }
}
