package sparsebench.solvers.internal.norm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sparsebench.solvers.internal.linalg.Entrywise;

/** Σ|β_j| + coupling·Σ|β_j − β_{j−1}|, whose atoms are signed intervals of columns. */
record Fused(double coupling, int columnCount) implements Norm {
  @Override
  public double[] weights() {
    return Entrywise.filled(columnCount, 1);
  }

  @Override
  public boolean isSeparable() {
    return false;
  }

  @Override
  public Restriction on(Columns columns, int count) {
    int[] positions = IndexSort.byKey(count, i -> columns.id[i]);
    List<int[]> chains = new ArrayList<>();
    for (int start = 0, end = 1; end <= count; end++) {
      if (end == count || columns.id[positions[end]] != columns.id[positions[end - 1]] + 1) {
        chains.add(Arrays.copyOfRange(positions, start, end));
        start = end;
      }
    }
    return new On(columns, chains.toArray(int[][]::new), count);
  }

  /** The columns fall into chains of neighbours, with a zero or the end of X on either side. */
  private final class On implements Restriction {
    private final Columns columns;
    private final int[][] chains;
    private final int count;
    private final TotalVariationProx totalVariation = new TotalVariationProx();

    On(Columns columns, int[][] chains, int count) {
      this.columns = columns;
      this.chains = chains;
      this.count = count;
    }

    @Override
    public double value(double[] beta) {
      double sum = 0;
      for (int[] chain : chains) {
        double previous = 0;
        for (int i : chain) {
          sum += Math.abs(beta[i]) + leftEdge(i) * Math.abs(beta[i] - previous);
          previous = beta[i];
        }
        sum += rightEdge(chain[chain.length - 1]) * Math.abs(previous);
      }
      return sum;
    }

    /** Dinkelbach's iteration for the interval with the largest |Σc| for its cost. */
    @Override
    public double dual(double[] c, double floor) {
      double ratio = floor;
      while (true) {
        List<Atom> better = new ArrayList<>();
        addViolators(c, c, new HaltingRule(ratio, 0, 0, 0), 0, better);
        double next = ratio;
        for (Atom atom : better) {
          next = Math.max(next, ratio + atom.violation / atom.cost);
        }
        if (next <= ratio + 4 * Math.ulp(ratio)) {
          return next;
        }
        ratio = next;
      }
    }

    @Override
    public void prox(double[] v, double threshold) {
      for (int block = 0; block < chains.length; block++) {
        proxBlock(block, v, threshold);
      }
    }

    /** Soft thresholding keeps the order of neighbours, so it may follow the fusion. */
    @Override
    public void proxBlock(int block, double[] v, double threshold) {
      int[] chain = chains[block];
      if (threshold * coupling > 0) {
        boolean pinnedLeft = leftEdge(chain[0]) > 0;
        boolean pinnedRight = rightEdge(chain[chain.length - 1]) > 0;
        totalVariation.apply(v, chain, threshold * coupling, pinnedLeft, pinnedRight);
      }
      for (int i : chain) {
        v[i] = shrink(v[i], threshold);
      }
    }

    @Override
    public void addViolators(
        double[] beta, double[] c, HaltingRule rule, int from, List<Atom> out) {
      for (int[] chain : chains) {
        addBestIntervals(chain, 1, c, rule, out);
        addBestIntervals(chain, -1, c, rule, out);
      }
    }

    /** Kadane's scan: of the intervals that share their best start, the one that gains most. */
    private void addBestIntervals(
        int[] chain, double sign, double[] c, HaltingRule rule, List<Atom> out) {
      int start = 0;
      while (start < chain.length) {
        if (start > 0 && sign * c[chain[start]] <= rule.lambda()) {
          start++;
          continue;
        }
        double gain = -rule.lambda() * leftEdge(chain[start]);
        double best = 0;
        int bestEnd = 0;
        int end = start;
        do {
          int i = chain[end++];
          gain += sign * c[i] - rule.lambda() - rule.slack(columns, i);
          double closed = gain - rule.lambda() * rightEdge(i);
          if (closed > best) {
            best = closed;
            bestEnd = end;
          }
        } while (end < chain.length && gain > -rule.lambda() * coupling);
        if (best > 0) {
          int first = columns.id[chain[start]];
          int size = bestEnd - start;
          double[] signs = new double[size];
          Arrays.fill(signs, sign);
          double cost = size + leftEdge(chain[start]) + rightEdge(chain[bestEnd - 1]);
          out.add(new Atom(IntStream.range(first, first + size).toArray(), signs, cost, best));
        }
        // What follows the best interval may hold a lesser one.
        start = best > 0 ? bestEnd : end;
      }
    }

    /** c/λ is in the dual ball, and is the worst case for β. */
    @Override
    public boolean holds(double[] beta, double[] c, HaltingRule rule) {
      double attained = 0;
      for (int i = 0; i < count; i++) {
        attained += c[i] * beta[i] + rule.slack(columns, i) * Math.abs(beta[i]);
      }
      if (!(attained >= rule.lambda() * value(beta))) {
        return false;
      }
      List<Atom> violators = new ArrayList<>();
      addViolators(beta, c, rule, 0, violators);
      return violators.isEmpty();
    }

    @Override
    public int[][] blocks() {
      return chains;
    }

    private double leftEdge(int position) {
      return columns.id[position] > 0 ? coupling : 0;
    }

    private double rightEdge(int position) {
      return columns.id[position] < columnCount - 1 ? coupling : 0;
    }
  }
}
