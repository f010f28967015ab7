package sparsebench.solvers.internal.job;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.SquaredLoss;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.PreciseFace;

/**
 * The columns whose penalty is zero, or too small to tell from rounding. A small gradient on them
 * proves nothing until their conditioning is known, which this finds out when first asked.
 */
public final class FreeColumns {
  /** Beyond this, a Gram matrix in doubles has too few digits left to measure itself. */
  private static final double MOST_INVERSE_TRACE = 1e10;

  private final DesignMatrix x;
  private final SquaredLoss loss;
  private final Columns all;
  private int[] ids = {};
  private int heaviestInside = -1;
  private int lightestOutside = -1;
  private double leastWeight = Double.POSITIVE_INFINITY;
  private boolean selected;
  private double inverseNorm = Double.NaN;

  FreeColumns(DesignMatrix x, SquaredLoss loss, Columns all) {
    this.x = x;
    this.loss = loss;
    this.all = all;
  }

  /** Becomes the set that is free under this rule; along a path that seldom changes. */
  public FreeColumns under(HaltingRule rule) {
    if (!selected
        || (heaviestInside >= 0 && !rule.isUnpenalized(all, heaviestInside))
        || (lightestOutside >= 0 && rule.isUnpenalized(all, lightestOutside))) {
      select(rule);
    }
    return this;
  }

  private void select(HaltingRule rule) {
    IntStream.Builder inside = IntStream.builder();
    heaviestInside = -1;
    lightestOutside = -1;
    leastWeight = Double.POSITIVE_INFINITY;
    for (int j = 0; j < all.id.length; j++) {
      if (all.length[j] > 0 && rule.isUnpenalized(all, j)) {
        inside.add(j);
        heaviestInside = heaviestInside < 0 || isLighter(heaviestInside, j) ? j : heaviestInside;
      } else if (all.length[j] > 0) {
        lightestOutside =
            lightestOutside < 0 || isLighter(j, lightestOutside) ? j : lightestOutside;
        leastWeight = all.weight[j] < leastWeight ? all.weight[j] : leastWeight;
      }
    }
    ids = inside.build().toArray();
    inverseNorm = Double.NaN;
    selected = true;
  }

  private boolean isLighter(int a, int b) {
    return all.weight[a] * all.length[b] < all.weight[b] * all.length[a];
  }

  public int[] ids() {
    return ids;
  }

  /** The most that the dual norm gains when each other column's c grows by the column's length. */
  public double dualPerLength() {
    return lightestOutside < 0 ? 0 : all.length[lightestOutside] / all.weight[lightestOutside];
  }

  double mostWeightPerLength() {
    return all.weight[heaviestInside] / all.length[heaviestInside];
  }

  /** The least weight among the other columns. */
  double leastWeight() {
    return leastWeight;
  }

  /** Whether their condition number, roughly, is above {@code limit}. */
  public boolean isWorseThan(double limit) {
    return ids.length > 0 && !(inverseNorm(all, 0, null) <= limit * Math.sqrt(ids.length));
  }

  /**
   * A bound on 1/σ, for the least singular value σ of a basis of them scaled to unit lengths.
   *
   * @param hessian H on the first {@code count} of the columns {@code known}, if the caller has it
   */
  double inverseNorm(Columns known, int count, double @Nullable [][] hessian) {
    if (Double.isNaN(inverseNorm)) {
      inverseNorm = measure(known, count, hessian);
    }
    return inverseNorm;
  }

  private double measure(Columns known, int count, double @Nullable [][] hessian) {
    Ridge ridge = loss.ridge();
    if (ridge.lambda2() > 0 && ridge.isDiagonal()) {
      double longest = Arrays.stream(ids).mapToDouble(j -> all.length[j]).max().orElse(0);
      double trace = longest * longest / ridge.lambda2();
      if (trace < Math.sqrt(MOST_INVERSE_TRACE) || ids.length > x.rows()) {
        return Math.sqrt(trace);
      }
    }
    boolean mayBeIndependent = ids.length <= x.rows() || ridge.lambda2() > 0;
    double trace =
        mayBeIndependent ? inverseTrace(known, count, hessian) : Double.POSITIVE_INFINITY;
    return trace < MOST_INVERSE_TRACE
        ? Math.sqrt(2 * trace)
        : new PreciseFace(x, loss, ids).inverseNorm();
  }

  /** The trace of the inverse of their part of H, scaled to a unit diagonal. */
  private double inverseTrace(Columns known, int count, double @Nullable [][] hessian) {
    int[] at = positions(known, hessian == null ? 0 : count);
    if (hessian == null || at.length < ids.length) {
      hessian = new double[ids.length][ids.length];
      loss.extendHessian(ids, 0, ids.length, hessian);
      at = IntStream.range(0, ids.length).toArray();
      known = new Columns();
      known.length = Arrays.stream(ids).mapToDouble(j -> all.length[j]).toArray();
    }
    CholeskyFactor factor = new CholeskyFactor();
    double[] couplings = new double[Kernels.padded(at.length)];
    double trace = 0;
    for (int k = 0; k < at.length && trace < MOST_INVERSE_TRACE; k++) {
      for (int i = 0; i < k; i++) {
        couplings[i] = hessian[at[k]][at[i]] / known.length[at[k]] / known.length[at[i]];
      }
      factor.propose(couplings, 1, 0, 0);
      factor.append();
      trace += factor.lastInverseRowSquares(couplings);
    }
    return trace;
  }

  private int[] positions(Columns known, int count) {
    return IntStream.range(0, count)
        .filter(i -> Arrays.binarySearch(ids, known.id[i]) >= 0)
        .toArray();
  }
}
