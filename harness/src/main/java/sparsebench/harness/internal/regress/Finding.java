package sparsebench.harness.internal.regress;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A row of the gate's table.
 *
 * @param gaps the old and the new gap
 * @param work the largest change in a count
 * @param detail what a developer needs to know beyond the verdict; may be empty
 */
public record Finding(
    String name,
    Verdict verdict,
    String gaps,
    String work,
    Optional<TimeRatio> time,
    String detail) {

  static Finding of(String name, Verdict verdict, String detail) {
    return new Finding(name, verdict, "", "", Optional.empty(), detail);
  }

  /** How many have each verdict, worst first. */
  static String tally(List<Finding> findings) {
    return findings.stream()
        .collect(Collectors.groupingBy(Finding::verdict, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(entry -> entry.getValue() + " " + entry.getKey().label())
        .collect(Collectors.joining(", "));
  }

  /** The one with the worse verdict; this one if they are level. */
  Finding worse(Finding other) {
    return other.verdict.compareTo(verdict) < 0 ? other : this;
  }

  /** Whether both sides gave a good answer, so that their times can be compared. */
  boolean isWorthTiming() {
    return verdict == Verdict.SAME || verdict == Verdict.MORE_WORK;
  }

  /**
   * With the time of this very benchmark. A faster method may take more steps, so more work is only
   * a note where the whole interval shows that it is not slower.
   */
  Finding withOwnTime(TimeRatio ratio, double threshold) {
    if (verdict != Verdict.MORE_WORK || ratio.high() > 1 + threshold) {
      return withTime(ratio);
    }
    return new Finding(name, ratio.verdict(), gaps, work, Optional.of(ratio), detail)
        .withNote("more work, but not slower");
  }

  /** A regression that is found already stands, whatever the time. */
  Finding withTime(TimeRatio ratio) {
    Verdict overall = verdict.isRegression() ? verdict : ratio.verdict();
    return new Finding(name, overall, gaps, work, Optional.of(ratio), detail);
  }

  Finding withNote(String note) {
    return new Finding(
        name, verdict, gaps, work, time, detail.isEmpty() ? note : detail + "; " + note);
  }

  Finding withPlace(String place) {
    return new Finding(name, verdict, gaps, work, time, detail.isEmpty() ? "" : place + detail);
  }
}
