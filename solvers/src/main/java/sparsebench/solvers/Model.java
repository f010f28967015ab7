package sparsebench.solvers;

import sparsebench.solvers.CrossValidation.Score;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.regression.BackTransform;
import sparsebench.solvers.internal.regression.RowWeights;

/** A {@link Regression}'s solution at one λ₁ and λ₂, in the data's own units. Immutable. */
public final class Model {
  private final PathPoint point;
  private final double lambda2;
  private final LossFamily loss;
  private final BackTransform back;
  private final int[] cancelling;

  Model(PathPoint point, double lambda2, Loss loss, BackTransform back, int[] cancelling) {
    this.cancelling = cancelling;
    this.point = point;
    this.lambda2 = lambda2;
    this.loss = LossFamily.of(loss);
    this.back = back;
  }

  /**
   * The solution of the centred and scaled problem, with its λ₁, support, gap and status. The gap
   * allows for the rounding in changing units, so where coefficients cancel, optimal means within
   * 1e-6 of the minimum.
   */
  public PathPoint point() {
    return point;
  }

  /** The ridge weight at which it was solved. */
  public double lambda2() {
    return lambda2;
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

  /** The prediction for one observation's p values; for the logistic loss, the probability of 1. */
  public double predict(double... row) {
    return loss.prediction(back.predict(point, row));
  }

  /**
   * The columns whose terms are thousands of times the response, and cancel each other or the
   * intercept. They are nearly dependent, and are the cause when the status is {@link
   * Status#STALLED}.
   */
  public int[] cancellingColumns() {
    return cancelling.clone();
  }

  Score score(Problem test) {
    RowWeights weights = RowWeights.of(test);
    double[] y = test.response();
    double[] eta = back.centredPredictions(point, test);
    return new Score(
        y.length,
        weights.total(),
        weights.mean(i -> loss.deviance(y[i] - back.responseMean(), eta[i])),
        weights.mean(i -> loss.misclassified(y[i], eta[i])),
        point.status());
  }
}
