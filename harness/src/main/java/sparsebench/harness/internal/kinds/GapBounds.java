package sparsebench.harness.internal.kinds;

import sparsebench.harness.internal.referee.SmoothPart;

/**
 * Section 4.2's upper bounds on J(β) − J* for the elastic net with λ₂ &gt; 0, in the units of J,
 * which are half those of the paper's J_λ.
 *
 * <p>With g = Xᵀr − λ₂β, any β minimizes J_λ(·, γ) for γ = −g/λ₂, and α = min(1, λ₁/‖g‖∞) shrinks
 * that γ into the dual ball.
 */
record GapBounds(
    double objective, double proposition1, double proposition2, double vanishing, double fenchel) {

  static GapBounds at(SmoothPart fit, double lambda1, double lambda2) {
    double[] beta = fit.beta();
    double[] g = fit.correlation();
    double penalty = 0;
    double alignment = 0;
    double largest = 0;
    double squares = 0;
    double violatorSquares = 0;
    for (int j = 0; j < beta.length; j++) {
      penalty += lambda1 * Math.abs(beta[j]);
      alignment += g[j] * beta[j];
      largest = Math.max(largest, Math.abs(g[j]));
      squares += g[j] * g[j];
      // Proposition 2 shrinks only the violators; an active column is on the boundary to rounding.
      violatorSquares += Math.abs(g[j]) > lambda1 * (1 + 1e-12) ? g[j] * g[j] : 0;
    }
    double alpha = largest > lambda1 ? lambda1 / largest : 1;
    double slack = penalty - alpha * alignment;
    double fenchel = slack + (1 - alpha) * (1 - alpha) * fit.loss();
    double vanishing = slack + (1 - alpha) * fit.loss();
    // The minimax value exceeds J* by ½λ₂pη², and J_λ(β, γ) holds only ½λ₂‖γ‖² of that.
    double constant = (beta.length * lambda1 * lambda1 - alpha * squares) / (2 * lambda2);
    double shrinkage = alpha * (1 - alpha) / (2 * lambda2);
    return new GapBounds(
        fit.loss() + penalty,
        vanishing + constant + shrinkage * squares,
        vanishing + constant + shrinkage * violatorSquares,
        vanishing,
        fenchel);
  }
}
