package sparsebench.harness.internal.referee;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;

/** The sum of the groups' ℓ∞ norms; its dual is the largest of their ℓ1 norms. */
final class GroupLinf implements Norm {
  private final int[] groupOfColumn;
  private final int groups;

  GroupLinf(int[] labels) {
    int[] distinct = Arrays.stream(labels).distinct().sorted().toArray();
    groupOfColumn = Arrays.stream(labels).map(g -> Arrays.binarySearch(distinct, g)).toArray();
    groups = distinct.length;
  }

  @Override
  public double value(double[] beta) {
    double[] largest = new double[groups];
    for (int j = 0; j < beta.length; j++) {
      largest[groupOfColumn[j]] = Math.max(largest[groupOfColumn[j]], Math.abs(beta[j]));
    }
    return Sum.of(largest).getAsDouble();
  }

  @Override
  public double dual(double[] g) {
    double[] sums = new double[groups];
    for (int j = 0; j < g.length; j++) {
      sums[groupOfColumn[j]] += Math.abs(g[j]);
    }
    return Arrays.stream(sums).max().orElseThrow();
  }
}
