package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.builtin.Problems;
import sparsebench.solvers.internal.certify.DualityGap;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.precise.PreciseFit;

/**
 * What centring, scaling and going back to the data's units do to a solution. Each rounds in the
 * last digit, which matters only where large terms of the fit cancel.
 */
public final class UnitRounding {
  /** The share of J by which that rounding may raise it at a point that is called optimal. */
  private static final double MOST_EXCESS = 1e-6;

  /** Below this share of J, an error in the objective is not worth a pass over the data. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A term of the fit that is this many times the response must be cancelled by others. */
  private static final double CANCELLING = 1e4;

  private final Problem scaled;
  private final @Nullable Problem original;
  private final BackTransform back;
  private final RowWeights weights;
  private final double responseNorm;
  private final double[] norms;

  /** {@code original} is null if it was overwritten. */
  public UnitRounding(Problem scaled, Standardization standardization, @Nullable Problem original) {
    this.original = original;
    this.scaled = scaled;
    back = standardization.back();
    norms = standardization.columnNorms();
    weights = RowWeights.of(scaled);
    double[] y = scaled.response();
    responseNorm = Math.sqrt(weights.total() * weights.mean(i -> y[i] * y[i]));
  }

  /** The point with the objective, gap and status of its coefficients in the data's own units. */
  public PathPoint account(PathPoint point) {
    double[] beta = point.nonZeros();
    int[] support = point.support();
    double centred = 0;
    double uncentred = 0;
    for (int k = 0; k < support.length; k++) {
      centred = Math.hypot(centred, beta[k] * norms[support[k]]);
      uncentred = Math.hypot(uncentred, term(beta[k], support[k]));
    }
    double objective = point.objective();
    // Errors in X move J and its minimum alike; errors in the coefficients can only raise J.
    double shift = 4 * Math.ulp(1.0) * centred * Math.sqrt(2 * objective / rows());
    double excess = Math.pow(2 * Math.ulp(1.0) * uncentred, 2);

    if (original != null && shift + excess > NEGLIGIBLE * objective) {
      objective += change(original, point, new SparseVector(support, beta));
    }
    boolean spoilt =
        excess > MOST_EXCESS * objective + NEGLIGIBLE * responseNorm * responseNorm / 2;
    Status status = spoilt && point.status() == Status.OPTIMAL ? Status.STALLED : point.status();
    double gap = Math.min(point.gap() + excess + shift, DualityGap.MARGIN * objective + shift);
    return PathPoint.of(
            point.lambda1(), norms.length, support, beta, objective, gap, status, point.work())
        .withIntercept(point.intercept());
  }

  /** The columns whose terms in the fit are far larger than the response. */
  public int[] cancellingColumns(PathPoint point) {
    int[] support = point.support();
    double[] terms = point.nonZeros();
    Arrays.setAll(terms, k -> term(terms[k], support[k]));
    double largest = Arrays.stream(terms).max().orElse(0);
    double least = Math.max(CANCELLING * responseNorm, largest / CANCELLING);
    return IntStream.range(0, terms.length)
        .filter(k -> terms[k] > least)
        .map(k -> support[k])
        .toArray();
  }

  /** |β_j|·‖x_j‖ in the data's own units, before centring. */
  private double term(double coefficient, int j) {
    return Math.abs(coefficient)
        * Math.hypot(norms[j], Math.sqrt(weights.total()) * back.means()[j] / back.scales()[j]);
  }

  /** The loss on the original data, less that on the scaled data. */
  private double change(Problem data, PathPoint point, SparseVector beta) {
    LinearPredictor own = back.of(point);
    return loss(data, own.at(j -> 0), new SparseVector(beta.ids, own.slopes()))
        - loss(scaled, point.intercept(), beta);
  }

  private double loss(Problem data, double intercept, SparseVector beta) {
    double[] y = data.response();
    LossFamily family = LossFamily.of(data.loss());
    // Least squares keeps its digits in y − η. Other losses need η, which is minus the residual of
    // zeros.
    double[] origin = family.hasOwnIntercept ? new double[y.length] : y;
    double[] r = PreciseFit.residual(Problems.matrix(data), origin, intercept, beta);
    return weights.total() / 2 * weights.mean(i -> family.deviance(y[i] - origin[i], -r[i]));
  }

  private int rows() {
    return scaled.response().length;
  }
}
