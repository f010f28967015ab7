package sparsebench.solvers.internal.norm;

import java.util.Arrays;
import java.util.List;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * Σ w_j|β_j|, whose atoms are single signed columns. Under the constraint β ≥ 0 only those with a
 * plus sign exist, so a negative correlation on a zero coefficient is never a violation.
 */
@SuppressWarnings("ArrayRecordComponent")
public record WeightedL1(double[] weights, boolean isNonNegative) implements Norm {

  @Override
  public boolean isSeparable() {
    return true;
  }

  @Override
  public Restriction on(Columns columns, int count) {
    return new On(this, columns, count);
  }

  private record On(WeightedL1 norm, Columns columns, int count) implements Restriction {
    @Override
    public double value(double[] beta) {
      for (int i = 0; i < count && norm.isNonNegative; i++) {
        if (beta[i] < 0) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return Kernels.best().dotMagnitudes(columns.weight, beta, count);
    }

    @Override
    public double dual(double[] c, double floor) {
      double[] pulls =
          norm.isNonNegative
              ? Arrays.stream(c, 0, count).map(value -> Math.max(0, value)).toArray()
              : c;
      return Math.max(floor, Kernels.best().largestRatio(pulls, columns.weight, count));
    }

    @Override
    public void prox(double[] v, double threshold) {
      for (int i = 0; i < count; i++) {
        proxBlock(i, v, threshold);
      }
    }

    @Override
    public void addViolators(
        double[] beta, double[] c, HaltingRule rule, int from, List<Atom> out) {
      for (int i = Kernels.best().firstAbove(c, rule.lambda(), columns.weight, from, count);
          i < count;
          i = Kernels.best().firstAbove(c, rule.lambda(), columns.weight, i + 1, count)) {
        double violation = norm.pull(c[i]) - rule.lambda() * columns.weight[i];
        if (violation > rule.slack(columns, i)) {
          out.add(Atom.single(columns.id[i], Math.signum(c[i]), columns.weight[i], violation));
        }
      }
    }

    @Override
    public boolean holds(double[] beta, double[] c, HaltingRule rule) {
      // An exact solver's points pass on rounding alone.
      if (rule.absolute() == 0 && rule.relative() == 0 && !norm.isNonNegative) {
        return Kernels.best()
                .largestMiss(beta, c, rule.lambda(), columns.weight, columns.length, count)
            <= rule.noise();
      }
      for (int i = 0; i < count; i++) {
        double penalty = rule.lambda() * columns.weight[i];
        double violation =
            beta[i] == 0
                ? norm.pull(c[i]) - penalty
                : Math.abs(c[i] - Math.copySign(penalty, beta[i]));
        if (!(violation <= rule.slack(columns, i)) || (beta[i] < 0 && norm.isNonNegative)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int[][] blocks() {
      int[][] blocks = new int[count][];
      Arrays.setAll(blocks, i -> new int[] {i});
      return blocks;
    }

    @Override
    public void proxBlock(int block, double[] v, double threshold) {
      v[block] = norm.shrink(v[block], threshold * columns.weight[block]);
    }
  }
}
