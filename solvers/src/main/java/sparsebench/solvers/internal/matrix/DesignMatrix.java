package sparsebench.solvers.internal.matrix;

import sparsebench.solvers.internal.SparseVector;

/**
 * X, as the block operations that solvers need. An instance serves one solve: it keeps scratch
 * space, and counts its own work. X_A is the first {@code count} of the columns {@code ids}.
 */
public interface DesignMatrix {
  int rows();

  int columns();

  /** The multiply-adds of one product with X, or what costs as much. */
  long passCost();

  /** The same for one column. */
  long cost(int column);

  /** The same for X_A. */
  default long passCost(int[] ids, int count) {
    long sum = 0;
    for (int k = 0; k < count; k++) {
      sum += cost(ids[k]);
    }
    return sum;
  }

  /** Writes each ‖x_j‖² and Xᵀy from one pass, and refuses a column that is not finite. */
  void measure(double[] y, double[] squaredNorms, double[] products);

  /** Writes x_j, for arithmetic in more digits; it counts as one product. */
  void column(int column, double[] out);

  /**
   * A copy of these columns with row i multiplied by {@code scale[i]}.
   *
   * @param constant unless it is empty, each column of the copy is centred: it loses its part along
   *     this, which is what the scaling has made of a constant column
   */
  DesignMatrix scaledCopy(int[] ids, double[] scale, double[] constant);

  /** An empty block for columns of this matrix. */
  ColumnBlock block();

  /** A vector v that meets one column at a time. */
  interface Cursor {
    /** x_jᵀv. */
    double dot(int column);

    /** Subtracts factor·x_j from v, after which its array no longer has to show v. */
    void subtract(int column, double factor);
  }

  /** Starts from what the array holds now. */
  Cursor cursor(double[] v);

  /** Writes Xᵀv for each of a few vectors, from one pass. */
  void transposeTimes(double[][] vectors, double[][] out);

  /**
   * As {@link #transposeTimesPanel} on all columns, but in fewer digits if that pays over about
   * {@code passesAhead} such calls.
   *
   * @return for each column, a bound on the error that this adds, per unit of the longest v; empty
   *     if there is none
   */
  default double[] estimateTransposeTimesPanel(
      int[] all, double[][] vectors, double passesAhead, double[] out) {
    transposeTimesPanel(all, all.length, vectors, out);
    return new double[0];
  }

  /** Writes X_Aᵀv. */
  void transposeTimes(int[] ids, int count, double[] v, double[] out);

  /** The same for a panel of vectors, with x_jᵀv_q at {@code out[PANEL·k + q]} for j = ids[k]. */
  void transposeTimesPanel(int[] ids, int count, double[][] vectors, double[] out);

  /** Subtracts Xβ from {@code out}. */
  void subtractTimes(SparseVector beta, double[] out);

  /**
   * Writes y − X_A·β_q to {@code out[q]}, for the first {@code vectors} β_q of an interleaved
   * panel. The rest of a whole panel of arrays may be overwritten.
   */
  void subtractTimesPanel(
      int[] ids, int count, double[] panel, int vectors, double[] y, double[][] out);

  /** Extends X_AᵀX_A, whose rows and columns before {@code first} are already in {@code gram}. */
  void extendGram(int[] ids, int first, int count, double[][] gram);

  /**
   * Adds Σ v_j·x_j·x_jᵀ to the lower half of a symmetric n × n matrix. It has whole panels of rows,
   * and each row runs to the end of its panel.
   */
  void addOuterProducts(SparseVector v, double[][] lower);
}
