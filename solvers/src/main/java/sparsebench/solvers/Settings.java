package sparsebench.solvers;

import java.util.OptionalDouble;
import sparsebench.solvers.internal.Checks;

/** When a solver stops and who watches it. Immutable. */
public final class Settings {
  private static final Settings DEFAULTS =
      new Settings(OptionalDouble.empty(), 1_000_000, false, new PathListener() {});

  private final OptionalDouble tolerance;
  private final long iterationLimit;
  private final boolean oneAtATime;
  private final PathListener listener;

  private Settings(
      OptionalDouble tolerance, long iterationLimit, boolean oneAtATime, PathListener listener) {
    this.tolerance = tolerance;
    this.iterationLimit = iterationLimit;
    this.oneAtATime = oneAtATime;
    this.listener = listener;
  }

  /** Machine precision from exact solvers, and a relative gap under 1e-6 from the others. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /**
   * Halts when no optimality condition is violated by more than {@code value}·‖Xᵀy‖∞. The logistic
   * loss centres y there. For the Lasso that scale is λmax, so the paper's absolute τ is {@code τ /
   * problem.lambdaMax()}.
   */
  public Settings withTolerance(double value) {
    Checks.require(
        value > 0 && Double.isFinite(value), "the tolerance must be positive, not " + value);
    return new Settings(OptionalDouble.of(value), iterationLimit, oneAtATime, listener);
  }

  /**
   * Gives up on a point after this many iterations; a million by default. For least squares, a step
   * under way, or one for a column that screening missed, may pass it.
   */
  public Settings withIterationLimit(long value) {
    Checks.require(value > 0, "the iteration limit must be positive, not " + value);
    return new Settings(tolerance, value, oneAtATime, listener);
  }

  /**
   * Whether the shell keeps to the paper's rule: each step adds only the worst violator of all p
   * columns. By default it adds several at a time from a working set, and checks the rest later.
   */
  public Settings withOneAtATime(boolean value) {
    return new Settings(tolerance, iterationLimit, value, listener);
  }

  /** Reports progress to {@code value}. */
  public Settings withListener(PathListener value) {
    return new Settings(tolerance, iterationLimit, oneAtATime, value);
  }

  /** The tolerance, or nothing for the solver's default. */
  public OptionalDouble tolerance() {
    return tolerance;
  }

  /** The most iterations for one point. */
  public long iterationLimit() {
    return iterationLimit;
  }

  /** Whether the paper's entry rule is kept. */
  public boolean oneAtATime() {
    return oneAtATime;
  }

  /** The listener; by default one that does nothing. */
  public PathListener listener() {
    return listener;
  }
}
