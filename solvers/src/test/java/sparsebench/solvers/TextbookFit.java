package sparsebench.solvers;

import java.util.Arrays;

/** A point under any loss, observation weights and sign constraint, from the definitions alone. */
final class TextbookFit {
  final double objective;

  private final Problem problem;
  private final double lambda;
  private final double[] beta;
  private final double[] weights;
  private final double[] ridge;

  /** y less its prediction, without the weights. */
  private final double[] residual;

  private final double[] correlation;

  TextbookFit(Problem problem, PathPoint point) {
    this.problem = problem;
    lambda = point.lambda1();
    beta = point.coefficients();
    double[] y = problem.response();
    weights = problem.observationWeights().orElseGet(() -> Samples.fill(y.length, () -> 1));
    ridge = Textbook.ridge(problem, beta);
    residual = Textbook.residual(problem, beta);
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      if (problem.loss() == Loss.LOGISTIC) {
        double sign = 2 * y[i] - 1;
        double margin = sign * (point.intercept() + y[i] - residual[i]);
        sum += weights[i] * (Math.max(0, -margin) + Math.log1p(Math.exp(-Math.abs(margin))));
        residual[i] = sign / (1 + Math.exp(margin));
      } else {
        sum += weights[i] * residual[i] * residual[i] / 2;
      }
    }
    objective =
        sum + Textbook.dot(beta, ridge) / 2 + lambda * Textbook.norm(problem.penalty(), beta);
    double[] weighted = new double[y.length];
    Arrays.setAll(weighted, i -> weights[i] * residual[i]);
    correlation = new double[beta.length];
    Arrays.setAll(correlation, j -> Textbook.dot(problem.columns()[j], weighted) - ridge[j]);
  }

  /** The largest violation of the optimality conditions, the intercept's included. */
  double violation() {
    double worst = problem.loss() == Loss.LOGISTIC ? Math.abs(Textbook.dot(weights, residual)) : 0;
    if (!problem.penalty().name().equals("elastic-net")) {
      // The correlation is in the dual ball, and attains the norm.
      double norm = Textbook.norm(problem.penalty(), beta);
      double attained = norm > 0 ? Textbook.dot(correlation, beta) / norm : lambda;
      return Math.max(
          worst,
          Math.max(Textbook.dualNorm(problem.penalty(), correlation) - lambda, lambda - attained));
    }
    double[] shares = Textbook.weights(problem.penalty(), beta.length);
    for (int j = 0; j < beta.length; j++) {
      double c = correlation[j];
      double pull = problem.isNonNegative() ? c : Math.abs(c);
      double bound = lambda * shares[j];
      worst =
          Math.max(worst, beta[j] == 0 ? pull - bound : Math.abs(c - bound * Math.signum(beta[j])));
      worst = problem.isNonNegative() && beta[j] < 0 ? Double.POSITIVE_INFINITY : worst;
    }
    return worst;
  }

  /** J less the entropy bound of the logistic loss, which needs every column to be penalized. */
  double logisticGap() {
    double alpha = Math.min(1, lambda / Textbook.dualNorm(problem.penalty(), correlation));
    double lower = -alpha * alpha * Textbook.dot(beta, ridge) / 2;
    for (int i = 0; i < residual.length; i++) {
      double u = alpha * Math.abs(residual[i]);
      lower -= u > 0 && u < 1 ? weights[i] * (u * Math.log(u) + (1 - u) * Math.log1p(-u)) : 0;
    }
    return objective - lower;
  }
}
