package sparsebench.solvers.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.linalg.CholeskyFactor;
import sparsebench.solvers.internal.linalg.Dependence;
import sparsebench.solvers.internal.linalg.Kernels;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.precise.PreciseFit;

/**
 * How nearly dependent some columns are, which decides how far a small gradient on them can be from
 * their best fit.
 */
public final class Conditioning {
  /** Beyond this, a Gram matrix in doubles has too few digits left to measure itself. */
  private static final double MOST_INVERSE_TRACE = 1 / Dependence.IN_FACTOR;

  private final DesignMatrix x;
  private final LeastSquares loss;
  private final double[] lengths;
  private final double inverseNorm;
  private boolean fullRank = true;

  /** The columns ascend, and none is zero. */
  public Conditioning(DesignMatrix x, LeastSquares loss, int[] ids, @Nullable HessianBlock known) {
    this.x = x;
    this.loss = loss;
    lengths = loss.lengths();
    inverseNorm = measure(ids, known);
  }

  /** A bound on 1/σ, for the least singular value σ of a basis of them scaled to unit lengths. */
  public double inverseNorm() {
    return inverseNorm;
  }

  /** The same, but if {@code atFullRank}, infinite unless all of them are in the basis. */
  public double inverseNorm(boolean atFullRank) {
    return atFullRank && !fullRank ? Double.POSITIVE_INFINITY : inverseNorm;
  }

  private double measure(int[] ids, @Nullable HessianBlock known) {
    Ridge ridge = loss.ridge();
    if (ridge.isUniformOn(ids)) {
      double longest = Arrays.stream(ids).mapToDouble(j -> lengths[j]).max().orElse(0);
      double trace = longest * longest / ridge.lambda2();
      if (trace < Math.sqrt(MOST_INVERSE_TRACE) || ids.length > x.rows()) {
        return Math.sqrt(trace);
      }
    }
    boolean surelyDependent = ids.length > x.rows() && ridge.lambda2() == 0;
    double trace = surelyDependent ? Double.POSITIVE_INFINITY : inverseTrace(ids, known);
    if (trace < MOST_INVERSE_TRACE) {
      return Math.sqrt(2 * trace);
    }
    PreciseFace basis = new PreciseFace(x, loss, ids);
    fullRank = basis.size() == ids.length;
    return basis.inverseNorm();
  }

  /** The trace of the inverse of a basis's part of H, scaled to a unit diagonal. */
  private double inverseTrace(int[] ids, @Nullable HessianBlock known) {
    int[] at =
        IntStream.range(0, known == null ? 0 : known.count())
            .filter(i -> known != null && Arrays.binarySearch(ids, known.ids()[i]) >= 0)
            .toArray();
    double[][] hessian;
    int[] column;
    if (known != null && at.length == ids.length) {
      hessian = known.entries();
      column = Arrays.stream(at).map(i -> known.ids()[i]).toArray();
    } else {
      hessian = new double[ids.length][ids.length];
      loss.extendHessian(ids, 0, ids.length, hessian);
      at = IntStream.range(0, ids.length).toArray();
      column = ids.clone();
    }
    // The basis so far is moved to the front of both arrays.
    CholeskyFactor factor = new CholeskyFactor();
    double[] couplings = new double[Kernels.padded(at.length)];
    double trace = 0;
    for (int k = 0; k < at.length && trace < MOST_INVERSE_TRACE; k++) {
      int size = factor.size();
      at[size] = at[k];
      column[size] = column[k];
      for (int i = 0; i < size; i++) {
        couplings[i] = hessian[at[size]][at[i]] / lengths[column[size]] / lengths[column[i]];
      }
      if (factor.propose(couplings, 1, 0, 0) < 1 / MOST_INVERSE_TRACE
          && addsOnlyRounding(factor, column)) {
        fullRank = false;
      } else {
        factor.append();
        trace += factor.lastInverseRowSquares(couplings);
      }
    }
    return trace;
  }

  /** Whether the column after the factor's is a combination of them, found by refining twice. */
  private boolean addsOnlyRounding(CholeskyFactor factor, int[] column) {
    int size = factor.size();
    SparseVector combination =
        new SparseVector(Arrays.copyOf(column, size + 1), new double[size + 1]);
    combination.values[size] = 1 / lengths[column[size]];
    double[] step = new double[Kernels.padded(size + 1)];
    for (int round = 0; ; round++) {
      PreciseFit image = PreciseFit.of(x, loss.ridge(), new double[x.rows()], combination);
      if (round == 2) {
        double spread =
            IntStream.rangeClosed(0, size)
                .mapToDouble(i -> Math.pow(combination.values[i] * lengths[column[i]], 2))
                .sum();
        return PreciseFace.isRounding(2 * image.loss().high(), spread);
      }
      factor.solve(
          IntStream.range(0, size)
              .mapToDouble(i -> image.correlation(column[i]).high() / lengths[column[i]])
              .toArray(),
          step);
      for (int i = 0; i < size; i++) {
        combination.values[i] += step[i] / lengths[column[i]];
      }
    }
  }
}
