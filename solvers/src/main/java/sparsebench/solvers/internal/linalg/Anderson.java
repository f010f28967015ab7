package sparsebench.solvers.internal.linalg;

/** Anderson's (1965) acceleration of an iteration that converges linearly. */
public final class Anderson {
  private Anderson() {}

  /** The weights, summing to 1, of the shortest combination of the first {@code count} steps. */
  public static double[] weights(double[][] steps, int count) {
    CholeskyFactor factor = new CholeskyFactor();
    double[] weights = new double[count];
    for (int k = 0; k < count; k++) {
      Kernels.best().dots(steps, 0, k + 1, steps[k], steps[k].length, weights);
      factor.propose(weights, weights[k], 1, 0);
      factor.append();
    }
    factor.solve(0, weights);
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    for (int k = 0; k < count; k++) {
      weights[k] /= total;
    }
    return weights;
  }
}
