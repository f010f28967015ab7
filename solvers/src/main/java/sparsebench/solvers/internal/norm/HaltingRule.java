package sparsebench.solvers.internal.norm;

/**
 * The optimality conditions at one penalty, and by how much a column may miss them.
 *
 * @param absolute the paper's τ
 * @param relative an allowance as a share of the column's penalty, which bounds the relative gap
 * @param noise the rounding error in the gradient of a column of unit length
 */
public record HaltingRule(double lambda, double absolute, double relative, double noise) {
  public double slack(Columns columns, int position) {
    return absolute
        + relative * lambda * columns.weight[position]
        + noise * columns.length[position];
  }

  public HaltingRule withNoise(double value) {
    return new HaltingRule(lambda, absolute, relative, value);
  }
}
