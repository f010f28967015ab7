package sparsebench.solvers.internal.model;

import sparsebench.solvers.Settings;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;

/** What a point must meet to be called optimal: a {@link HaltingRule}, and a small duality gap. */
public record Tolerance(
    double absolute,
    double relative,
    double rounding,
    double relativeGap,
    double scale,
    double responseNorm) {
  /** Keeps the relative duality gap, which is at most twice this, under 1e-6. */
  private static final double DEFAULT_RELATIVE = 2.5e-7;

  /** Rounding in a gradient entry, as a share of the terms summed for it. */
  private static final double EXACT_ROUNDING = 4 * Math.ulp(1.0);

  /** Iterations that update their gradient settle less closely than a linear solve. */
  private static final double ITERATIVE_ROUNDING = 16 * Math.ulp(1.0);

  /** Coefficients that cancel beyond this multiple of ‖y‖ excuse no further violation. */
  private static final double MOST_CANCELLING = 1e5;

  /**
   * What OPTIMAL promises of an exact solver. Rounding alone leaves a hundred times less at
   * λmax/1000.
   */
  private static final double EXACT_GAP = 1e-9;

  /** The same for the others, which is what {@link #DEFAULT_RELATIVE} leads to. */
  private static final double ITERATIVE_GAP = 1e-6;

  /** As a share of J(0), a gap that is accepted even where J is nearly zero. */
  private static final double ABSOLUTE_GAP = 1e-12;

  /** As a share of J(0), an objective that no more digits would usefully lower. */
  private static final double PERFECT_FIT = 1e-20;

  /** Above this condition number of the free columns, a small gradient says little about J. */
  private static final double MOST_CONDITION = 1e4;

  static Tolerance of(Settings settings, boolean exact, LeastSquares loss) {
    return new Tolerance(
        settings.tolerance().orElse(0) * loss.scale(),
        exact || settings.tolerance().isPresent() ? 0 : DEFAULT_RELATIVE,
        exact ? EXACT_ROUNDING : ITERATIVE_ROUNDING,
        exact ? EXACT_GAP : ITERATIVE_GAP,
        loss.scale(),
        loss.responseNorm());
  }

  /** What an exact solver's is by default. */
  public Tolerance exact() {
    return new Tolerance(0, 0, EXACT_ROUNDING, EXACT_GAP, scale, responseNorm);
  }

  /** Whether the gap is no more than the default allows, plus what a given tolerance explains. */
  public boolean accepts(double gap, double objective, double lambda, FreeColumns free) {
    if (acceptsAtDefault(gap, objective)) {
      return true;
    }
    if (absolute == 0) {
      return false;
    }
    if (free.ids().length > 0) {
      // A free column that is short enough meets the tolerance whatever its coefficient.
      boolean visible = MOST_CONDITION * free.shortestLength() * responseNorm >= scale;
      return visible && (free.outnumberRows() || !free.isWorseThan(MOST_CONDITION));
    }
    // Missing each condition by a share s of its penalty leaves a gap of at most 3s·J.
    return gap <= (relativeGap + 3 * absolute / (lambda * free.leastWeight())) * objective;
  }

  public boolean acceptsAtDefault(double gap, double objective) {
    return gap <= relativeGap * objective + ABSOLUTE_GAP * objectiveAtZero();
  }

  /** Whether the point is accepted only because J is nearly zero, and more digits could tell. */
  public boolean isDoubtful(double gap, double objective) {
    return absolute == 0 && gap > ITERATIVE_GAP * objective && !isPerfectFit(gap);
  }

  /** Whether the free columns' conditioning is worth its cost; otherwise J itself is the gap. */
  public boolean needsConditioning(double objective, FreeColumns free) {
    return !isPerfectFit(objective) && !(absolute > 0 && free.outnumberRows());
  }

  private boolean isPerfectFit(double objective) {
    return objective <= PERFECT_FIT * objectiveAtZero();
  }

  private double objectiveAtZero() {
    return responseNorm * responseNorm / 2;
  }

  /** The conditions at λ, with no allowance for rounding yet. */
  public HaltingRule goal(double lambda) {
    return new HaltingRule(lambda, absolute, relative, 0);
  }

  /** The goal, allowing also for the rounding that coefficients of this size bring. */
  public HaltingRule rule(HaltingRule goal, Columns over, double[] beta, int count) {
    double terms = responseNorm + Kernels.best().dotMagnitudes(over.length, beta, count);
    return goal.withNoise(goal.noise() + (rounding > 0 ? rounding * excusable(terms) : 0));
  }

  /** The lengths of the terms of a fit, as far as their rounding excuses a violation. */
  public double excusable(double termLengths) {
    return Math.min(termLengths, MOST_CANCELLING * responseNorm);
  }

  /**
   * For Newton's model, which has no response to measure by. Its goals bring their own allowance
   * for rounding.
   */
  public Tolerance ofModel() {
    return new Tolerance(absolute, relative, 0, relativeGap, scale, Double.MAX_VALUE);
  }
}
