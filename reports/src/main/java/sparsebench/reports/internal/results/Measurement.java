package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The raw samples behind a trial's time, and where they came from. What is unknown is empty.
 *
 * @param solves the number of whole paths that each sample solved
 * @param seconds the wall time of one path in each sample
 * @param cpuSeconds the same in CPU time
 * @param jmh JMH's file, within the run's folder
 * @param first the index of the first sample in that file
 * @param log the file of what a peer printed, within the run's folder
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Measurement(
    List<Long> solves,
    List<Double> seconds,
    List<Double> cpuSeconds,
    String kernel,
    @Nullable Long allocatedBytes,
    String jmh,
    @Nullable Integer first,
    String log) {

  public static final Measurement NONE = ofPeer(List.of(), List.of(), List.of(), "");

  public static Measurement ofFile(String jmh) {
    return new Measurement(List.of(), List.of(), List.of(), "", null, jmh, null, "");
  }

  public static Measurement ofPeer(
      List<Long> solves, List<Double> seconds, List<Double> cpuSeconds, String log) {
    return new Measurement(solves, seconds, cpuSeconds, "", null, "", null, log);
  }
}
