package sparsebench.solvers.internal.linalg;

/** The loops that the solvers spend their time in, with a vector and a scalar implementation. */
public interface Kernels {
  /** Vectors in a panel, which stores them interleaved: entry i of vector q is at PANEL·i + q. */
  int PANEL = 8;

  /** A multiple of every tile's height. */
  int TILE_ROWS = 24;

  /** Pairs of columns in a block for {@link #coarseProducts}. */
  int PAIRS = 16;

  /** Plain loops without fused multiply-add, which round alike on every machine. */
  static Kernels scalar() {
    return new ScalarKernels("scalar");
  }

  /** Those that {@link KernelChoice} has picked so far. */
  static Kernels best() {
    return KernelChoice.current;
  }

  /** The least multiple of {@link #PANEL} that holds {@code count}. */
  static int padded(int count) {
    return (count + PANEL - 1) & -PANEL;
  }

  /**
   * Interleaves part of each of the vectors [from, to), at most {@link #PANEL}, into a panel. Its
   * other vectors are left with no meaning.
   */
  static void pack(double[][] vectors, int from, int to, int offset, int length, double[] panel) {
    // Four at a time, which writes each cache line twice and not eight times.
    for (int q = 0; q < to - from; q += 4) {
      double[] a = vectors[from + q];
      double[] b = vectors[Math.min(from + q + 1, to - 1)];
      double[] c = vectors[Math.min(from + q + 2, to - 1)];
      double[] d = vectors[Math.min(from + q + 3, to - 1)];
      for (int i = 0; i < length; i++) {
        panel[PANEL * i + q] = a[offset + i];
        panel[PANEL * i + q + 1] = b[offset + i];
        panel[PANEL * i + q + 2] = c[offset + i];
        panel[PANEL * i + q + 3] = d[offset + i];
      }
    }
  }

  /** What runs, and for a fallback why. */
  String name();

  /** The doubles in one vector; 1 for the scalar kernels. */
  int lanes();

  /** Whether these are the vector kernels. */
  default boolean isVector() {
    return lanes() > 1;
  }

  /** aᵀb. */
  double dot(double[] a, double[] b, int length);

  /** Σ a_i·|b_i|. */
  double dotMagnitudes(double[] a, double[] b, int length);

  /** The largest |a_i|. */
  double largestMagnitude(double[] a, int length);

  /** The largest |a_i|/b_i, where 0/0 counts as 0. */
  double largestRatio(double[] a, double[] b, int length);

  /** The first i in [from, to) at which |c_i| is above limit·weight_i, or else {@code to}. */
  int firstAbove(double[] c, double limit, double[] weight, int from, int to);

  /**
   * The largest distance, per unit of {@code scale}, from c_i to λ·weight_i times the subgradients
   * of |β_i|, or 0. NaN is passed over.
   */
  double largestMiss(
      double[] beta, double[] c, double lambda, double[] weight, double[] scale, int length);

  /**
   * The first j in [from, to) for which some |panel[PANEL·j + q]| + scale_j·margins[q] is above
   * weight_j·limits[q], or else {@code to}.
   */
  int firstAboveInPanel(
      double[] panel,
      double[] scale,
      double[] margins,
      double[] weight,
      double[] limits,
      int from,
      int to);

  /** y += factor·x. */
  void addScaled(double factor, double[] x, double[] y, int length);

  /** Replaces each a_i in [−700, 700] by exp(a_i). The length is {@link #padded}. */
  void exp(double[] a, int length);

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
   * out[PANEL·r + q] += Σ_i rows[r][offset + i]·panel[PANEL·i + q] for r in [from, to) and i &lt;
   * length: eight products for one read of each row.
   */
  void addPanelProducts(
      double[][] rows, int from, int to, int offset, int length, double[] panel, double[] out);

  /**
   * The same for the panels {@code pair} and {@code pair + 1}, which runs at the processor's peak.
   * It may spoil the outputs from row {@code to} up to a multiple of {@link #TILE_ROWS} rows, and
   * needs room for them.
   */
  default void addPairProducts(
      double[][] rows,
      int from,
      int to,
      int offset,
      int length,
      double[][] panels,
      double[][] outs,
      int pair) {
    addPanelProducts(rows, from, to, offset, length, panels[pair], outs[pair]);
    addPanelProducts(rows, from, to, offset, length, panels[pair + 1], outs[pair + 1]);
  }

  /**
   * out[PANEL·j + q] += Σ_k values[k]·panel[PANEL·indices[k] + q], for each compressed column
   * ids[j].
   */
  void gatherPanel(
      int[] ids,
      int count,
      int[] starts,
      int[] indices,
      double[] values,
      double[] panel,
      double[] out);

  /** panel[PANEL·indices[k] + q] −= values[k]·factors[at + q] for k in [from, to). */
  void scatterPanel(
      int[] indices, double[] values, int from, int to, double[] factors, int at, double[] panel);

  /**
   * out[q] −= Σ_r panel[PANEL·r + q]·rows[r] over r &lt; count, for each q &lt; vectors. It may go
   * on to a multiple of four vectors.
   */
  void subtractPanelCombinations(
      double[][] rows, int count, double[] panel, int vectors, double[][] out, int length);

  /**
   * Multiplies a stretch of each of the four rows from r on by one square block after another, in
   * place. Blocks have PANEL rows. The first stretch begins at {@code start}, and each later one at
   * the last entry of the one before it.
   */
  void multiplyByBlocks(double[][] rows, int r, int start, double[] blocks, int count);

  /**
   * Forward substitution on the rows [from, to) of each vector v in a panel: in turn, v_i becomes
   * −scales[i]·(v_i + Σ_j rows[i][j]·v_j) over j in [from, i).
   */
  void eliminate(double[][] rows, int from, int to, double[] scales, double[] panel);

  /**
   * Products in floats of 2·PAIRS columns with a panel. Row i of column l is block[PAIRS·i + l],
   * and of column PAIRS + l it is that int shifted left by 16 bits. Writes out[2·PAIRS·q + column].
   */
  void coarseProducts(int[] block, float[] panel, float[] out);
}
