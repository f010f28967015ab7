package sparsebench.harness.internal.referee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;
import sparsebench.solvers.Problem;

/** Evaluates the logistic loss and the ridge term, with the best intercept for each β. */
final class LogisticLoss {
  /**
   * The smooth part of J at one β.
   *
   * @param values the loss with the ridge term, and the correlations Xᵀθ − λ₂Sβ
   * @param residual θ, which sums to zero
   * @param ridge ½λ₂βᵀSβ
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Fit(Evaluation values, double[] residual, double ridge) {}

  /** Each row's observation weight. */
  final double[] weights;

  private final Problem problem;
  private final double largestRoot;
  private final Design x;
  private final double[] lengths;

  /** Its estimates of rounding depend only on the sizes of X, β and the residual. */
  private final SquaredLoss rounding;

  LogisticLoss(Problem problem) {
    this.problem = problem;
    weights =
        problem
            .observationWeights()
            .orElseGet(
                () -> DoubleStream.generate(() -> 1).limit(problem.response().length).toArray());
    largestRoot = Math.sqrt(Vectors.largestMagnitude(weights));
    x = Design.of(problem);
    rounding = new SquaredLoss(problem);
    lengths = new double[problem.columnCount()];
    Arrays.setAll(lengths, rounding::length);
  }

  /** At least √H_jj for the Hessian H at any point. */
  double reach(int j) {
    return Math.max(1, largestRoot) * rounding.reach(j);
  }

  /** One fit for each vector of coefficients, from one pass over X. */
  List<Fit> at(double[]... betas) {
    double[][] products = x.times(betas);
    double[][] residuals = new double[betas.length][];
    double[] losses = new double[betas.length];
    for (int k = 0; k < betas.length; k++) {
      Margins margins = new Margins(problem.response(), weights, products[k]);
      residuals[k] = margins.residual();
      losses[k] = margins.loss();
      double error =
          SquaredLoss.ULP * Vectors.absoluteDot(betas[k], lengths) * Vectors.length(residuals[k]);
      if (error > Referee.OBJECTIVE_ERROR * losses[k]) {
        margins = new Margins(problem.response(), weights, exactProducts(betas[k]));
        residuals[k] = margins.residual();
        losses[k] = margins.loss();
      }
    }
    double[][] correlations = x.transposeTimes(residuals);
    double[][] shaped = problem.structure().map(s -> Products.times(s, betas)).orElse(betas);
    List<Fit> fits = new ArrayList<>();
    for (int k = 0; k < betas.length; k++) {
      fits.add(withRidge(betas[k], shaped[k], losses[k], residuals[k], correlations[k]));
    }
    return fits;
  }

  private Fit withRidge(
      double[] beta, double[] shaped, double loss, double[] residual, double[] correlation) {
    double lambda2 = problem.lambda2();
    double ridge = 0;
    if (lambda2 > 0) {
      ridge = lambda2 * SmoothPart.dot(beta, shaped) / 2;
      Arrays.setAll(correlation, j -> correlation[j] - lambda2 * shaped[j]);
    }
    Evaluation errors = rounding.withErrors(beta, correlation, Vectors.dot(residual, residual) / 2);
    return new Fit(
        new Evaluation(
            beta, correlation, loss + ridge, errors.correlationError(), errors.lossError()),
        residual,
        ridge);
  }

  /** Xβ less its first entry, which the intercept makes up for, with no digits lost. */
  private double[] exactProducts(double[] beta) {
    ExactSum[] negated = new ExactSum[problem.response().length];
    Arrays.setAll(negated, i -> new ExactSum());
    x.subtractTimes(ExtendedVector.of(beta), negated);
    DD first = negated[0].value();
    return Arrays.stream(negated).mapToDouble(sum -> first.subtract(sum.value()).hi()).toArray();
  }
}
