package sparsebench.solvers.internal.linalg;

import java.util.Arrays;

/**
 * Solves H_AA·β = target_A − λ·cost for any λ, and knows target − Hβ outside A, with no triangular
 * solve. That suits a small H, where those are chains of short loops that wait for each other.
 *
 * <p>It keeps a basis d₁…d_k of the variables in A with dᵢᵀH·dⱼ = δᵢⱼ, as Goldfarb and Idnani
 * (1983) do. A row holds dᵢ on A and H·dᵢ elsewhere. Every row has the same length, and a change of
 * A is a few combinations of rows. Errors add up with the changes, which {@link #refine} undoes.
 */
public final class Tableau {
  private final Kernels kernels = Kernels.best();
  private final double[][] hessian;
  private final int length;
  private final double[][] rows;

  /** 1 on A and 0 elsewhere. */
  private final double[] inside;

  // base + λ·slope is −β on A, and target − Hβ elsewhere.
  private final double[] base;
  private final double[] slope;

  private final double[] factors;
  private final double[] scratch;
  private int size;

  /** Starts with A empty. The rows of H have a padded length. */
  public Tableau(double[][] hessian, double[] target) {
    this.hessian = hessian;
    length = Kernels.padded(target.length);
    rows = new double[target.length + 1][];
    inside = new double[length];
    base = Arrays.copyOf(target, length);
    slope = new double[length];
    factors = new double[length];
    scratch = new double[length];
  }

  /** Writes −β on A, and target − Hβ elsewhere. */
  public void evaluate(double lambda, double[] out) {
    System.arraycopy(base, 0, out, 0, length);
    kernels.addScaled(lambda, slope, out, length);
  }

  /**
   * Works out the direction in which variable j rises by 1 and the correlations on A stay.
   *
   * @return the direction on A, and its curvature at j; valid until the next change
   */
  public double[] propose(int j) {
    if (rows[size] == null) {
      rows[size] = new double[length];
    }
    double[] row = rows[size];
    double[] couplings = hessian[j];
    for (int i = 0; i < length; i++) {
      row[i] = couplings[i] - couplings[i] * inside[i];
    }
    for (int r = 0; r < size; r++) {
      factors[r] = rows[r][j];
    }
    kernels.subtractCombination(rows, 0, size, factors, row, length);
    return row;
  }

  /** Adds the variable that was last proposed, whose curvature must be positive. */
  public void add(int j, double cost) {
    double[] row = rows[size];
    double scale = 1 / Math.sqrt(row[j]);
    row[j] = 1;
    for (int i = 0; i < length; i++) {
      row[i] *= scale;
    }
    for (int r = 0; r < size; r++) {
      rows[r][j] = 0;
    }
    slope[j] -= cost;
    exchange(base, j, row, scale);
    exchange(slope, j, row, scale);
    inside[j] = 1;
    size++;
  }

  private void exchange(double[] line, int j, double[] row, double scale) {
    double step = line[j] * scale;
    line[j] = 0;
    kernels.addScaled(-step, row, line, length);
  }

  /** Removes a variable. A reflection leaves it in the last row alone, which is then dropped. */
  public void remove(int j, double cost) {
    for (int r = 0; r < size; r++) {
      factors[r] = rows[r][j];
    }
    int last = size - 1;
    double norm = Math.copySign(Math.sqrt(kernels.dot(factors, factors, size)), factors[last]);
    // The dropped direction, times −norm.
    double[] dropped = scratch;
    Arrays.fill(dropped, 0);
    kernels.subtractCombination(rows, 0, size, factors, dropped, length);
    double[] mirror = rows[last];
    kernels.addScaled(-1 / norm, dropped, mirror, length);
    double scale = -1 / (norm + factors[last]);
    for (int r = 0; r < last; r++) {
      kernels.addScaled(scale * factors[r], mirror, rows[r], length);
    }
    dropped[j] = -1;
    exchange(base, j, dropped, -1 / (norm * norm));
    exchange(slope, j, dropped, -1 / (norm * norm));
    slope[j] += cost;
    inside[j] = 0;
    size--;
    multiplyOnInside(hessian[j]);
    for (int r = 0; r < size; r++) {
      rows[r][j] = factors[r];
    }
  }

  /** Corrects the solution, given by how much target − Hβ − λ·cost on A is not zero. */
  public void refine(double[] error) {
    multiplyOnInside(error);
    kernels.subtractCombination(rows, 0, size, factors, base, length);
  }

  /** Sets each factor to dᵢᵀv. */
  private void multiplyOnInside(double[] v) {
    for (int i = 0; i < length; i++) {
      scratch[i] = v[i] * inside[i];
    }
    kernels.dots(rows, 0, size, scratch, length, factors);
  }
}
