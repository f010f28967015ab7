package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.job.DualityGap;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.DenseMatrix;
import sparsebench.solvers.internal.precise.DoubleDouble;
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
  private final double responseNorm;
  private final double[] norms;

  /** {@code original} is null if it was overwritten. */
  public UnitRounding(Standardization standardization, @Nullable Problem original) {
    this.original = original;
    scaled = standardization.problem();
    back = standardization.back();
    norms = standardization.columnNorms();
    responseNorm = Math.sqrt(Kernels.scalar().dot(scaled.response(), scaled.response(), rows()));
  }

  /** The point with the objective, gap and status of its coefficients in the data's own units. */
  public PathPoint account(PathPoint point) {
    double[] beta = point.coefficients();
    int[] support = point.support();
    double centred = 0;
    double uncentred = 0;
    for (int j : support) {
      centred = Math.hypot(centred, beta[j] * norms[j]);
      uncentred = Math.hypot(uncentred, term(beta, j));
    }
    double objective = point.objective();
    // Errors in X move J and its minimum alike; errors in the coefficients can only raise J.
    double shift = 4 * Math.ulp(1.0) * centred * Math.sqrt(2 * objective / rows());
    double excess = Math.pow(2 * Math.ulp(1.0) * uncentred, 2);
    double[] values = Arrays.stream(support).mapToDouble(j -> beta[j]).toArray();
    if (original != null && shift + excess > NEGLIGIBLE * objective) {
      objective += change(original, point, new SparseVector(support, values));
    }
    boolean spoilt =
        excess > MOST_EXCESS * objective + NEGLIGIBLE * responseNorm * responseNorm / 2;
    Status status = spoilt && point.status() == Status.OPTIMAL ? Status.STALLED : point.status();
    double gap = Math.min(point.gap() + excess + shift, DualityGap.MARGIN * objective + shift);
    return PathPoint.of(
        point.lambda1(), beta.length, support, values, objective, gap, status, point.work());
  }

  /** The columns whose terms in the fit are far larger than the response. */
  public int[] cancellingColumns(PathPoint point) {
    double[] beta = point.coefficients();
    double largest = Arrays.stream(point.support()).mapToDouble(j -> term(beta, j)).max().orElse(0);
    double least = Math.max(CANCELLING * responseNorm, largest / CANCELLING);
    return Arrays.stream(point.support()).filter(j -> term(beta, j) > least).toArray();
  }

  /** |β_j|·‖x_j‖ in the data's own units, before centring. */
  private double term(double[] beta, int j) {
    return Math.abs(beta[j])
        * Math.hypot(norms[j], Math.sqrt(rows()) * back.means()[j] / back.scales()[j]);
  }

  /** ½‖r‖² on the original data, less that on the scaled data. */
  private double change(Problem data, PathPoint point, SparseVector beta) {
    int ones = norms.length;
    double[][] columns = Arrays.copyOf(data.columns(), ones + 1);
    columns[ones] = new double[rows()];
    Arrays.fill(columns[ones], 1);
    double[] own = Arrays.copyOf(back.coefficients(point), ones + 1);
    own[ones] = back.intercept(point);
    SparseVector model = SparseVector.of(IntStream.rangeClosed(0, ones).toArray(), own, own.length);
    return squares(columns, data.response(), model)
        .minus(squares(scaled.columns(), scaled.response(), beta))
        .high();
  }

  private static DoubleDouble squares(double[][] columns, double[] y, SparseVector beta) {
    return PreciseFit.of(new DenseMatrix(columns, new Effort(1)), new Ridge(0, null), y, beta)
        .loss();
  }

  private int rows() {
    return scaled.response().length;
  }
}
