package sparsebench.reports.internal.claim;

import java.util.List;
import sparsebench.reports.internal.table.Spread;

/** What the results say of a claim. */
public enum ClaimVerdict {
  HOLDS("holds"),
  THEOREM("holds as a theorem"),
  DOES_NOT_HOLD("does not hold"),
  NOT_REPRODUCED("not reproduced by our implementations"),
  NOT_SETTLED("not settled at this scale");

  /** An interval from fewer measurements than this settles nothing, however narrow it is. */
  static final int FEWEST_SAMPLES = 3;

  private final String words;

  ClaimVerdict(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  /** Whether the whole interval is above {@code low} and at most {@code high}, or none of it is. */
  static ClaimVerdict within(Spread estimate, double low, double high) {
    if (estimate.count() < FEWEST_SAMPLES) {
      return NOT_SETTLED;
    }
    if (estimate.low() > low && estimate.high() <= high) {
      return HOLDS;
    }
    return estimate.high() <= low || estimate.low() > high ? DOES_NOT_HOLD : NOT_SETTLED;
  }

  static ClaimVerdict above(Spread estimate, double bound) {
    return within(estimate, bound, Double.POSITIVE_INFINITY);
  }

  /** The verdict on a claim that is made of every one of these parts. */
  static ClaimVerdict all(List<ClaimVerdict> parts) {
    if (parts.contains(DOES_NOT_HOLD)) {
      return DOES_NOT_HOLD;
    }
    return parts.isEmpty() || parts.contains(NOT_SETTLED) ? NOT_SETTLED : HOLDS;
  }
}
