package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsebench.solvers.Penalty;

/**
 * Σ w_j·β_j under the constraint β ≥ 0, for judging one point. The dual ball is g ≤ w, so a column
 * may be pulled downwards however hard. One with no weight is refitted only if the optimum may use
 * it.
 */
final class OneSidedL1 implements Norm {
  private final double[] weights;
  private final int[] refitted;

  /** The weights are multiplied by λ₁ here, so the point is judged at a penalty of 1. */
  OneSidedL1(Penalty penalty, double lambda1, IntPredicate mayBeUsed, int columns) {
    Optional<double[]> given = penalty.weights();
    weights = new double[columns];
    Arrays.setAll(weights, j -> lambda1 * (given.isPresent() ? given.get()[j] : 1));
    refitted =
        IntStream.range(0, columns).filter(j -> weights[j] == 0 && mayBeUsed.test(j)).toArray();
  }

  @Override
  public double value(double[] beta) {
    return Arrays.stream(beta).anyMatch(value -> value < 0)
        ? Double.POSITIVE_INFINITY
        : SmoothPart.dot(beta, weights);
  }

  @Override
  public double dual(double[] g) {
    return IntStream.range(0, g.length)
        .filter(j -> g[j] > 0)
        .mapToDouble(j -> g[j] / weights[j])
        .reduce(0, Math::max);
  }

  @Override
  public double dual(double[] g, double[] errors) {
    return dual(IntStream.range(0, g.length).mapToDouble(j -> g[j] + errors[j]).toArray());
  }

  @Override
  public int[] unpenalized() {
    return refitted;
  }

  @Override
  public double kkt(double[] beta, double[] g, double lambda1) {
    return IntStream.range(0, g.length)
        .mapToDouble(j -> beta[j] == 0 ? g[j] - weights[j] : Math.abs(g[j] - weights[j]))
        .reduce(0, Math::max);
  }

  @Override
  public Optional<double[]> correlationOnSupport(double[] beta, double lambda1) {
    return Optional.of(weights.clone());
  }

  @Override
  public double[] dualPoint(double[] beta, double[] g, double lambda1, double lambda2) {
    return IntStream.range(0, g.length)
        .mapToDouble(j -> Math.min(weights[j], g[j] + lambda2 * beta[j]))
        .toArray();
  }
}
