package sparsebench.harness.internal.regress;

import java.io.Serializable;
import java.util.Map;
import sparsebench.reports.internal.results.TrialStatus;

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
    CRASHED,
    TIMED_OUT,
    UNTRIED,
    REFUSED
  }

  static final String NOT_UNDERSTOOD = "it takes no such loss, weights or sign constraint";

  /** A solver is then given up, as each further problem might wait out the limit again. */
  static final int MOST_TIMEOUTS = 2;

  static final Outcome AFTER_TIMEOUT = unsolved(State.UNTRIED, "not tried after a timeout");

  static Outcome solved(double gap, Map<Count, Long> counts) {
    return new Outcome(State.SOLVED, "", gap, counts);
  }

  static Outcome failed(String cause) {
    return unsolved(State.FAILED, cause);
  }

  static Outcome refused(String cause) {
    return unsolved(State.REFUSED, cause);
  }

  static Outcome unsolved(State state, String cause) {
    return new Outcome(state, cause, Double.NaN, Map.of());
  }

  /** Whether the machine, and not the code, may be the cause. */
  boolean isAccident() {
    return state == State.CRASHED || state == State.TIMED_OUT;
  }

  /** The verdict on a new side that ends so. One that is merely slow has given no wrong answer. */
  Verdict failure() {
    return state == State.TIMED_OUT || state == State.UNTRIED ? Verdict.TIMED_OUT : Verdict.WRONG;
  }

  /** The outcome of a trial that has failed with this status. */
  static Outcome failed(TrialStatus status, String cause) {
    boolean slow = status == TrialStatus.TIMEOUT || status == TrialStatus.SKIPPED;
    return unsolved(slow ? State.TIMED_OUT : State.FAILED, cause);
  }

  boolean isSolved() {
    return state == State.SOLVED;
  }
}
