package sparsebench.harness.internal.experiment;

import sparsebench.datagen.internal.Memory;

/**
 * A problem's size, for result rows and for estimates of time and memory.
 *
 * @param data a file's name, or empty when simulated
 * @param s the number of true non-zeros, or -1 when unknown
 * @param rho the correlation, or NaN when unknown
 * @param nonZeros the stored entries of a sparse X, or -1 for a dense one
 */
public record Shape(String data, int n, int p, int s, double rho, long nonZeros) {
  public static Shape simulated(int n, int p, int s, double rho) {
    return new Shape("", n, p, s, rho, -1);
  }

  public static Shape ofFile(String name, int n, int p) {
    return new Shape(name, n, p, -1, Double.NaN, -1);
  }

  public Shape withNonZeros(long count) {
    return new Shape(data, n, p, s, rho, count);
  }

  public boolean isSparse() {
    return nonZeros >= 0;
  }

  /** The size of X. */
  public double bytes() {
    return isSparse()
        ? (double) (Double.BYTES + Integer.BYTES) * nonZeros + (double) Integer.BYTES * p
        : (double) Double.BYTES * n * p;
  }

  /** Roughly the multiply-adds of an exact path: passes over X or, if those are cheap, a factor. */
  public double pathWork() {
    double steps = Math.min(n, p);
    return steps * (isSparse() ? nonZeros + steps * steps / 3 : (double) n * p);
  }

  /** Refuses so many copies of X if the heap cannot hold them; {@code what} names them. */
  public void requireMemory(String what, long copies) {
    if (isSparse()) {
      Memory.requireSparse(what, copies * nonZeros, copies * p);
    } else {
      Memory.requireTable(what, n, copies * p);
    }
  }

  /** Whether it is a sparse X whose dense copy would take over 2 GB. */
  public boolean isHugeIfDense() {
    return isSparse() && (long) n * p > 1 << 28;
  }
}
