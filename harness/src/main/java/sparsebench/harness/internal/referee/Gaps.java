package sparsebench.harness.internal.referee;

/**
 * Duality gaps, each written as a sum of terms that vanish at the optimum. Subtracting the dual
 * value from J would instead lose as many digits as J has.
 */
final class Gaps {
  private Gaps() {}

  /**
   * From the best feasible multiple α of the residual: λ₁·norm(β) − αgᵀβ + (1 − α)²·loss. It needs
   * g to be zero on the unpenalized columns.
   */
  static double scaled(Norm norm, SmoothPart fit, double lambda1) {
    double alignment = SmoothPart.dot(fit.beta(), fit.correlation());
    double alpha = fit.loss() > 0 ? Math.max(0, 1 + alignment / (2 * fit.loss())) : 1;
    double size = norm.dual(fit.correlation());
    if (alpha * size > lambda1) {
      alpha = lambda1 / size;
    }
    double shortfall = 1 - alpha;
    return lambda1 * norm.value(fit.beta())
        - alpha * alignment
        + shortfall * shortfall * fit.loss();
  }

  /**
   * From the residual itself, which is feasible when λ₂ &gt; 0 and S = I. For any u in the dual
   * ball of radius λ₁, the gap is at most λ₁·norm(β) − uᵀβ + ‖g − u‖²/2λ₂.
   */
  static double strong(Norm norm, SmoothPart fit, double lambda1, double lambda2) {
    double[] g = fit.correlation();
    double[] u = norm.dualPoint(fit.beta(), g, lambda1, lambda2);
    double squares = 0;
    for (int j = 0; j < g.length; j++) {
      squares += (g[j] - u[j]) * (g[j] - u[j]);
    }
    return lambda1 * norm.value(fit.beta())
        - SmoothPart.dot(fit.beta(), u)
        + squares / (2 * lambda2);
  }
}
