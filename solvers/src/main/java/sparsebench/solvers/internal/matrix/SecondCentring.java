package sparsebench.solvers.internal.matrix;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Kernels;

/** The second pass over a column that was mostly its mean, since the first mean was rounded. */
public final class SecondCentring {
  /** A centred column that is this share of what it was is the rounding of a constant. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private SecondCentring() {}

  /**
   * Takes off the mean that is left, and returns it. A constant column ends exactly zero.
   *
   * @param length the column's length before the first pass
   */
  public static double finish(double[] column, double[] constant, double length) {
    Kernels kernels = Kernels.best();
    int rows = column.length;
    double rest = kernels.dot(constant, column, rows) / kernels.dot(constant, constant, rows);
    kernels.addScaled(-rest, constant, column, rows);
    if (Math.sqrt(kernels.dot(column, column, rows)) <= ROUNDING * length) {
      Arrays.fill(column, 0);
    }
    return rest;
  }
}
