package sparsebench.datagen.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import sparsebench.datagen.internal.DataSet;

/**
 * Labels for a linear model: 1 where its Xβ + σε is above a threshold, for noise ε that is logistic
 * with variance 1. So P(y = 1) = sigmoid(k·(Xβ − threshold)) with k = π/(σ√3), and R² keeps its
 * meaning. Without noise the classes are separable.
 */
public final class LogisticModel {
  private final double[] beta;
  private final double threshold;

  /** 1/k. */
  private final double noiseScale;

  private LogisticModel(double[] beta, double threshold, double noiseScale) {
    this.beta = beta;
    this.threshold = threshold;
    this.noiseScale = noiseScale;
  }

  /** The threshold is the mean of Xβ: zero for Gaussian rows, and the sample's for a sparse X. */
  public static LogisticModel of(Sample sample) {
    double threshold =
        sample
            .data()
            .sparse()
            .map(x -> Arrays.stream(x.times(sample.beta())).average().orElseThrow())
            .orElse(0.0);
    return new LogisticModel(sample.beta(), threshold, sample.sigma() * Math.sqrt(3) / Math.PI);
  }

  /** The coefficients of the log-odds, kβ; or β, if there is no noise. */
  public double[] beta() {
    return Arrays.stream(beta).map(value -> noiseScale > 0 ? value / noiseScale : value).toArray();
  }

  /** Overwrites the response with labels. {@code part} tells apart the draws of one seed. */
  public void relabel(DataSet data, long seed, String part) {
    double[] signal = data.sparse().map(x -> x.times(beta)).orElseGet(() -> denseSignal(data));
    UniformRandomProvider random =
        Seeds.stream(seed, "labels/" + signal.length + "/" + beta.length + "/" + part);
    for (int i = 0; i < signal.length; i++) {
      double probability = 1 / (1 + StrictMath.exp((threshold - signal[i]) / noiseScale));
      data.response()[i] = random.nextDouble() < probability ? 1 : 0;
    }
  }

  private double[] denseSignal(DataSet data) {
    double[] signal = new double[data.rowCount()];
    for (int j = 0; j < beta.length; j++) {
      for (int i = 0; beta[j] != 0 && i < signal.length; i++) {
        signal[i] += beta[j] * data.columns()[j][i];
      }
    }
    return signal;
  }
}
