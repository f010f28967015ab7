package sparsebench.reports.internal.claim;

import java.util.function.ToDoubleFunction;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/**
 * Time ratios that keep a rival's unfinished trials. Those are its slowest, so each counts with the
 * time that it was given, which is less than it needed.
 */
record RivalTimes(double timeLimit, ToDoubleFunction<TrialResult> clock) {
  static RivalTimes of(ExperimentResults experiment, ToDoubleFunction<TrialResult> clock) {
    return new RivalTimes(
        experiment.plan().settings().path("time_limit").asDouble(Double.NaN), clock);
  }

  /** The least time that the trial needed; NaN after a crash or the like, which tells nothing. */
  private double atLeast(TrialResult trial) {
    return switch (trial.status()) {
      case OK, NOT_CONVERGED -> clock.applyAsDouble(trial);
      case BEHIND -> trial.seconds();
      case TIMEOUT, SKIPPED -> timeLimit;
      default -> Double.NaN;
    };
  }

  boolean isUnfinished(TrialResult trial) {
    return !trial.ok() && atLeast(trial) > 0;
  }

  /** The rival's time over the exact solver's, on the problems that the exact solver finished. */
  Spread ratio(Table<TrialResult> rival, Table<TrialResult> exact) {
    return Spread.geometricMean(
        rival.ratiosTo(exact.where(TrialResult::ok), TrialResult::problem, this::atLeast));
  }

  /** Accounts for failures in a claim that the rival is slow, which a lower bound cannot refute. */
  Evidence qualify(Evidence finding, Table<TrialResult> rival, Table<TrialResult> exact) {
    Evidence checked = finding.needing(exact.and(rival.where(trial -> !isUnfinished(trial))));
    int unfinished = rival.where(this::isUnfinished).size();
    if (unfinished == 0) {
      return checked;
    }
    String why =
        "A rival did not finish "
            + Numbers.count(unfinished, "trial")
            + ". Those count with the time that they were given, which understates it.";
    return checked.verdict() == ClaimVerdict.DOES_NOT_HOLD
        ? checked.unsettled(why)
        : checked.note(why);
  }
}
