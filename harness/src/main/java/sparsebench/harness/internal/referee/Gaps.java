package sparsebench.harness.internal.referee;

/**
 * Duality gaps of one point. The dual point is the residual of any coefficients, {@code dual}: the
 * point's own, or a refit. Each gap is a sum of terms that vanish at the optimum.
 *
 * @param fit the loss at the point
 * @param penalty λ₁ times its norm
 */
record Gaps(Norm norm, double lambda1, Evaluation fit, double penalty) {
  double objective() {
    return fit.loss() + penalty;
  }

  /** From the dual point zero: J is never negative. */
  double trivial() {
    return objective() * (1 + 4 * SquaredLoss.ULP) + fit.lossError();
  }

  /**
   * From the best feasible multiple α of the residual: λ₁·norm(β) − αgᵀβ + (1 − α)²·loss, plus the
   * fall in the loss from the point to the refit. It needs g to be zero on the unpenalized columns.
   */
  Gap scaled(Evaluation dual) {
    double alignment = SmoothPart.dot(dual.beta(), dual.correlation());
    double size = norm.dual(dual.correlation());
    double leastAlignment = alignment - Vectors.absoluteDot(dual.beta(), dual.correlationError());
    double largestSize = norm.dual(dual.correlation(), dual.correlationError());
    return new Gap(
        scaled(dual.loss(), leastAlignment, largestSize) + lossErrors(dual),
        scaled(dual.loss(), alignment, size));
  }

  private double scaled(double loss, double alignment, double size) {
    double alpha = loss > 0 ? Math.max(0, 1 + alignment / (2 * loss)) : 1;
    if (alpha * size > lambda1) {
      alpha = lambda1 / size;
    }
    double shortfall = 1 - alpha;
    return (fit.loss() - loss) + (penalty - alpha * alignment) + shortfall * shortfall * loss;
  }

  /**
   * From the residual itself, which is feasible when λ₂ &gt; 0 and S = I. For any u in the dual
   * ball of radius λ₁, the gap is at most λ₁·norm(β) − uᵀβ + ‖g − u‖²/2λ₂, plus that fall.
   */
  Gap strong(Evaluation dual, double lambda2) {
    double[] g = dual.correlation();
    double[] u = norm.dualPoint(dual.beta(), g, lambda1, lambda2);
    double squares = 0;
    for (int j = 0; j < g.length; j++) {
      squares += (g[j] - u[j]) * (g[j] - u[j]);
    }
    double slack = (fit.loss() - dual.loss()) + (penalty - SmoothPart.dot(dual.beta(), u));
    double slackError = lossErrors(dual) + SquaredLoss.ULP * Vectors.absoluteDot(dual.beta(), u);
    double farthest = Math.sqrt(squares) + Vectors.length(dual.correlationError());
    return new Gap(
        slack + slackError + farthest * farthest / (2 * lambda2), slack + squares / (2 * lambda2));
  }

  /** The errors of the losses, and of adding up the terms. */
  private double lossErrors(Evaluation dual) {
    double own = fit.lossError() + 4 * SquaredLoss.ULP * Math.max(objective(), dual.loss());
    return dual.equals(fit) ? own : own + dual.lossError();
  }
}
