package sparsebench.solvers.internal.regression;

import java.util.stream.IntStream;

/** Penalties for a path. */
public final class LambdaGrid {
  private LambdaGrid() {}

  /** {@code count} values in equal ratios, from {@code largest} to that times {@code fraction}. */
  public static double[] geometric(double largest, double fraction, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> largest * StrictMath.pow(fraction, k / Math.max(1.0, count - 1.0)))
        .toArray();
  }
}
