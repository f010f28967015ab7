package sparsebench.reports.internal.table;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.Quantile;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.apache.commons.statistics.distribution.TDistribution;

/** The centre of a sample with a range around it. Values that are not finite are not counted. */
public record Spread(double centre, double low, double high, int count) {
  private static final Quantile QUANTILE =
      Quantile.withDefaults().with(Quantile.EstimationMethod.HF7);
  private static final Map<Integer, Double> CRITICAL_T = new ConcurrentHashMap<>();

  /** The median, between the lower and upper quartile. */
  public static Spread quartiles(double... sample) {
    double[] values = finite(sample);
    double[] q = QUANTILE.evaluate(values, 0.5, 0.25, 0.75);
    return new Spread(q[0], q[1], q[2], values.length);
  }

  public static double median(double... sample) {
    return quartiles(sample).centre();
  }

  /** The mean with Student's 95% confidence interval, which is NaN for fewer than two values. */
  public static Spread mean(double... sample) {
    double[] values = finite(sample);
    return mean(
        Mean.of(values).getAsDouble(), StandardDeviation.of(values).getAsDouble(), values.length);
  }

  static Spread mean(double mean, double deviation, int count) {
    double half = count < 2 ? Double.NaN : criticalT(count - 1) * deviation / Math.sqrt(count);
    return new Spread(mean, mean - half, mean + half, count);
  }

  /** The geometric mean with its 95% confidence interval: the summary for ratios. */
  public static Spread geometricMean(double... ratios) {
    return mean(Arrays.stream(ratios).map(Math::log).toArray()).map(Math::exp);
  }

  /** Applies an increasing function. */
  public Spread map(DoubleUnaryOperator f) {
    return new Spread(f.applyAsDouble(centre), f.applyAsDouble(low), f.applyAsDouble(high), count);
  }

  /** The centre and, where there is one, the range: "2.1 (1.9 to 2.4)". */
  public String brief() {
    String range = " (" + Numbers.brief(low) + " to " + Numbers.brief(high) + ")";
    return Numbers.brief(centre) + (count > 1 ? range : "");
  }

  private static double criticalT(int degrees) {
    return CRITICAL_T.computeIfAbsent(
        degrees, d -> TDistribution.of(d).inverseCumulativeProbability(0.975));
  }

  private static double[] finite(double[] sample) {
    return Arrays.stream(sample).filter(Double::isFinite).toArray();
  }
}
