package sparsebench.solvers.internal.norm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A sum over groups of Σ_r w_r·|β|_(r), where magnitudes and weights both descend. Group ℓ∞ has the
 * weights (1, 0, 0, …); OSCAR is one group with w_r = 1 + c·(p − r).
 *
 * <p>A face's atoms are its nested level sets: one more atom splits a cluster of equal magnitudes,
 * and one fewer merges two.
 */
@SuppressWarnings("ArrayRecordComponent")
public record SortedL1(int[] groupOf, int largestGroup, double[] rankWeights, double[] weights)
    implements Norm {

  static SortedL1 groupLinf(int[] groupOf) {
    Map<Integer, Integer> sizes = new HashMap<>();
    for (int group : groupOf) {
      sizes.merge(group, 1, Integer::sum);
    }
    double[] rankWeights = new double[groupOf.length];
    rankWeights[0] = 1;
    double[] shares = new double[groupOf.length];
    Arrays.setAll(shares, j -> 1.0 / sizes.getOrDefault(groupOf[j], 1));
    return new SortedL1(groupOf, Collections.max(sizes.values()), rankWeights, shares);
  }

  static SortedL1 oscar(double coupling, int columns) {
    double[] rankWeights = new double[columns];
    Arrays.setAll(rankWeights, rank -> 1 + coupling * (columns - 1 - rank));
    double[] means = new double[columns];
    Arrays.fill(means, 1 + coupling * (columns - 1) / 2);
    return new SortedL1(new int[columns], columns, rankWeights, means);
  }

  @Override
  public boolean isSeparable() {
    return false;
  }

  @Override
  public Restriction on(Columns columns, int count) {
    int[] positions = IndexSort.byKey(count, i -> groupOf[columns.id[i]]);
    List<int[]> groups = new ArrayList<>();
    for (int start = 0, end = 1; end <= count; end++) {
      if (end == count
          || groupOf[columns.id[positions[end]]] != groupOf[columns.id[positions[start]]]) {
        groups.add(Arrays.copyOfRange(positions, start, end));
        start = end;
      }
    }
    return new On(columns, groups.toArray(int[][]::new), count);
  }

  private final class On implements Restriction {
    private final Columns columns;
    private final int[][] groups;
    private final int[] scratch;
    private final double[] poolSums;

    On(Columns columns, int[][] groups, int count) {
      this.columns = columns;
      this.groups = groups;
      scratch = new int[count];
      poolSums = new double[count];
    }

    @Override
    public double value(double[] beta) {
      double sum = 0;
      for (int[] group : groups) {
        int count = sortByMagnitude(group, beta, 0);
        for (int rank = 0; rank < count; rank++) {
          sum += rankWeights[rank] * Math.abs(beta[group[rank]]);
        }
      }
      return sum;
    }

    @Override
    public double dual(double[] c, double floor) {
      double largest = floor;
      for (int[] group : groups) {
        int count = sortByMagnitude(group, c, largest);
        double sum = 0;
        double cost = 0;
        for (int rank = 0; rank < count; rank++) {
          sum += Math.abs(c[group[rank]]);
          cost += rankWeights[rank];
          largest = Math.max(largest, sum / cost);
        }
      }
      return largest;
    }

    @Override
    public void prox(double[] v, double threshold) {
      for (int block = 0; block < groups.length; block++) {
        proxBlock(block, v, threshold);
      }
    }

    /** Shrinks the sorted magnitudes, and pools neighbours that would fall out of order. */
    @Override
    public void proxBlock(int block, double[] v, double threshold) {
      int[] group = groups[block];
      int count = sortByMagnitude(group, v, threshold);
      for (int rank = count; rank < group.length; rank++) {
        v[group[rank]] = 0;
      }
      int[] poolSizes = scratch;
      int pools = 0;
      for (int rank = 0; rank < count; rank++) {
        double sum = Math.abs(v[group[rank]]) - threshold * rankWeights[rank];
        int size = 1;
        while (pools > 0 && poolSums[pools - 1] * size <= sum * poolSizes[pools - 1]) {
          pools--;
          sum += poolSums[pools];
          size += poolSizes[pools];
        }
        poolSums[pools] = sum;
        poolSizes[pools++] = size;
      }
      for (int pool = 0, rank = 0; pool < pools; pool++) {
        double magnitude = poolSums[pool] / poolSizes[pool];
        for (int end = rank + poolSizes[pool]; rank < end; rank++) {
          v[group[rank]] = magnitude > 0 ? Math.copySign(magnitude, v[group[rank]]) : 0;
        }
      }
    }

    @Override
    public void addViolators(
        double[] beta, double[] c, HaltingRule rule, int from, List<Atom> out) {
      for (int[] group : groups) {
        int count = sortByFace(group, beta, c, rule.lambda());
        for (int start = 0, end; start < count; start = end) {
          end = clusterEnd(group, start, count, beta);
          double excess = 0;
          double worst = 0;
          int cut = 0;
          for (int rank = start; rank < end; rank++) {
            excess += excess(group, rank, beta, c, rule) - rule.slack(columns, group[rank]);
            if (excess > worst) {
              worst = excess;
              cut = rank + 1;
            }
          }
          if (cut > 0) {
            out.add(levelSet(group, cut, beta, c, worst));
          }
        }
      }
    }

    /** No leading part of a cluster gains by growing, and no non-zero cluster by shrinking. */
    @Override
    public boolean holds(double[] beta, double[] c, HaltingRule rule) {
      for (int[] group : groups) {
        int count = sortByFace(group, beta, c, rule.lambda());
        for (int start = 0, end; start < count; start = end) {
          end = clusterEnd(group, start, count, beta);
          double excess = 0;
          double slack = 0;
          for (int rank = start; rank < end; rank++) {
            excess += excess(group, rank, beta, c, rule);
            slack += rule.slack(columns, group[rank]);
            if (!(excess <= slack)) {
              return false;
            }
          }
          if (beta[group[start]] != 0 && excess < -slack) {
            return false;
          }
        }
      }
      return true;
    }

    @Override
    public int[][] blocks() {
      return Arrays.stream(groups).map(int[]::clone).toArray(int[][]::new);
    }

    private double excess(int[] group, int rank, double[] beta, double[] c, HaltingRule rule) {
      return outward(group[rank], beta, c) - rule.lambda() * rankWeights[rank];
    }

    private Atom levelSet(int[] group, int size, double[] beta, double[] c, double violation) {
      int[] members = new int[size];
      double[] signs = new double[size];
      double cost = 0;
      for (int rank = 0; rank < size; rank++) {
        int i = group[rank];
        members[rank] = columns.id[i];
        signs[rank] = Math.copySign(1, beta[i] != 0 ? beta[i] : c[i]);
        cost += rankWeights[rank];
      }
      return new Atom(members, signs, cost, violation);
    }

    /** Sorts the {@link #contenders} to the front, and counts them. */
    private int sortByMagnitude(int[] group, double[] values, double lambda) {
      int count = contenders(group, 0, values, lambda);
      IndexSort.sort(group, count, scratch, (a, b) -> Math.abs(values[a]) > Math.abs(values[b]));
      return count;
    }

    /**
     * Sorts the support and the other {@link #contenders} to the front, and counts them: by
     * magnitude, and within a cluster by how much a column gains from growing.
     */
    private int sortByFace(int[] group, double[] beta, double[] c, double lambda) {
      int count = contenders(group, keepAbove(0, beta, group, 0, group.length), c, lambda);
      IndexSort.sort(
          group,
          count,
          scratch,
          (a, b) ->
              Math.abs(beta[a]) != Math.abs(beta[b])
                  ? Math.abs(beta[a]) > Math.abs(beta[b])
                  : outward(a, beta, c) > outward(b, beta, c));
      return count;
    }

    /**
     * Gathers, from a rank on, the columns that may be in a leading sum of |c| − λw that is
     * positive and largest, and returns where they end. Each of them exceeds λ times the weight of
     * the last, so every column that is ruled out raises the bar for the rest.
     */
    private int contenders(int[] group, int from, double[] c, double lambda) {
      int end = group.length;
      if (from < end && rankWeights[end - 1] == 0) {
        // Within a group of group ℓ∞ the last weight is zero, so it is all of them or none.
        double room = lambda * rankWeights[from];
        for (int rank = from; rank < end && room >= 0; rank++) {
          room -= Math.abs(c[group[rank]]);
        }
        return room >= 0 ? from : end;
      }
      for (int before = Integer.MAX_VALUE; end > from && end - from < before - before / 8; ) {
        before = end - from;
        end = keepAbove(lambda * rankWeights[end - 1], c, group, from, end);
      }
      return end;
    }
  }

  /** Moves those of [from, to) whose value exceeds the bar to the front, in their order. */
  private static int keepAbove(double bar, double[] values, int[] group, int from, int to) {
    int kept = from;
    while (kept < to && Math.abs(values[group[kept]]) > bar) {
      kept++;
    }
    for (int rank = kept; rank < to; rank++) {
      int i = group[rank];
      group[rank] = group[kept];
      group[kept] = i;
      kept += Math.abs(values[i]) <= bar ? 0 : 1;
    }
    return kept;
  }

  private static double outward(int i, double[] beta, double[] c) {
    return beta[i] == 0 ? Math.abs(c[i]) : beta[i] > 0 ? c[i] : -c[i];
  }

  private static int clusterEnd(int[] group, int start, int count, double[] beta) {
    int end = start + 1;
    while (end < count && Math.abs(beta[group[end]]) == Math.abs(beta[group[start]])) {
      end++;
    }
    return end;
  }
}
