package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.builtin.BuiltIns;
import sparsebench.solvers.internal.builtin.Problems;
import sparsebench.solvers.internal.linalg.Entrywise;

/**
 * The sets of columns that the elastic net cannot tell apart: after centring and scaling they are
 * equal or opposite, and they have the same weight. A marker that is counted by its other allele is
 * such a copy, but only up to rounding, so columns are compared by their products with two random
 * vectors.
 */
public final class Copies {
  /**
   * Products of copies agree to this share of the column's length; those of other columns next to
   * never.
   */
  private static final double SAME = 1e-10;

  /** By column, its whole set, ascending. It is null for a column without copies. */
  private final int[] @Nullable [] sets;

  private final int distinctPenalized;

  @SuppressWarnings("ArrayRecordComponent")
  private record Traits(
      double[] norms, double[] weights, double[] first, double[] second, boolean signed) {
    boolean areAlike(int a, int b) {
      return weights[a] == weights[b] && (areAlike(a, b, 1) || (!signed && areAlike(a, b, -1)));
    }

    private boolean areAlike(int a, int b, int sign) {
      return Math.abs(first[a] - sign * first[b]) + Math.abs(second[a] - sign * second[b])
          <= SAME * norms[a];
    }
  }

  /**
   * Of a standardized problem, whose columns have these norms. Other penalties, and S, tell all
   * columns apart. The sets of {@link AgreeingColumns} count as copies too.
   */
  public Copies(Problem scaled, double[] norms, List<List<Integer>> agreeing) {
    int columns = norms.length;
    sets = new int[columns][];
    double[] weights = scaled.penalty().weights().orElseGet(() -> Entrywise.filled(columns, 1));
    int[] usable =
        IntStream.range(0, columns).filter(j -> norms[j] > 0 && weights[j] > 0).toArray();
    if (BuiltIns.isPlainElasticNet(scaled)) {
      SplittableRandom random = new SplittableRandom(1);
      double[] roots = Entrywise.root(RowWeights.of(scaled).values());
      double[][] probes = new double[2][];
      Arrays.setAll(
          probes, q -> Entrywise.product(roots, random.doubles(roots.length, -1, 1).toArray()));
      double[][] products = new double[2][columns];
      Problems.matrix(scaled).transposeTimes(probes, products);
      findSets(
          usable, new Traits(norms, weights, products[0], products[1], scaled.isNonNegative()));
      for (List<Integer> set : agreeing) {
        set.stream()
            .filter(j -> norms[j] > 0 && weights[j] > 0)
            .collect(Collectors.groupingBy(j -> weights[j]))
            .values()
            .forEach(this::join);
      }
    }
    distinctPenalized = (int) Arrays.stream(usable).filter(j -> first(j) == j).count();
  }

  /**
   * Sorts by the size of one product, in the seven digits of a float. Copies are then neighbours.
   */
  private void findSets(int[] usable, Traits traits) {
    long[] keys = new long[usable.length];
    Arrays.setAll(
        keys,
        k ->
            (long)
                        Float.floatToIntBits(
                            (float) Math.abs(traits.first[usable[k]] / traits.norms[usable[k]]))
                    << Integer.SIZE
                | usable[k]);
    Arrays.sort(keys);
    for (int start = 0, end; start < keys.length; start = end) {
      end = start + 1;
      while (end < keys.length
          && (keys[end] >> Integer.SIZE) - (keys[end - 1] >> Integer.SIZE) <= 1) {
        end++;
      }
      if (end - start > 1) {
        split(
            Arrays.stream(keys, start, end).mapToInt(key -> (int) key).sorted().toArray(), traits);
      }
    }
  }

  private void split(int[] neighbours, Traits traits) {
    for (int j : neighbours) {
      if (sets[j] == null) {
        int[] set =
            Arrays.stream(neighbours)
                .filter(k -> sets[k] == null && traits.areAlike(j, k))
                .toArray();
        for (int k = 0; k < set.length && set.length > 1; k++) {
          sets[set[k]] = set;
        }
      }
    }
  }

  private void join(List<Integer> columns) {
    int[] set =
        columns.stream()
            .map(this::with)
            .distinct()
            .flatMapToInt(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    for (int k = 0; k < set.length && set.length > 1; k++) {
      sets[set[k]] = set;
    }
  }

  /** The column and its copies, ascending; not to be changed. */
  public int[] with(int column) {
    int[] set = sets[column];
    return set == null ? new int[] {column} : set;
  }

  /** The column that stands for this one's set. */
  public int first(int column) {
    int[] set = sets[column];
    return set == null ? column : set[0];
  }

  /** How many sets bear a penalty and are not constant. */
  public int distinctPenalized() {
    return distinctPenalized;
  }

  public static int[] without(int column, int[] set) {
    return Arrays.stream(set).filter(j -> j != column).toArray();
  }
}
