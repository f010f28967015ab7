package sparsebench.solvers;

import sparsebench.solvers.internal.regression.BackTransform;

/** A {@link Regression}'s solution at one λ₁, in the data's own units. Immutable. */
public final class Model {
  private final PathPoint point;
  private final BackTransform back;
  private final int[] cancelling;

  Model(PathPoint point, BackTransform back, int[] cancelling) {
    this.cancelling = cancelling;
    this.point = point;
    this.back = back;
  }

  /** The solution of the centred and scaled problem, with its λ₁, support, gap and status. */
  public PathPoint point() {
    return point;
  }

  /** The intercept; zero if none was fitted. */
  public double intercept() {
    return back.intercept(point);
  }

  /** All p coefficients, in a new array. */
  public double[] coefficients() {
    return back.coefficients(point);
  }

  /** The coefficients of the point's {@link PathPoint#support}, in its order. */
  public double[] nonZeros() {
    return back.nonZeros(point);
  }

  /** The prediction for one observation's p values. */
  public double predict(double... row) {
    return back.predict(point, row);
  }

  /**
   * The columns whose terms are thousands of times the response, and cancel each other or the
   * intercept. They are nearly dependent, and are the cause when the status is {@link
   * Status#STALLED}.
   */
  public int[] cancellingColumns() {
    return cancelling.clone();
  }

  double meanSquaredError(Problem test) {
    return back.meanSquaredError(point, test);
  }
}
