package sparsebench.solvers.internal.job;

import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.loss.SquaredLoss;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;

/** How closely a solve must meet the optimality conditions; see {@link HaltingRule}. */
public record Tolerance(double absolute, double relative, double rounding, double responseNorm) {
  /** Keeps the relative duality gap, which is at most twice this, under 1e-6. */
  private static final double DEFAULT_RELATIVE = 2.5e-7;

  /** Rounding in a gradient entry, as a share of the terms summed for it. */
  private static final double EXACT_ROUNDING = 4 * Math.ulp(1.0);

  /** Iterations that update their gradient settle less closely than a linear solve. */
  private static final double ITERATIVE_ROUNDING = 16 * Math.ulp(1.0);

  /** Coefficients that cancel beyond this multiple of ‖y‖ excuse no further violation. */
  private static final double MOST_MASS = 1e5;

  static Tolerance of(Settings settings, boolean exact, SquaredLoss loss) {
    return new Tolerance(
        settings.tolerance().orElse(0) * loss.scale(),
        exact || settings.tolerance().isPresent() ? 0 : DEFAULT_RELATIVE,
        exact ? EXACT_ROUNDING : ITERATIVE_ROUNDING,
        loss.responseNorm());
  }

  /** The halting rule at λ, allowing for the rounding that coefficients of this size bring. */
  public HaltingRule rule(double lambda, Columns over, double[] beta, int count) {
    double mass = responseNorm;
    for (int i = 0; i < count; i++) {
      mass += over.length[i] * Math.abs(beta[i]);
    }
    return new HaltingRule(
        lambda, absolute, relative, rounding * Math.min(mass, MOST_MASS * responseNorm));
  }
}
