package sparsebench.harness.internal.referee;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;

/** An ordered ℓ1 norm: a magnitude that is above k others has the weight 1 + c·k. */
record Oscar(double coupling) implements Norm {
  @Override
  public double value(double[] beta) {
    double[] magnitudes = ascendingMagnitudes(beta);
    Sum sum = Sum.create();
    for (int k = 0; k < magnitudes.length; k++) {
      sum.addProduct(1 + coupling * k, magnitudes[k]);
    }
    return sum.getAsDouble();
  }

  /** The vertices of the unit ball have one magnitude on some columns and zero on the rest. */
  @Override
  public double dual(double[] g) {
    double[] magnitudes = ascendingMagnitudes(g);
    Sum gain = Sum.create();
    Sum cost = Sum.create();
    double best = 0;
    for (int k = magnitudes.length - 1; k >= 0; k--) {
      gain.add(magnitudes[k]);
      cost.add(1 + coupling * k);
      best = Math.max(best, gain.getAsDouble() / cost.getAsDouble());
    }
    return best;
  }

  private static double[] ascendingMagnitudes(double[] values) {
    return Arrays.stream(values).map(Math::abs).sorted().toArray();
  }
}
