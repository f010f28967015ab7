package sparsebench.harness.internal.referee;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;

/** Σ|β_j| + c·Σ|β_j − β_{j−1}|. */
record Fused(double coupling) implements Norm {
  @Override
  public double value(double[] beta) {
    Sum sum = Sum.of(Math.abs(beta[0]));
    for (int j = 1; j < beta.length; j++) {
      sum.add(Math.abs(beta[j])).addProduct(coupling, Math.abs(beta[j] - beta[j - 1]));
    }
    return sum.getAsDouble();
  }

  /**
   * The vertices of the unit ball are constant on one run of neighbours, so this is the best ratio
   * of a run's sum to its norm. Dinkelbach's iteration finds it in a few linear passes.
   */
  @Override
  public double dual(double[] g) {
    double[] negated = Arrays.stream(g).map(value -> -value).toArray();
    double ratio = 0;
    while (true) {
      double next = Math.max(ratioOfBestRun(g, ratio), ratioOfBestRun(negated, ratio));
      if (!(next > ratio)) {
        return ratio;
      }
      ratio = next;
    }
  }

  /** Sum over norm, for the run whose sum most exceeds {@code price} times its norm. */
  private double ratioOfBestRun(double[] g, double price) {
    double bestProfit = Double.NEGATIVE_INFINITY;
    double bestRatio = 0;
    double gain = 0;
    double cost = 0;
    for (int j = 0; j < g.length; j++) {
      if (j > 0 && gain - price * cost < -price * coupling) {
        gain = 0;
        cost = coupling;
      }
      gain += g[j];
      cost += 1;
      double closedCost = j + 1 < g.length ? cost + coupling : cost;
      if (gain - price * closedCost > bestProfit) {
        bestProfit = gain - price * closedCost;
        bestRatio = gain / closedCost;
      }
    }
    return bestRatio;
  }
}
