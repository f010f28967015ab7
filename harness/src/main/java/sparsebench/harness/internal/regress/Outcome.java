package sparsebench.harness.internal.regress;

import java.io.Serializable;
import java.util.Map;

/**
 * How one side did on one benchmark, time aside.
 *
 * @param cause why it is not solved
 * @param gap the referee's largest relative duality gap on the path; NaN if unknown
 * @param counts those that are known
 */
record Outcome(State state, String cause, double gap, Map<Count, Long> counts)
    implements Serializable {
  enum State {
    SOLVED,
    FAILED,
    REFUSED
  }

  static final String NOT_UNDERSTOOD = "it takes no such loss, weights or sign constraint";

  /** Each further problem would wait out the limit again. */
  static final Outcome AFTER_TIMEOUT = failed("not tried after a timeout");

  static Outcome solved(double gap, Map<Count, Long> counts) {
    return new Outcome(State.SOLVED, "", gap, counts);
  }

  static Outcome failed(String cause) {
    return new Outcome(State.FAILED, cause, Double.NaN, Map.of());
  }

  static Outcome refused(String cause) {
    return new Outcome(State.REFUSED, cause, Double.NaN, Map.of());
  }

  boolean isSolved() {
    return state == State.SOLVED;
  }
}
