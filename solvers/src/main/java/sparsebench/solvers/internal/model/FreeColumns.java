package sparsebench.solvers.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.loss.LeastSquares;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.norm.Columns;
import sparsebench.solvers.internal.norm.HaltingRule;

/**
 * The columns whose penalty is zero, or too small to tell from rounding. A small gradient on them
 * proves nothing until their conditioning is known, which this finds out when first asked.
 */
public final class FreeColumns {
  private final DesignMatrix x;
  private final LeastSquares loss;
  private final Columns all;
  private int[] ids = {};
  private int heaviestInside = -1;
  private int lightestOutside = -1;
  private double leastWeight = Double.POSITIVE_INFINITY;
  private boolean selected;
  private final Map<BitSet, Conditioning> measured = new HashMap<>();

  FreeColumns(DesignMatrix x, LeastSquares loss, Columns all) {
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
    return ids.length > 0
        && !(conditioning(ids, null).inverseNorm() <= limit * Math.sqrt(ids.length));
  }

  /** Of any columns, measured once for each set of them. */
  public Conditioning conditioning(int[] columns, @Nullable HessianBlock known) {
    BitSet key = new BitSet(all.id.length);
    for (int column : columns) {
      key.set(column);
    }
    return measured.computeIfAbsent(
        key, unused -> new Conditioning(x, loss, key.stream().toArray(), known));
  }
}
