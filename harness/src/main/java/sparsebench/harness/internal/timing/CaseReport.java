package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.List;
import sparsebench.reports.internal.results.TrialStatus;

/** What a fork knows of a case. Wall times are not here: they come from JMH. */
record CaseReport(
    TrialStatus status, String message, String kernel, List<Sample> samples, List<PackedPoint> path)
    implements Serializable {

  static CaseReport failed(TrialStatus status, String message) {
    return new CaseReport(status, message, "", List.of(), List.of());
  }

  /**
   * A JMH iteration that counts. Its times are means over its solves.
   *
   * @param iteration the index among the fork's iterations, from 0
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(int iteration, long solves, double cpuSeconds, long bytes, double[] pathSeconds)
      implements Serializable {}
}
