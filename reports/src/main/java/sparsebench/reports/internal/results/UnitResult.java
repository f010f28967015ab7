package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonProperty;

/** How the work on one problem ended, with the cause if it {@code FAILED}. */
public record UnitResult(Ending status, String message) implements Result {
  /** {@code INCOMPLETE} if a trial failed; {@code FAILED} if the untimed work did. */
  public enum Ending {
    @JsonProperty("ok")
    OK,
    @JsonProperty("incomplete")
    INCOMPLETE,
    @JsonProperty("failed")
    FAILED
  }

  @Override
  public boolean ok() {
    return status == Ending.OK;
  }
}
