package sparsebench.solvers.internal.matrix;

import java.util.Arrays;

/**
 * Some columns of X, laid out for many products with them, and perhaps with their rows scaled.
 * Vectors over it are by position in the list that was loaded.
 */
public interface ColumnBlock {
  /**
   * Takes the columns at the positions [first, count), and keeps those before them.
   *
   * @param scale multiplies the rows, unless it is empty
   * @param constant if there is a scale, as in {@link DesignMatrix#scaledCopy}
   * @param squares receives each column's squared length
   */
  void load(int[] ids, int first, int count, double[] scale, double[] constant, double[] squares);

  /** Subtracts Xd from {@code out}. */
  void subtractTimes(double[] d, double[] out);

  /** Writes Xᵀv. */
  void transposeTimes(double[] v, double[] out);

  /** Writes −XᵀXd, with scratch space that has an entry for each row. */
  default void minusGramTimes(double[] d, double[] scratch, double[] out) {
    Arrays.fill(scratch, 0);
    subtractTimes(d, scratch);
    transposeTimes(scratch, out);
  }

  /** A step on one coordinate. */
  interface Update {
    /** Given x_jᵀr, returns by how much β_j rises. */
    double rise(int position, double product);
  }

  /** Updates each coefficient in turn, and the residual with it. */
  void sweep(double[] residual, Update update);

  /** What centring has taken off a scaled column, in multiples of the constant. */
  double mean(int position);
}
