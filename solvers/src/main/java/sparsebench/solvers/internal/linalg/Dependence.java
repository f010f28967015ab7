package sparsebench.solvers.internal.linalg;

/**
 * When a new variable counts as a combination of those that a factor has: when less than this share
 * of its squared length is outside their span.
 */
public final class Dependence {
  /**
   * The share is a difference of squares, so it keeps about six digits here, enough to divide by.
   */
  public static final double IN_FACTOR = 1e-10;

  /** A {@link Tableau} is never computed afresh, so it gives up a digit sooner. */
  public static final double IN_TABLEAU = 1e-9;

  /** A homotopy cannot exchange a dependent column, only skip it, so it skips as few as it can. */
  public static final double IN_HOMOTOPY = 1e-13;

  /** {@link #IN_FACTOR} with twice the digits. */
  public static final double IN_32_DIGITS = IN_FACTOR * IN_FACTOR;

  private Dependence() {}
}
