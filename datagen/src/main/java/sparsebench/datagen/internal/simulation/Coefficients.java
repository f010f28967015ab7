package sparsebench.datagen.internal.simulation;

import org.apache.commons.rng.UniformRandomProvider;

/** The pattern of the s non-zero true coefficients. */
public enum Coefficients {
  /** The paper's: half are 2 and half are −2, on the first s columns. An odd one out is 2. */
  SIGNED,
  /** The first s columns; each block has one magnitude between 1 and 3, with random signs. */
  GROUPED,
  /** Constant runs a block long, evenly spaced, at levels between 1 and 3 of alternating sign. */
  PIECEWISE;

  double[] draw(int p, int s, int blockSize, UniformRandomProvider random) {
    double[] beta = new double[p];
    long runs = (s + (long) blockSize - 1) / blockSize;
    double magnitude = 0;
    for (int k = 0; k < s; k++) {
      int run = k / blockSize;
      if (k % blockSize == 0) {
        magnitude = random.nextDouble(1, 3);
      }
      switch (this) {
        case SIGNED -> beta[k] = k < s - s / 2 ? 2 : -2;
        case GROUPED -> beta[k] = random.nextBoolean() ? magnitude : -magnitude;
        case PIECEWISE -> {
          int zerosBefore = (int) ((run + 1L) * (p - s) / (runs + 1));
          beta[zerosBefore + k] = run % 2 == 0 ? magnitude : -magnitude;
        }
      }
    }
    return beta;
  }
}
