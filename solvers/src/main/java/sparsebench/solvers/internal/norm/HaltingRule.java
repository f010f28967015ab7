package sparsebench.solvers.internal.norm;

/**
 * The optimality conditions at one penalty, and by how much a column may miss them.
 *
 * @param absolute the paper's τ
 * @param relative an allowance as a share of the column's penalty, which bounds the relative gap
 * @param noise the rounding error in the gradient of a column of unit length
 */
public record HaltingRule(double lambda, double absolute, double relative, double noise) {
  /** A recomputed gradient differs from the solver's own by more than one rounding. */
  private static final double RECHECK_MARGIN = 64;

  /** A penalty must be this many roundings for Fenchel's bound to be of use on its column. */
  private static final double LEAST_PENALTY = 1e4;

  /** A rule that only tells which columns are free: those whose penalty per length is this low. */
  public static HaltingRule freeBelow(double lambda, double penalty) {
    return new HaltingRule(lambda, 0, 0, penalty / LEAST_PENALTY);
  }

  public double slack(Columns columns, int position) {
    return absolute
        + relative * lambda * columns.weight[position]
        + noise * columns.length[position];
  }

  /** Whether the column's penalty is zero, or too small to tell from rounding. */
  public boolean isUnpenalized(Columns columns, int position) {
    return lambda * columns.weight[position] <= LEAST_PENALTY * noise * columns.length[position];
  }

  public HaltingRule forRechecking() {
    return withNoise(RECHECK_MARGIN * noise);
  }

  public HaltingRule withNoise(double value) {
    return new HaltingRule(lambda, absolute, relative, value);
  }
}
