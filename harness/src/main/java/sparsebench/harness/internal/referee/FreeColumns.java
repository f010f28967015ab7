package sparsebench.harness.internal.referee;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.Problem;

/**
 * Minimizes the loss over columns that carry no ℓ1 penalty, where no multiple of an inexact
 * residual is dual feasible. Gram–Schmidt, in the inner product of H = XᵀX + λ₂S, picks a basis of
 * those columns and factors its part of H as RᵀR.
 */
final class FreeColumns {
  /** A column is dependent when at most this share of its squared length is new. */
  private static final double DEPENDENT = 1e-24;

  /** The same under S, whose quadratic form keeps half as many digits as a length does. */
  private static final double DEPENDENT_UNDER_S = 1e-13;

  private final List<Integer> basis = new ArrayList<>();
  private final List<double[]> factorColumns = new ArrayList<>();

  /** A combination d of the free columns, as Xd, d and λ₂Sd; the last two are empty at λ₂ = 0. */
  private static final class Direction {
    private final double[] fitted;
    private final double[] weights;
    private final double[] shaped;

    Direction(Problem problem, int[] free, int position) {
      int column = free[position];
      fitted = problem.columns()[column].clone();
      weights = new double[problem.lambda2() > 0 ? free.length : 0];
      Arrays.setAll(weights, k -> k == position ? 1 : 0);
      double[] row = problem.structure().map(s -> s[column]).orElse(null);
      shaped = new double[weights.length];
      Arrays.setAll(shaped, k -> problem.lambda2() * (row == null ? weights[k] : row[free[k]]));
    }

    void subtract(double factor, Direction other) {
      Arrays.setAll(fitted, i -> fitted[i] - factor * other.fitted[i]);
      Arrays.setAll(weights, k -> weights[k] - factor * other.weights[k]);
      Arrays.setAll(shaped, k -> shaped[k] - factor * other.shaped[k]);
    }

    double underX(Direction other) {
      return dot(fitted, other.fitted, fitted.length);
    }

    double underS(Direction other) {
      return dot(weights, other.shaped, weights.length);
    }
  }

  FreeColumns(Problem problem, int[] free) {
    int largestRank = problem.lambda2() > 0 ? free.length : problem.response().length;
    List<Direction> orthogonal = new ArrayList<>();
    for (int position = 0; position < free.length && basis.size() < largestRank; position++) {
      Direction next = new Direction(problem, free, position);
      double noiseUnderX = DEPENDENT * next.underX(next);
      double noiseUnderS = DEPENDENT_UNDER_S * next.underS(next);
      double[] factor = orthogonalize(next, orthogonal);
      if (next.underX(next) > noiseUnderX || next.underS(next) > noiseUnderS) {
        factor[basis.size()] = Math.sqrt(next.underX(next) + Math.max(0, next.underS(next)));
        orthogonal.add(next);
        factorColumns.add(factor);
        basis.add(free[position]);
      }
    }
  }

  /** Two passes, as one leaves a nearly dependent column far from orthogonal. */
  private double[] orthogonalize(Direction next, List<Direction> orthogonal) {
    double[] factor = new double[orthogonal.size() + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < orthogonal.size(); k++) {
        Direction earlier = orthogonal.get(k);
        double length = factorColumns.get(k)[k];
        double component = (next.underX(earlier) + next.underS(earlier)) / length;
        next.subtract(component / length, earlier);
        factor[k] += component;
      }
    }
    return factor;
  }

  /** How far the loss falls when the free columns are refitted: ½gᵀH⁻¹g on the basis. */
  double decrease(SmoothPart fit) {
    double[] z = forwardSolve(fit);
    return dot(z, z, z.length) / 2;
  }

  /** The coefficients after that refit. */
  double[] refit(SmoothPart fit) {
    double[] z = forwardSolve(fit);
    double[] beta = fit.beta().clone();
    for (int k = z.length - 1; k >= 0; k--) {
      double[] column = factorColumns.get(k);
      double step = z[k] / column[k];
      beta[basis.get(k)] += step;
      for (int m = 0; m < k; m++) {
        z[m] -= step * column[m];
      }
    }
    return beta;
  }

  private double[] forwardSolve(SmoothPart fit) {
    double[] z = new double[basis.size()];
    for (int k = 0; k < z.length; k++) {
      double[] column = factorColumns.get(k);
      z[k] = (fit.correlation()[basis.get(k)] - dot(column, z, k)) / column[k];
    }
    return z;
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
