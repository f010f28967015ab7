package sparsebench.harness.internal.referee;

/**
 * The referee's view of one path point; all NaN if a coefficient is not finite.
 *
 * @param objective J at the returned coefficients, to about 12 digits or better
 * @param kkt the largest violation of an optimality condition, in the units of λ₁
 * @param gap a duality gap: an upper bound on J minus its minimum
 * @param relativeGap the gap over J, or over the rounding error of J(0) when J is below that
 */
public record Score(double objective, double kkt, double gap, double relativeGap) {
  static final Score NOT_FINITE = new Score(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
