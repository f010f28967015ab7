package sparsebench.reports.internal.results;

/** How a trial or a whole unit ended. */
public sealed interface Result permits TrialResult, UnitResult {
  boolean ok();
}
