package sparsebench.reports.internal.results;

/** How a trial or a whole unit ended, or that its stored ending no longer counts. */
public sealed interface Result permits TrialResult, UnitResult, Withdrawal {
  boolean ok();
}
