package sparsebench.harness.internal.experiment;

/**
 * All that a unit's stored results depend on, besides its solvers. An update keeps them while this
 * stays the same, so it must not mention the experiment's other units.
 *
 * @param problem decides the data, the penalty and the path, and so the trials
 * @param tables what else decides the unit's table rows, and which of its trials are worth running
 * @param lambda1Fraction the share of λmax at which its path ends; NaN for a path of knots
 */
public record Definition(String problem, String tables, double lambda1Fraction) {
  public Definition withTables(String facts) {
    return new Definition(problem, facts, lambda1Fraction);
  }
}
