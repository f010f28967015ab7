package sparsebench.solvers.internal.job;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.loss.SquaredLoss;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;
import sparsebench.solvers.internal.precise.PreciseFace;
import sparsebench.solvers.internal.precise.PreciseFit;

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
  private boolean fullRank;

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

  /** Whether they are more than n, with no ridge to make them independent. */
  boolean outnumberRows() {
    return ids.length > x.rows() && loss.ridge().lambda2() == 0;
  }

  double shortestLength() {
    return Arrays.stream(ids).mapToDouble(j -> all.length[j]).min().orElse(0);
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

  /** The same, for a caller that has no Hessian; {@code atFullRank} as below. */
  public double inverseNorm(boolean atFullRank) {
    return atFullRank ? inverseNormAtFullRank(all, 0, null) : inverseNorm(all, 0, null);
  }

  /** The same, but infinite unless all of them are in the basis. */
  double inverseNormAtFullRank(Columns known, int count, double @Nullable [][] hessian) {
    double value = inverseNorm(known, count, hessian);
    return fullRank ? value : Double.POSITIVE_INFINITY;
  }

  private double measure(Columns known, int count, double @Nullable [][] hessian) {
    fullRank = true;
    Ridge ridge = loss.ridge();
    if (ridge.lambda2() > 0 && ridge.isDiagonal()) {
      double longest = Arrays.stream(ids).mapToDouble(j -> all.length[j]).max().orElse(0);
      double trace = longest * longest / ridge.lambda2();
      if (trace < Math.sqrt(MOST_INVERSE_TRACE) || ids.length > x.rows()) {
        return Math.sqrt(trace);
      }
    }
    double trace = outnumberRows() ? Double.POSITIVE_INFINITY : inverseTrace(known, count, hessian);
    if (trace < MOST_INVERSE_TRACE) {
      return Math.sqrt(2 * trace);
    }
    PreciseFace basis = new PreciseFace(x, loss, ids);
    fullRank = basis.size() == ids.length;
    return basis.inverseNorm();
  }

  /** The trace of the inverse of a basis's part of H, scaled to a unit diagonal. */
  private double inverseTrace(Columns known, int count, double @Nullable [][] hessian) {
    int[] at = positions(known, hessian == null ? 0 : count);
    int[] column = Arrays.stream(at).map(i -> known.id[i]).toArray();
    if (hessian == null || at.length < ids.length) {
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
        couplings[i] = hessian[at[size]][at[i]] / all.length[column[size]] / all.length[column[i]];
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
    combination.values[size] = 1 / all.length[column[size]];
    double[] step = new double[Kernels.padded(size + 1)];
    for (int round = 0; ; round++) {
      PreciseFit image = PreciseFit.of(x, loss.ridge(), new double[x.rows()], combination);
      if (round == 2) {
        double spread =
            IntStream.rangeClosed(0, size)
                .mapToDouble(i -> Math.pow(combination.values[i] * all.length[column[i]], 2))
                .sum();
        return PreciseFace.isRounding(2 * image.loss().high(), spread);
      }
      factor.solve(
          IntStream.range(0, size)
              .mapToDouble(i -> image.correlation(column[i]).high() / all.length[column[i]])
              .toArray(),
          step);
      for (int i = 0; i < size; i++) {
        combination.values[i] += step[i] / all.length[column[i]];
      }
    }
  }

  private int[] positions(Columns known, int count) {
    return IntStream.range(0, count)
        .filter(i -> Arrays.binarySearch(ids, known.id[i]) >= 0)
        .toArray();
  }
}
