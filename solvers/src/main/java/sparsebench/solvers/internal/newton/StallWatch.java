package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * Tells when rounding has stopped a method: J no longer falls measurably, nor does the violation.
 */
final class StallWatch {
  private double lowest = Double.POSITIVE_INFINITY;
  private int idleSteps;

  /** Notes the violation after a step that lowered J by about {@code gain}. */
  void note(double violation, double gain, Iterate iterate, HaltingRule rule) {
    if (violation < lowest / 2 || gain > rule.noise() * iterate.mass()) {
      lowest = violation;
      idleSteps = 0;
    } else {
      idleSteps++;
    }
  }

  int idleSteps() {
    return idleSteps;
  }
}
