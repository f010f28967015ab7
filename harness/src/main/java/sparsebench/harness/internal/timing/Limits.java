package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.math.BigDecimal;

/**
 * How long a trial may take, in seconds.
 *
 * @param budget the time to spend measuring; a slower solve is measured once
 * @param limit the time after which one solve is given up
 */
public record Limits(double budget, double limit) implements Serializable {
  /** The most samples kept of one trial. */
  static final int SAMPLES = 5;

  String timeoutMessage() {
    String seconds = BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
    return "no answer within the time_limit of " + seconds + " s";
  }
}
