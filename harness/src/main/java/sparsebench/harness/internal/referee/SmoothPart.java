package sparsebench.harness.internal.referee;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.Sum;
import sparsebench.solvers.Problem;

/** The smooth part of J at some coefficients, with r = y − Xβ. */
public final class SmoothPart {
  private final double[] beta;
  private final double[] correlation;
  private final double loss;

  private SmoothPart(double[] beta, double[] correlation, double loss) {
    this.beta = beta;
    this.correlation = correlation;
    this.loss = loss;
  }

  /** One fit for each vector of coefficients, from one pass over X. */
  public static List<SmoothPart> of(Problem problem, double[][] betas) {
    if (betas.length == 0) {
      return List.of();
    }
    double lambda2 = problem.lambda2();
    Design x = Design.of(problem);
    double[][] residuals = residuals(x, problem.response(), betas);
    double[][] correlations = x.transposeTimes(residuals);
    double[][] shaped = problem.structure().map(s -> Products.times(s, betas)).orElse(betas);
    List<SmoothPart> fits = new ArrayList<>();
    for (int k = 0; k < betas.length; k++) {
      Sum squares = Sum.ofProducts(residuals[k], residuals[k]);
      if (lambda2 > 0) {
        squares.addProduct(lambda2, dot(betas[k], shaped[k]));
        for (int j = 0; j < betas[k].length; j++) {
          correlations[k][j] -= lambda2 * shaped[k][j];
        }
      }
      fits.add(new SmoothPart(betas[k], correlations[k], squares.getAsDouble() / 2));
    }
    return fits;
  }

  /** y − Xβ for each β. */
  public static double[][] residuals(double[][] columns, double[] response, double[][] betas) {
    return residuals(new DenseDesign(columns), response, betas);
  }

  private static double[][] residuals(Design x, double[] response, double[][] betas) {
    double[][] residuals = x.times(betas);
    for (double[] residual : residuals) {
      for (int i = 0; i < residual.length; i++) {
        residual[i] = response[i] - residual[i];
      }
    }
    return residuals;
  }

  /** The coefficients; not a copy. */
  public double[] beta() {
    return beta;
  }

  /** Xᵀr − λ₂Sβ, which is minus the gradient of the loss; not a copy. */
  public double[] correlation() {
    return correlation;
  }

  /** ½‖r‖² + ½λ₂βᵀSβ. */
  public double loss() {
    return loss;
  }

  /** In extended precision, so that the error does not grow with the length. */
  static double dot(double[] sparse, double[] other) {
    Sum sum = Sum.create();
    for (int j = 0; j < sparse.length; j++) {
      if (sparse[j] != 0) {
        sum.addProduct(sparse[j], other[j]);
      }
    }
    return sum.getAsDouble();
  }
}
