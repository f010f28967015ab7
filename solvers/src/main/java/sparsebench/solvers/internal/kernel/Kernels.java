package sparsebench.solvers.internal.kernel;

/** The loops that the solvers spend their time in, with a vector and a scalar implementation. */
public interface Kernels {
  /** Vectors in a panel, which stores them interleaved: entry i of vector q is at PANEL·i + q. */
  int PANEL = 8;

  /** Plain loops without fused multiply-add, which round alike on every machine. */
  static Kernels scalar() {
    return new ScalarKernels("scalar");
  }

  /** The vector kernels where this JVM can run them fast, else the scalar ones. */
  static Kernels best() {
    return KernelChoice.BEST;
  }

  /** The least multiple of {@link #PANEL} that holds {@code count}. */
  static int padded(int count) {
    return (count + PANEL - 1) & -PANEL;
  }

  /** Interleaves part of each of the vectors [from, to), at most {@link #PANEL}, into a panel. */
  static void pack(double[][] vectors, int from, int to, int offset, int length, double[] panel) {
    for (int q = 0; q < to - from; q++) {
      double[] vector = vectors[from + q];
      for (int i = 0; i < length; i++) {
        panel[PANEL * i + q] = vector[offset + i];
      }
    }
  }

  /** What runs, and for a fallback why. */
  String name();

  /** aᵀb. */
  double dot(double[] a, double[] b, int length);

  /** y += factor·x. */
  void addScaled(double factor, double[] x, double[] y, int length);

  /** out[r] = rows[r]ᵀx for r in [from, to). */
  void dots(double[][] rows, int from, int to, double[] x, int length, double[] out);

  /** y −= Σ factors[r]·rows[r] over r in [from, to); factors may be y itself beyond length. */
  default void subtractCombination(
      double[][] rows, int from, int to, double[] factors, double[] y, int length) {
    subtractCombination(rows, from, to, factors, y, 0, length);
  }

  /** The same on the entries [start, end) alone. */
  void subtractCombination(
      double[][] rows, int from, int to, double[] factors, double[] y, int start, int end);

  /**
   * out[PANEL·r + q] += Σ_i rows[r][offset + i]·panel[PANEL·i + q] for r &lt; count and i &lt;
   * length: eight products for one read of each row.
   */
  void addPanelProducts(
      double[][] rows, int count, int offset, int length, double[] panel, double[] out);

  /** out[q] = y − Σ_r panel[PANEL·r + q]·rows[r] over r &lt; count, for each q &lt; PANEL. */
  void subtractPanelCombinations(
      double[][] rows, int count, double[] panel, double[] y, double[][] out);
}
