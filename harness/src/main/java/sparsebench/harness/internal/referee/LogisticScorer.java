package sparsebench.harness.internal.referee;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import sparsebench.harness.internal.referee.LogisticLoss.Fit;
import sparsebench.solvers.Problem;

/**
 * Scores coefficients under the logistic loss. It fits the intercept itself, so that a solver which
 * penalizes its own, or has none, is judged by its other coefficients like all the rest.
 */
final class LogisticScorer implements Referee.BatchScorer {
  private final Problem problem;
  private final Norm norm;
  private final LogisticLoss loss;
  private final LogisticRefit unpenalized;

  /** λ₂ if S = I, which makes J strongly convex; otherwise zero. */
  private final double convexity;

  LogisticScorer(Problem problem, Norm norm) {
    this.problem = problem;
    this.norm = norm;
    loss = new LogisticLoss(problem);
    unpenalized = new LogisticRefit(problem, loss, norm.unpenalized());
    convexity = problem.structure().isEmpty() ? problem.lambda2() : 0;
  }

  @Override
  public List<Score> score(double[] lambda1, double[][] betas) {
    List<Fit> fits = loss.at(betas);
    return IntStream.range(0, betas.length).mapToObj(k -> score(lambda1[k], fits.get(k))).toList();
  }

  @Override
  public double[] correlation(double[] beta) {
    return loss.at(beta).get(0).values().correlation();
  }

  private Score score(double lambda1, Fit fit) {
    Evaluation values = fit.values();
    double objective = values.loss() + lambda1 * norm.value(values.beta());
    if (!Double.isFinite(objective)) {
      return Score.NOT_FINITE;
    }
    double[] bounds = {
      dualPoint(lambda1, fit).map(dual -> scaledBound(lambda1, dual)).orElse(0.0),
      convexity > 0 ? strongBound(lambda1, fit) : 0
    };
    // J is never negative.
    double minimum = 0;
    for (double bound : bounds) {
      minimum = bound > minimum ? bound : minimum;
    }
    double rounding = 8 * SquaredLoss.ULP * objective + (minimum > 0 ? values.lossError() : 0);
    double gap = Math.max(0, objective - minimum + rounding);
    double kkt = norm.kkt(values.beta(), values.correlation(), lambda1);
    double scale = Math.max(objective, SquaredLoss.ULP * Sum.of(loss.weights).getAsDouble());
    return new Score(objective, kkt, gap, gap / scale);
  }

  private Optional<Fit> dualPoint(double lambda1, Fit fit) {
    int p = problem.columnCount();
    if (lambda1 > 0 || convexity > 0) {
      return unpenalized.of(fit);
    } else if (problem.lambda2() == 0 && p >= fit.residual().length) {
      // So many columns as a rule separate the classes, and then no bound is above zero.
      return Optional.empty();
    }
    return new LogisticRefit(problem, loss, IntStream.range(0, p).toArray()).of(fit);
  }

  /** From the largest feasible multiple α ≤ 1 of the residual: its entropy, less ½α²λ₂βᵀSβ. */
  private double scaledBound(double lambda1, Fit dual) {
    Evaluation values = dual.values();
    double size = norm.dual(values.correlation(), values.correlationError());
    double alpha = size <= lambda1 ? 1 : lambda1 / size;
    return Margins.entropy(dual.residual(), loss.weights, alpha)
        - alpha * alpha * dual.ridge()
        - values.lossError();
  }

  /** From the residual itself: its entropy, less ‖Xᵀθ − u‖²/2λ₂ for any u in the dual ball. */
  private double strongBound(double lambda1, Fit fit) {
    double[] beta = fit.values().beta();
    double[] g = fit.values().correlation();
    double[] excess = norm.dualPoint(beta, g, lambda1, convexity);
    for (int j = 0; j < excess.length; j++) {
      excess[j] = g[j] + convexity * beta[j] - excess[j];
    }
    double farthest =
        Math.sqrt(SmoothPart.dot(excess, excess)) + Vectors.length(fit.values().correlationError());
    return Margins.entropy(fit.residual(), loss.weights, 1) - farthest * farthest / (2 * convexity);
  }
}
