package sparsebench.reports.internal.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a trial ended. docs/results.md says what each status means. */
public enum TrialStatus {
  OK,
  NOT_CONVERGED,
  TIMEOUT,
  SKIPPED,
  CRASHED,
  SHORT_PATH,
  NOT_FINITE,
  NO_REFERENCE,
  BEHIND,
  NOT_NEEDED;

  /** A trial that a race stopped, or did without, has not failed. */
  public boolean isFailure() {
    return this != OK && this != BEHIND && this != NOT_NEEDED;
  }

  /** Whether other trials decided it, and not its solver. */
  public boolean restsOnOthers() {
    return this == BEHIND || this == NOT_NEEDED;
  }

  /** As it is stored and shown, such as {@code not-converged}. */
  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
