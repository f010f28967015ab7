package sparsebench.datagen.internal.simulation;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import sparsebench.datagen.internal.DataSet;

/**
 * One draw of a {@link Simulation}, a slab of columns at a time, so that ND4J never holds a second
 * copy of X. A row of a slab is a column of X. It uses no BLAS, whose sums depend on the processor
 * and the number of threads.
 */
final class GaussianModel {
  private static final int SLAB_CELLS = 1 << 18;

  private final Simulation setting;
  private final int rows;
  private final ContinuousSampler normal;
  private double[] factor;

  GaussianModel(Simulation setting, int rows, UniformRandomProvider random) {
    this.setting = setting;
    this.rows = rows;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.factor = normals(rows);
  }

  DataSet draw(double[] beta, double sigma) {
    double[][] columns = new double[setting.p()][rows];
    int slabWidth = Math.max(1, SLAB_CELLS / rows);
    try (INDArray response = matrix(normals(rows), 1).muli(sigma)) {
      for (int from = 0; from < columns.length; from += slabWidth) {
        int width = Math.min(slabWidth, columns.length - from);
        try (INDArray slab = matrix(normals(width * rows), width)) {
          if (setting.correlation() == Correlation.AR1) {
            autoregress(slab, width, from == 0 ? factor : columns[from - 1]);
          } else {
            addCommonFactors(slab, width, from);
          }
          copyRows(slab, Arrays.copyOfRange(columns, from, from + width));
          addSignal(response, slab, Arrays.copyOfRange(beta, from, from + width));
        }
      }
      double[] y = new double[rows];
      copyRows(response, y);
      return DataSet.of(columns, y);
    }
  }

  /** x = √ρ·z₀ + √(1 − ρ)·z, with one z₀ for each row and block. */
  private void addCommonFactors(INDArray slab, int width, int from) {
    double[] factors = new double[width * rows];
    for (int k = 0; k < width; k++) {
      if (from + k > 0 && (from + k) % setting.factorWidth() == 0) {
        factor = normals(rows);
      }
      System.arraycopy(factor, 0, factors, k * rows, rows);
    }
    try (INDArray common = matrix(factors, width)) {
      slab.muli(Math.sqrt(1 - setting.rho())).addi(common.muli(Math.sqrt(setting.rho())));
    }
  }

  /** x_j = ρ·x_{j−1} + √(1 − ρ²)·z_j, by doubling the lag: a few large operations, not p small. */
  private void autoregress(INDArray slab, int width, double[] previous) {
    double weight = setting.rho();
    slab.muli(Math.sqrt(1 - weight * weight));
    try (INDArray carried = matrix(previous, 1)) {
      slab.get(interval(0, 1), all()).addi(carried.muli(weight));
    }
    for (int lag = 1; lag < width; lag *= 2) {
      try (INDArray lagged = slab.get(interval(0, width - lag), all()).mul(weight)) {
        slab.get(interval(lag, width), all()).addi(lagged);
      }
      weight *= weight;
    }
  }

  /** Overwrites the slab. */
  private static void addSignal(INDArray response, INDArray slab, double[] beta) {
    if (Arrays.stream(beta).anyMatch(value -> value != 0)) {
      try (INDArray weights = matrix(beta, beta.length);
          INDArray signal = slab.muliColumnVector(weights).sum(true, 0)) {
        response.addi(signal);
      }
    }
  }

  private double[] normals(int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = normal.sample();
    }
    return values;
  }

  private static INDArray matrix(double[] values, int height) {
    long width = values.length / height;
    return Nd4j.create(
        values, new long[] {height, width}, new long[] {width, 1}, 'c', DataType.DOUBLE);
  }

  private static void copyRows(INDArray matrix, double[]... targets) {
    DoubleBuffer values = matrix.data().asNioDouble();
    for (double[] target : targets) {
      values.get(target);
    }
  }
}
