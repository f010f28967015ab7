package sparsebench.solvers.internal.regression;

import java.util.stream.IntStream;

/** Penalties for a path. */
public final class LambdaGrid {
  /** The length of a regression's default path. */
  public static final int DEFAULT_COUNT = 100;

  /** Every point of a path is kept, so a mistyped count must not fill the heap. */
  public static final int MOST_PENALTIES = 100_000;

  /** Where that path ends, as a share of λmax. */
  public static final double DEFAULT_FRACTION = 0.01;

  /** Cross-validation extends it no further, as the penalty is then little more than rounding. */
  private static final double DEEPEST_FRACTION = 1e-8;

  private LambdaGrid() {}

  /** Whether a path from {@code largest} down to {@code smallest} may be extended. */
  public static boolean mayGoDeeper(double largest, double smallest) {
    return smallest > DEEPEST_FRACTION * largest;
  }

  /** {@code count} values in equal ratios, from {@code largest} to that times {@code fraction}. */
  public static double[] geometric(double largest, double fraction, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> largest * StrictMath.pow(fraction, k / Math.max(1.0, count - 1.0)))
        .toArray();
  }
}
