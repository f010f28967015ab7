package sparsebench.datagen.internal.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.SparseTable;

/**
 * y = Xβ + σε for a sparse X with independent columns, in memory that follows the non-zeros. A draw
 * depends only on this setting, the seed and the replicate, and does not start ND4J.
 *
 * @param model gives n, p, the coefficients and R²; its columns must be uncorrelated
 * @param density the share of X's cells that are not zero
 */
public record SparseModel(Simulation model, double density, ColumnCounts counts) {
  /** The chance that a word, having occurred in a text, occurs once more. */
  private static final double REPEAT = 0.3;

  /** Refuses a setting outside the model with a {@link DataException}. */
  public SparseModel {
    if (!(density > 0 && density <= 1)) {
      throw new DataException("the density must be above 0 and at most 1, not " + density);
    } else if (model.rho() != 0) {
      throw new DataException("a sparse design has independent columns, so rho must be 0");
    } else if (density * model.n() * model.p() < 0.5) {
      throw new DataException("a density of " + density + " leaves no cell that is not zero");
    }
  }

  /** With the paper's response: s coefficients of ±2 on the first columns, and R² = 0.8. */
  public static SparseModel of(int n, int p, int s, double density, ColumnCounts counts) {
    return new SparseModel(Simulation.of(n, p, s, 0), density, counts);
  }

  /** Draws n rows. σ follows from the variance of their Xβ. */
  public Sample draw(long seed, int replicate) {
    int n = model.n();
    UniformRandomProvider random = stream(seed, String.valueOf(replicate));
    SparseTable x = design(n, random);
    double[] beta = model.coefficients().draw(model.p(), model.s(), model.blockSize(), random);
    double[] signal = x.times(beta);
    double mean = Arrays.stream(signal).sum() / n;
    double variance = Arrays.stream(signal).map(v -> (v - mean) * (v - mean)).sum() / n;
    double sigma = variance == 0 ? 1 : model.sigmaFor(variance);
    return new Sample(DataSet.of(x, withNoise(signal, sigma, random)), beta, sigma);
  }

  /** Draws further, independent rows with the β and σ of {@code draw(seed, replicate)}. */
  public DataSet testSet(long seed, int replicate, int rows) {
    Sample training = draw(seed, replicate);
    UniformRandomProvider random = stream(seed, replicate + "/test");
    SparseTable x = design(rows, random);
    return DataSet.of(x, withNoise(x.times(training.beta()), training.sigma(), random));
  }

  /** Refuses that many rows if the heap cannot hold them. */
  public void requireMemory(int rows) {
    Memory.requireSparse("the simulated data", nonZeros(rows), model.p());
    Memory.requireTable("the simulated signal and response", rows, 2);
  }

  private long nonZeros(int rows) {
    return Math.round(density * rows * model.p());
  }

  private UniformRandomProvider stream(long seed, String part) {
    String shape = model.n() + "/" + model.p() + "/" + Double.toHexString(density);
    return Seeds.stream(seed, "sparse/" + shape + "/" + counts.name() + "/" + part);
  }

  private SparseTable design(int rows, UniformRandomProvider random) {
    requireMemory(rows);
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    int[] starts = counts.starts(rows, model.p(), (int) nonZeros(rows));
    double[] values = new double[starts[model.p()]];
    Arrays.setAll(values, k -> counts == ColumnCounts.WORDS ? repeats(random) : normal.sample());
    return new SparseTable(rows, starts, rowIndices(rows, starts, random), values);
  }

  private static double[] withNoise(double[] signal, double sigma, UniformRandomProvider random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
    return Arrays.stream(signal).map(value -> value + sigma * normal.sample()).toArray();
  }

  private static int repeats(UniformRandomProvider random) {
    int count = 1;
    while (random.nextDouble() < REPEAT) {
      count++;
    }
    return count;
  }

  /** Each column takes the front of one list of rows, after shuffling just that much of it. */
  private int[] rowIndices(int n, int[] starts, UniformRandomProvider random) {
    int[] rows = new int[n];
    Arrays.setAll(rows, i -> i);
    int[] indices = new int[starts[model.p()]];
    for (int j = 0; j < model.p(); j++) {
      for (int i = 0; i < starts[j + 1] - starts[j]; i++) {
        int other = random.nextInt(i, rows.length);
        indices[starts[j] + i] = rows[other];
        rows[other] = rows[i];
        rows[i] = indices[starts[j] + i];
      }
      Arrays.sort(indices, starts[j], starts[j + 1]);
    }
    return indices;
  }
}
