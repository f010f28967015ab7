package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The rows' margins (2y − 1)·(β₀ + Xβ), at the best intercept β₀ for that Xβ. No margin makes its
 * arithmetic overflow, or lose the digits of a small loss.
 */
final class Margins {
  /** After a Newton step this short, what is left is below rounding. */
  private static final double LAST_STEP = 1e-9;

  /** Enough to bisect the whole range of doubles. */
  private static final int MAX_STEPS = 2200;

  private final double[] signs;
  private final double[] weights;
  private final double[] margins;

  /** The labels are 0 and 1, and both have rows of positive weight. */
  Margins(double[] labels, double[] weights, double[] products) {
    this.weights = weights;
    signs = Arrays.stream(labels).map(label -> 2 * label - 1).toArray();
    double intercept = bestIntercept(products);
    margins = new double[signs.length];
    Arrays.setAll(margins, i -> signs[i] * (products[i] + intercept));
  }

  /**
   * It is where the two classes' errors have the same sum. The logarithm of their ratio is nearly
   * linear in β₀ even for separated classes, so Newton's method works on that, within a bracket.
   */
  private double bestIntercept(double[] products) {
    double[] totals = new double[2];
    for (int i = 0; i < signs.length; i++) {
      totals[signs[i] > 0 ? 1 : 0] += weights[i];
    }
    double logOdds = Math.log(totals[1] / totals[0]);
    var range = Arrays.stream(products).summaryStatistics();
    double low = logOdds - range.getMax();
    double high = logOdds - range.getMin();
    double intercept = logOdds - range.getAverage();
    for (int steps = 0; steps < MAX_STEPS && low < intercept && intercept < high; steps++) {
      double[] errors = new double[2];
      double[] slopes = new double[2];
      for (int i = 0; i < signs.length; i++) {
        double error = error(signs[i] * (products[i] + intercept));
        int label = signs[i] > 0 ? 1 : 0;
        errors[label] += weights[i] * error;
        slopes[label] += weights[i] * error * (1 - error);
      }
      double step =
          Math.log(errors[1] / errors[0]) / (slopes[0] / errors[0] + slopes[1] / errors[1]);
      if (errors[0] == errors[1]) {
        return intercept;
      } else if (Math.abs(step) < LAST_STEP) {
        return intercept + step;
      } else if (errors[1] > errors[0]) {
        low = intercept;
      } else {
        high = intercept;
      }
      double next = intercept + step;
      intercept = low < next && next < high ? next : low / 2 + high / 2;
    }
    return intercept;
  }

  /** The probability given to the wrong class. */
  private static double error(double margin) {
    double small = Math.exp(-Math.abs(margin));
    return (margin > 0 ? small : 1) / (1 + small);
  }

  /** Σ w·log(1 + exp(−margin)). */
  double loss() {
    Sum sum = Sum.create();
    for (int i = 0; i < margins.length; i++) {
      sum.add(
          weights[i] * (Math.max(0, -margins[i]) + Math.log1p(Math.exp(-Math.abs(margins[i])))));
    }
    return sum.getAsDouble();
  }

  /**
   * θ = w·(y − sigmoid(β₀ + Xβ)). A dual point must sum to zero however β₀ was rounded, so the
   * class with the larger sum is scaled down to the other.
   */
  double[] residual() {
    double[] errors =
        IntStream.range(0, margins.length)
            .mapToDouble(i -> weights[i] * error(margins[i]))
            .toArray();
    Sum ones = Sum.create();
    Sum zeros = Sum.create();
    for (int i = 0; i < errors.length; i++) {
      (signs[i] > 0 ? ones : zeros).add(errors[i]);
    }
    double up = ones.getAsDouble();
    double down = zeros.getAsDouble();
    double forOnes = up > down ? down / up : 1;
    double forZeros = down > up ? -up / down : -1;
    Arrays.setAll(errors, i -> errors[i] * (signs[i] > 0 ? forOnes : forZeros));
    return errors;
  }

  /**
   * −Σ w·[u log u + (1 − u) log(1 − u)] for u = y − αθ/w: the loss's part of the dual objective.
   */
  static double entropy(double[] residual, double[] weights, double alpha) {
    Sum sum = Sum.create();
    for (int i = 0; i < residual.length; i++) {
      double u = alpha * Math.abs(residual[i]) / weights[i];
      if (u > 0 && u < 1) {
        sum.add(weights[i] * (-u * Math.log(u) - (1 - u) * Math.log1p(-u)));
      }
    }
    return sum.getAsDouble();
  }
}
