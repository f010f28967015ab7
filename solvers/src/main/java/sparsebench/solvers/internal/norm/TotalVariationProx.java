package sparsebench.solvers.internal.norm;

/**
 * Minimizes ½‖β − v‖² + t·Σ|β_i − β_{i−1}| in linear time by dynamic programming (Johnson 2013),
 * with an optional neighbour fixed at zero beyond either end.
 *
 * <p>The derivative of the best cost so far, as a function of the next value, is piecewise linear
 * and clipped to ±t. Its knots sit in a deque, each with the change in slope and intercept across
 * it.
 */
final class TotalVariationProx {
  private double[] knot = {};
  private double[] slopeStep = {};
  private double[] interceptStep = {};
  private double[] lower = {};
  private double[] upper = {};
  private int head;
  private int tail;

  void apply(double[] v, int[] chain, double t, boolean pinnedLeft, boolean pinnedRight) {
    int length = chain.length;
    reserve(length);
    head = length + 1;
    tail = head;
    if (pinnedLeft) {
      put(tail++, 0, 0, 2 * t);
    }
    for (int i = 0; i < length; i++) {
      double clip = i > 0 || pinnedLeft ? t : 0;
      if (i < length - 1 || pinnedRight) {
        lower[i] = clipBelow(-v[chain[i]] - clip, -t);
        upper[i] = clipAbove(-v[chain[i]] + clip, t);
      } else {
        lower[i] = clipBelow(-v[chain[i]] - clip, 0);
        upper[i] = lower[i];
      }
    }
    double next = 0;
    for (int i = length - 1; i >= 0; i--) {
      next = next < lower[i] ? lower[i] : next > upper[i] ? upper[i] : next;
      v[chain[i]] = next;
    }
  }

  /** Finds where the derivative rises to {@code level}, and flattens it to the left of that. */
  private double clipBelow(double leftmostIntercept, double level) {
    double slope = 1;
    double intercept = leftmostIntercept;
    double passed = Double.NEGATIVE_INFINITY;
    for (; head < tail && slope * knot[head] + intercept <= level; head++) {
      slope += slopeStep[head];
      intercept += interceptStep[head];
      passed = knot[head];
    }
    double crossing = Math.max(passed, (level - intercept) / slope);
    put(--head, crossing, slope, intercept - level);
    return crossing;
  }

  private double clipAbove(double rightmostIntercept, double level) {
    double slope = 1;
    double intercept = rightmostIntercept;
    double passed = Double.POSITIVE_INFINITY;
    while (tail - 1 > head && slope * knot[tail - 1] + intercept >= level) {
      tail--;
      slope -= slopeStep[tail];
      intercept -= interceptStep[tail];
      passed = knot[tail];
    }
    double crossing = Math.max(knot[head], Math.min(passed, (level - intercept) / slope));
    put(tail++, crossing, -slope, level - intercept);
    return crossing;
  }

  private void put(int at, double position, double slope, double intercept) {
    knot[at] = position;
    slopeStep[at] = slope;
    interceptStep[at] = intercept;
  }

  private void reserve(int length) {
    if (lower.length < length) {
      knot = new double[2 * length + 3];
      slopeStep = new double[knot.length];
      interceptStep = new double[knot.length];
      lower = new double[length];
      upper = new double[length];
    }
  }
}
