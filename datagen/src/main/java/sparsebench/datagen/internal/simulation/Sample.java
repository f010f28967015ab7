package sparsebench.datagen.internal.simulation;

import sparsebench.datagen.internal.DataSet;

/** Simulated data, with the truth behind it: y = Xβ + σε. */
public final class Sample {
  private final DataSet data;
  private final double[] beta;
  private final double sigma;

  Sample(DataSet data, double[] beta, double sigma) {
    this.data = data;
    this.beta = beta;
    this.sigma = sigma;
  }

  /** The data as drawn, neither centred nor scaled. */
  public DataSet data() {
    return data;
  }

  /** The true coefficients. */
  public double[] beta() {
    return beta;
  }

  /** The standard deviation of the noise. */
  public double sigma() {
    return sigma;
  }
}
