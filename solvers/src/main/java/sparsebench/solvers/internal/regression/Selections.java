package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts what half-samples select along a path. Any threads may add to it, in any order. Its
 * answers are for the first {@code depth} penalties.
 */
public final class Selections {
  /** The frequency from which a column is called stable. */
  public static final double STABLE = 0.9;

  private final Copies copies;
  private final double[] weights;

  /** By the first column of a set of copies, the half-samples that select it at each penalty. */
  private final Map<Integer, int[]> counts = new HashMap<>();

  // By penalty: the sets that a half-sample selects there for the first time, and the half-samples
  // that first fail there.
  private final long[] newlySelected;
  private final int[] newlyFailed;
  private int halfSamples;

  /** For the whole data's copies and penalty weights, and a path of that length. */
  public Selections(Copies copies, double[] weights, int length) {
    this.copies = copies;
    this.weights = weights;
    newlySelected = new long[length];
    newlyFailed = new int[length];
  }

  /**
   * Adds one half-sample: the columns that it selects at each penalty, and the first that it did
   * not solve, or −1.
   */
  public synchronized void add(List<int[]> selected, int firstFailure) {
    halfSamples++;
    if (firstFailure >= 0) {
      newlyFailed[firstFailure]++;
    }
    BitSet seen = new BitSet();
    for (int k = 0; k < selected.size(); k++) {
      for (int column : Arrays.stream(selected.get(k)).map(copies::first).distinct().toArray()) {
        counts.computeIfAbsent(column, unused -> new int[newlyFailed.length])[k]++;
        newlySelected[k] += weights[column] > 0 && !seen.get(column) ? 1 : 0;
        seen.set(column);
      }
    }
  }

  public Copies copies() {
    return copies;
  }

  public int halfSamples() {
    return halfSamples;
  }

  public double[] frequencies(int column, int depth) {
    int[] count = counts.getOrDefault(copies.first(column), new int[depth]);
    return Arrays.stream(count, 0, depth).mapToDouble(c -> (double) c / halfSamples).toArray();
  }

  public double[] largestFrequencies(int depth) {
    double[] largest = new double[weights.length];
    for (int first : counts.keySet()) {
      double frequency = Arrays.stream(frequencies(first, depth)).max().orElseThrow();
      Arrays.stream(copies.with(first)).forEach(j -> largest[j] = frequency);
    }
    return largest;
  }

  public double meanSelected(int depth) {
    return (double) Arrays.stream(newlySelected, 0, depth).sum() / halfSamples;
  }

  /** Theorem 1 of Meinshausen and Bühlmann (2010). */
  public double falseSelections(int depth, double frequency) {
    return frequency > 0.5
        ? Math.pow(meanSelected(depth), 2)
            / ((2 * frequency - 1) * Math.max(1, copies.distinctPenalized()))
        : Double.POSITIVE_INFINITY;
  }

  /** The most penalties, and at least one, that keep the bound for stable columns within this. */
  public int depthWithin(double bound) {
    int depth = 1;
    while (depth < newlyFailed.length && falseSelections(depth + 1, STABLE) <= bound) {
      depth++;
    }
    return depth;
  }

  public int failed(int depth) {
    return Arrays.stream(newlyFailed, 0, depth).sum();
  }
}
