package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Says in the journal that the earlier lines of a trial, or of a problem's end, no longer count.
 */
public record Withdrawal(Cause withdrawn) implements Result {
  /** What is {@code OUTDATED} counts again if the change is undone. A {@code RERUN} is final. */
  public enum Cause {
    @JsonProperty("outdated")
    OUTDATED,
    @JsonProperty("rerun")
    RERUN
  }

  @Override
  public boolean ok() {
    return false;
  }
}
