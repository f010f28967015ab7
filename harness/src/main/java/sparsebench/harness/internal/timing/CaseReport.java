package sparsebench.harness.internal.timing;

import static sparsebench.reports.internal.table.Spread.median;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TrialStatus;

/** What a fork knows of a case. Wall times are not here: they come from JMH. */
record CaseReport(
    TrialStatus status, String message, String kernel, List<Sample> samples, List<PackedPoint> path)
    implements Serializable {

  static CaseReport failed(TrialStatus status, String message) {
    return new CaseReport(status, message, "", List.of(), List.of());
  }

  /** With JMH's seconds for one solve in each sample, and their place in its JSON. */
  Timing timing(List<Double> seconds, String json, int first) {
    int points = samples.stream().mapToInt(s -> s.pathSeconds().length).min().orElse(0);
    return new Timing(
        TrialStatus.OK,
        "",
        path.stream().map(PackedPoint::unpack).toList(),
        median(seconds.stream().mapToDouble(Double::doubleValue).toArray()),
        median(samples.stream().mapToDouble(Sample::cpuSeconds).toArray()),
        IntStream.range(0, points)
            .mapToDouble(
                k -> median(samples.stream().mapToDouble(s -> s.pathSeconds()[k]).toArray()))
            .toArray(),
        new Measurement(
            samples.stream().map(Sample::solves).toList(),
            seconds,
            samples.stream().map(Sample::cpuSeconds).toList(),
            kernel,
            samples.stream().mapToLong(Sample::bytes).min().orElseThrow(),
            json,
            first,
            ""));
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
