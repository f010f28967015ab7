package sparsebench.harness.internal.regress;

import java.util.Arrays;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Variance;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * New time over old, from pairs of forks.
 *
 * @param low with {@code high}, a 95% interval that holds at whichever look the timing stopped
 * @param p two-sided, against equal times, corrected for all benchmarks and looks
 */
record TimeRatio(double ratio, double low, double high, double p, int pairs, Verdict verdict) {
  /** Half of it is the chance that equal code is called slower anywhere in a whole run. */
  private static final double SIGNIFICANCE = 0.02;

  private static final double INTERVAL_ERROR = 0.05;

  /** Smaller samples cannot spare the degrees of freedom. */
  private static final int FEWEST_TO_TRIM = 8;

  /**
   * Yuen's t test on the 20% trimmed mean, so that a few disturbed forks neither raise an alarm nor
   * hide a slowdown. Bonferroni's correction holds however the tests depend on one another.
   *
   * @param logRatios log(new / old) for each pair; at least one
   * @param threshold the change that matters, such as 0.05
   * @param tests how many ratios share the chance of a false alarm
   * @param looks the most times that a benchmark may be tested, fixed before the first fork
   */
  static TimeRatio of(double[] logRatios, double threshold, int tests, int looks) {
    double[] sorted = Arrays.stream(logRatios).sorted().toArray();
    int pairs = sorted.length;
    int cut = pairs < FEWEST_TO_TRIM ? 0 : pairs / 5;
    int kept = pairs - 2 * cut;
    double centre = Mean.of(Arrays.copyOfRange(sorted, cut, pairs - cut)).getAsDouble();
    if (kept < 2) {
      return new TimeRatio(
          Math.exp(centre), 0, Double.POSITIVE_INFINITY, 1, pairs, Verdict.INCONCLUSIVE);
    }
    Arrays.fill(sorted, 0, cut, sorted[cut]);
    Arrays.fill(sorted, pairs - cut, pairs, sorted[pairs - cut - 1]);
    double winsorizedSquares = Variance.of(sorted).getAsDouble() * (pairs - 1);
    double error = Math.sqrt(winsorizedSquares / (kept * (kept - 1.0)));
    TDistribution student = TDistribution.of(kept - 1);
    double t = centre == 0 ? 0 : Math.abs(centre) / error;
    double p = Math.min(1, 2 * student.survivalProbability(t) * tests * looks);
    double margin = error * student.inverseSurvivalProbability(INTERVAL_ERROR / 2 / looks);
    double limit = Math.log1p(threshold);
    Verdict verdict;
    if (Math.abs(centre) > limit && p < SIGNIFICANCE) {
      verdict = centre > 0 ? Verdict.SLOWER : Verdict.FASTER;
    } else {
      verdict = Math.abs(centre) + margin <= limit ? Verdict.SAME : Verdict.INCONCLUSIVE;
    }
    return new TimeRatio(
        Math.exp(centre), Math.exp(centre - margin), Math.exp(centre + margin), p, pairs, verdict);
  }
}
