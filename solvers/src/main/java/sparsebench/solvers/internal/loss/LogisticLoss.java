package sparsebench.solvers.internal.loss;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * Σ w·log(1 + exp(−m)), where the margin m is a row's linear predictor, negated in class 0.
 * Everything is computed from q = 1/(1 + exp(m)), the probability given to the wrong class, so a
 * row that is fitted well keeps its digits. An instance has scratch space, and serves one solve.
 */
public final class LogisticLoss implements RowLoss {
  /** Margins are cut to this in exp, so that products of two such numbers stay in range. */
  private static final double MOST_MARGIN = 300;

  /** A bound that is of this share of the first-order one needs no sharpening. */
  private static final double SHARP = 1e-3;

  private final Kernels kernels = Kernels.best();
  private final int rows;
  private final double[] weights;
  private final double[] roots;

  /** θ over q. */
  private final double[] signedRoots;

  /** The margin over the fit, and q over θ; zero in a row with no weight. */
  private final double[] toMargin;

  /** The sum of the weights in each class. */
  private final double[] totals = new double[2];

  private final double[] scratch;

  /** From labels of 0 or 1, and the observation weights. */
  public LogisticLoss(double[] labels, double[] weights) {
    rows = labels.length;
    this.weights = weights;
    roots = Entrywise.root(weights);
    signedRoots = new double[rows];
    toMargin = new double[rows];
    for (int i = 0; i < rows; i++) {
      signedRoots[i] = (2 * labels[i] - 1) * roots[i];
      toMargin[i] = roots[i] > 0 ? 1 / signedRoots[i] : 0;
      totals[(int) labels[i]] += weights[i];
    }
    scratch = new double[Kernels.padded(rows)];
  }

  @Override
  public double[] interceptColumn() {
    return roots;
  }

  @Override
  public double interceptLength() {
    return Math.sqrt(totals[0] + totals[1]);
  }

  @Override
  public double nullIntercept() {
    return StrictMath.log(totals[1]) - StrictMath.log(totals[0]);
  }

  @Override
  public double[] nullResidual() {
    double[] residual = new double[rows];
    Arrays.setAll(
        residual,
        i -> signedRoots[i] * (totals[signedRoots[i] > 0 ? 0 : 1] / (totals[0] + totals[1])));
    return residual;
  }

  /** Each row's margin at this fit. */
  public double[] margins(double[] fit) {
    return Entrywise.product(toMargin, fit);
  }

  @Override
  public double value(double[] fit) {
    for (int i = 0; i < rows; i++) {
      scratch[i] = Math.max(-Math.abs(toMargin[i] * fit[i]), -MOST_MARGIN);
    }
    exponentiate();
    Entrywise.log1p(scratch);
    for (int i = 0; i < rows; i++) {
      double margin = toMargin[i] * fit[i];
      scratch[i] += (Math.abs(margin) - margin) * 0.5;
    }
    return kernels.dot(weights, scratch, rows);
  }

  @Override
  public void residual(double[] fit, double[] out) {
    odds(fit);
    for (int i = 0; i < rows; i++) {
      out[i] = signedRoots[i] / (1 + scratch[i]);
    }
  }

  @Override
  public double[] curvature(double[] fit) {
    odds(fit);
    double[] out = new double[rows];
    for (int i = 0; i < rows; i++) {
      out[i] = scratch[i] / ((1 + scratch[i]) * (1 + scratch[i]));
    }
    return out;
  }

  @Override
  public double mostCurvature(double[] residual) {
    // Unless nearly every row is fitted well, looking for the worst would gain little.
    boolean isSmall = 256 * kernels.dot(residual, residual, rows) < totals[0] + totals[1];
    return isSmall ? Math.min(0.25, linearChange(residual)) : 0.25;
  }

  @Override
  public double linearChange(double[] change) {
    for (int i = 0; i < rows; i++) {
      scratch[i] = toMargin[i] * change[i];
    }
    return kernels.largestMagnitude(scratch, rows);
  }

  /**
   * The gap is the divergence of a coin with the chance (1 − shrink)·q from one with q, summed over
   * the rows. By convexity that is at most shrink·value, and χ² bounds each term too.
   */
  @Override
  public double conjugateGap(double[] fit, double value, double shrink) {
    if (shrink <= Math.ulp(1.0) / SHARP || shrink >= 1) {
      return shrink * value;
    }
    odds(fit);
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      double rise = shrink / scratch[i];
      sum +=
          weights[i]
              * (rise < SHARP && shrink < SHARP
                  ? shrink * rise
                  : divergence(toMargin[i] * fit[i], shrink));
    }
    return Math.min(sum, shrink * value);
  }

  private static double divergence(double margin, double shrink) {
    double odds = StrictMath.exp(Math.max(-MOST_MARGIN, Math.min(MOST_MARGIN, margin)));
    double q = 1 / (1 + odds);
    double right =
        (odds + shrink)
            * q
            * (StrictMath.log1p(shrink / odds) + Math.max(0, -margin - MOST_MARGIN));
    // The two terms nearly cancel, so the larger is rounded up.
    return (1 + 16 * Math.ulp(1.0)) * right + (1 - shrink) * q * StrictMath.log1p(-shrink);
  }

  /** Leaves exp(m) in the scratch space. */
  private void odds(double[] fit) {
    for (int i = 0; i < rows; i++) {
      scratch[i] = Math.max(-MOST_MARGIN, Math.min(MOST_MARGIN, toMargin[i] * fit[i]));
    }
    exponentiate();
  }

  private void exponentiate() {
    Arrays.fill(scratch, rows, scratch.length, 0);
    kernels.exp(scratch, scratch.length);
  }
}
