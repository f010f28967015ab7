package sparsebench.harness.internal.kinds;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sparsebench.reports.internal.results.TrialResult;

/** An accuracy at which {@link Field} compares solvers. Both limits are relative. */
record Goal(double excess, double gap) {
  static final Goal SMALL_GAP = new Goal(Double.POSITIVE_INFINITY, 1e-8);

  static final List<Goal> EXCESSES =
      TrialResult.EXCESSES.stream()
          .map(excess -> new Goal(excess, Double.POSITIVE_INFINITY))
          .toList();

  boolean isMetBy(double itsExcess, double itsGap) {
    return itsExcess <= excess && itsGap <= gap;
  }

  boolean isMetBy(TrialResult trial) {
    return trial.ok() && isMetBy(trial.excess(), trial.gap());
  }

  /**
   * Among one peer's trials, the quickest that meets the goal. If its sweep ran out of time first,
   * it is the slowest instead, which does not meet the goal and whose time is a lower bound.
   */
  Optional<TrialResult> arrival(List<TrialResult> own) {
    Comparator<TrialResult> byTime = Comparator.comparing(TrialResult::seconds);
    Optional<TrialResult> quickest = own.stream().filter(this::isMetBy).min(byTime);
    if (quickest.isPresent()) {
      return quickest;
    }
    // A stop means nothing if a tighter threshold was then seen to fall short.
    boolean stopped =
        own.stream()
            .filter(trial -> trial.behind() || trial.message().equals(TrialResult.OUT_OF_TIME))
            .anyMatch(
                stop -> own.stream().noneMatch(other -> other.ok() && isTighter(other, stop)));
    return stopped
        ? own.stream().filter(trial -> trial.ok() || trial.behind()).max(byTime)
        : Optional.empty();
  }

  private static boolean isTighter(TrialResult one, TrialResult other) {
    return (one.countsIterations() || other.countsIterations())
        ? one.tolerance() > other.tolerance()
        : one.tolerance() < other.tolerance();
  }
}
