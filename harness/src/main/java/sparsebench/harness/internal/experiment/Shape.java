package sparsebench.harness.internal.experiment;

/**
 * A problem's size, for result rows and for estimates of time and memory.
 *
 * @param data a file's name, or empty when simulated
 * @param s the number of true non-zeros, or -1 when unknown
 * @param rho the correlation, or NaN when unknown
 */
public record Shape(String data, int n, int p, int s, double rho) {
  public static Shape simulated(int n, int p, int s, double rho) {
    return new Shape("", n, p, s, rho);
  }

  public static Shape ofFile(String name, int n, int p) {
    return new Shape(name, n, p, -1, Double.NaN);
  }

  /** The size of X. */
  public double bytes() {
    return (double) Double.BYTES * n * p;
  }
}
