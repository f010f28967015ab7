package sparsebench.harness.internal.kinds;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.reports.internal.table.Numbers;

/**
 * When a solver is so far behind the exact one that it is stopped.
 *
 * @param ratio as a multiple of the exact solver's time
 * @param seconds or else after this long
 */
record StopRule(double ratio, double seconds) {
  static final StopRule USUAL = new StopRule(50, Double.POSITIVE_INFINITY);

  /** This rule, with whatever the keys change. */
  StopRule with(Keys keys) {
    double newRatio = keys.has("stop_ratio") ? keys.number("stop_ratio", Range.POSITIVE) : ratio;
    if (newRatio < 1) {
      throw keys.mistake("stop_ratio", "must be at least 1, not " + newRatio);
    }
    return new StopRule(
        newRatio, keys.has("stop_seconds") ? keys.number("stop_seconds", Range.POSITIVE) : seconds);
  }

  /** A peer gets the exact solver's time at least, so that a loss is always measured. */
  double cutoff(Standings standings) {
    double ours = standings.ourSeconds();
    return Double.isNaN(ours) ? seconds : Math.max(ours, Math.min(ratio * ours, seconds));
  }

  /** As in "a path takes ...". */
  String describe() {
    return Stream.of(
            Double.isFinite(ratio)
                ? Numbers.brief(ratio) + " times as long as " + Exact.NAME + "'s"
                : "",
            Double.isFinite(seconds) ? Numbers.brief(seconds) + " s" : "")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", or "));
  }
}
