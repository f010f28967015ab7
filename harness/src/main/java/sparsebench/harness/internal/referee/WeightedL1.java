package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import sparsebench.solvers.Penalty;

/** Σ w_j|β_j|, whose dual ball is a box. */
final class WeightedL1 implements Norm {
  private final double[] weights;

  WeightedL1(Penalty penalty, int columns) {
    weights =
        penalty.weights().orElseGet(() -> DoubleStream.generate(() -> 1).limit(columns).toArray());
  }

  @Override
  public double value(double[] beta) {
    Sum sum = Sum.create();
    for (int j = 0; j < beta.length; j++) {
      if (beta[j] != 0) {
        sum.addProduct(weights[j], Math.abs(beta[j]));
      }
    }
    return sum.getAsDouble();
  }

  @Override
  public double dual(double[] g) {
    double largest = 0;
    for (int j = 0; j < g.length; j++) {
      if (weights[j] > 0 && Math.abs(g[j]) > largest * weights[j]) {
        largest = Math.abs(g[j]) / weights[j];
      }
    }
    return largest;
  }

  @Override
  public int[] unpenalized() {
    return IntStream.range(0, weights.length).filter(j -> weights[j] == 0).toArray();
  }

  /** The paper's halting rule, column by column. */
  @Override
  public double kkt(double[] beta, double[] g, double lambda1) {
    double worst = 0;
    for (int j = 0; j < g.length; j++) {
      double bound = lambda1 * weights[j];
      double violation =
          beta[j] == 0 ? Math.abs(g[j]) - bound : Math.abs(g[j] - Math.copySign(bound, beta[j]));
      if (violation > worst) {
        worst = violation;
      }
    }
    return worst;
  }

  @Override
  public Optional<double[]> correlationOnSupport(double[] beta, double lambda1) {
    double[] g = new double[beta.length];
    Arrays.setAll(g, j -> lambda1 * weights[j] * Math.signum(beta[j]));
    return Optional.of(g);
  }

  /** The best such point: Xᵀr clipped to the box. */
  @Override
  public double[] dualPoint(double[] beta, double[] g, double lambda1, double lambda2) {
    double[] point = new double[g.length];
    for (int j = 0; j < g.length; j++) {
      double bound = lambda1 * weights[j];
      point[j] = Math.max(-bound, Math.min(bound, g[j] + lambda2 * beta[j]));
    }
    return point;
  }
}
