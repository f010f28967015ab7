package sparsebench.datagen.internal.simulation;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;

/**
 * The paper's linear model, y = Xβ + σε with Gaussian rows. A draw depends only on this setting,
 * the seed and the replicate. ND4J starts at the first draw.
 *
 * @param s the number of non-zero coefficients
 * @param blockSize the length of a correlated block, a group and a constant run
 * @param rSquared the share of y's variance that Xβ explains, which sets σ
 */
public record Simulation(
    int n,
    int p,
    int s,
    double rho,
    Correlation correlation,
    Coefficients coefficients,
    int blockSize,
    double rSquared) {

  /** Refuses a setting outside the model with a {@link DataException}. */
  public Simulation {
    require(n >= 1, "n must be at least 1, not " + n);
    require(p >= 1, "p must be at least 1, not " + p);
    require(s >= 0 && s <= p, "s must be between 0 and p = " + p + ", not " + s);
    if (correlation == Correlation.AR1) {
      require(Math.abs(rho) < 1, "rho must be above -1 and below 1, not " + rho);
    } else {
      require(rho >= 0 && rho < 1, "rho must be at least 0 and below 1, not " + rho);
    }
    require(blockSize >= 1, "the block size must be at least 1, not " + blockSize);
    require(rSquared > 0 && rSquared <= 1, "r2 must be above 0 and at most 1, not " + rSquared);
  }

  /** The paper's setting: equicorrelated columns, coefficients of ±2 and R² = 0.8. */
  public static Simulation of(int n, int p, int s, double rho) {
    return new Simulation(n, p, s, rho, Correlation.EQUICORRELATED, Coefficients.SIGNED, 10, 0.8);
  }

  /** Draws n rows. */
  public Sample draw(long seed, int replicate) {
    return sample(seed, replicate, "training", n);
  }

  /** Draws further, independent rows from the model behind {@code draw(seed, replicate)}. */
  public DataSet testSet(long seed, int replicate, int rows) {
    require(rows >= 1, "a test set needs at least 1 row, not " + rows);
    return sample(seed, replicate, "test", rows).data();
  }

  /** The block of each column, from 0: the groups that {@link Coefficients#GROUPED} follows. */
  public int[] groups() {
    return IntStream.range(0, p).map(j -> j / blockSize).toArray();
  }

  private Sample sample(long seed, int replicate, String part, int rows) {
    Memory.requireTable("the simulated data", rows, p + 1L);
    double[] beta = coefficients.draw(p, s, blockSize, stream(seed, replicate, "coefficients"));
    double sigma = s == 0 ? 1 : sigmaFor(signalVariance(beta));
    var model = new GaussianModel(this, rows, stream(seed, replicate, part));
    return new Sample(model.draw(beta, sigma), beta, sigma);
  }

  /** The noise that leaves a signal of this variance the share R². */
  double sigmaFor(double signalVariance) {
    return Math.sqrt(signalVariance * (1 - rSquared) / rSquared);
  }

  private UniformRandomProvider stream(long seed, int replicate, String part) {
    // Hexadecimal, because Double.toString differs between JDKs.
    String design = n + "/" + p + "/" + Double.toHexString(rho) + "/" + correlation.name();
    return Seeds.stream(seed, design + "/" + s + "/" + replicate + "/" + part);
  }

  /** How many neighbouring columns share one common factor. */
  int factorWidth() {
    return correlation == Correlation.BLOCK ? blockSize : p;
  }

  /** βᵀΣβ in O(p): {@code earlier} is the sum of Σ_jk·β_k over k &lt; j. */
  private double signalVariance(double[] beta) {
    double variance = 0;
    double earlier = 0;
    for (int j = 0; j < p; j++) {
      if (j % factorWidth() == 0) {
        earlier = 0;
      }
      variance += beta[j] * (beta[j] + 2 * earlier);
      earlier =
          correlation == Correlation.AR1 ? rho * (earlier + beta[j]) : earlier + rho * beta[j];
    }
    return variance;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new DataException(message);
    }
  }
}
