package sparsebench.solvers.internal.linalg;

import java.util.Arrays;

/**
 * A factor L of H = LLᵀ that grows and shrinks by one row and column in O(k²).
 *
 * <p>It solves H·t = target − λ·cost for any λ with one triangular solve, since it keeps L⁻¹target
 * and L⁻¹cost up to date. To add a row, call {@link #propose} and then {@link #append}.
 */
public final class CholeskyFactor {
  /** The most variables that {@link #solveAhead} takes. */
  public static final int BATCH = 2 * Kernels.PANEL;

  /** A squared pivot below this share of its diagonal entry is lost in rounding. */
  private static final double PIVOT_FLOOR = 4 * Math.ulp(1.0);

  private final Kernels kernels = Kernels.best();
  private final Triangle lower = new Triangle();
  private final Rotations rotations = new Rotations(kernels);
  private double[] forwardTarget = {};
  private double[] forwardCost = {};

  private double[] proposed = {};
  private double proposedPivot;
  private double proposedTarget;
  private double proposedCost;

  /** The factor of a matrix whose lower half is given. */
  public static CholeskyFactor of(double[][] matrix, int size) {
    CholeskyFactor factor = new CholeskyFactor();
    factor.grow(Kernels.padded(size + 1));
    double[][] batch = new double[BATCH][];
    for (int known = 0; known < size; known += BATCH) {
      int count = Math.min(BATCH, size - known);
      for (int q = 0; q < count; q++) {
        batch[q] = new double[Kernels.padded(known + q + 1)];
        System.arraycopy(matrix[known + q], 0, batch[q], 0, known + q);
      }
      if (known > 0) {
        factor.solveAhead(batch, count);
      }
      for (int q = 0; q < count; q++) {
        factor.proposeSolved(batch[q], known, matrix[known + q][known + q], 0, 0);
        factor.append();
      }
    }
    return factor;
  }

  public int size() {
    return lower.size;
  }

  /**
   * Works out the row for a new variable without adding it.
   *
   * @param couplings the new entries of H against the present variables
   * @return the share of {@code diagonal} that those do not explain; about 0 for a dependent
   *     variable
   */
  public double propose(double[] couplings, double diagonal, double target, double cost) {
    double[] row = new double[Kernels.padded(lower.size + 1)];
    System.arraycopy(couplings, 0, row, 0, lower.size);
    return proposeSolved(row, 0, diagonal, target, cost);
  }

  /**
   * Makes the forward solves of up to {@link #BATCH} new variables together, on the rows so far.
   *
   * @param couplings as for {@link #propose}; they are replaced, and go to {@link #proposeSolved}
   */
  public void solveAhead(double[][] couplings, int count) {
    lower.solveForward(couplings, count);
  }

  /**
   * As {@link #propose}, where the first {@code known} couplings are already solved. The array
   * becomes the new row, so it has the padded length of one, and zeros after the couplings.
   */
  public double proposeSolved(
      double[] row, int known, double diagonal, double target, double cost) {
    if (lower.size == lower.rows.length) {
      grow();
    }
    proposed = row;
    lower.solveForward(row, known);
    int length = Kernels.padded(lower.size);
    double rest = diagonal - kernels.dot(proposed, proposed, length);
    // The floor perturbs H by no more than rounding, and sends the solution along the null
    // direction.
    proposedPivot = Math.sqrt(Math.max(rest, PIVOT_FLOOR * diagonal));
    proposedTarget = target - kernels.dot(proposed, forwardTarget, length);
    proposedCost = cost - kernels.dot(proposed, forwardCost, length);
    return rest / diagonal;
  }

  /** How fast the objective falls along the proposed variable, from the optimum of the others. */
  public double proposedDescent(double lambda) {
    return proposedTarget - lambda * proposedCost;
  }

  /** Adds the proposed variable last. */
  public void append() {
    proposed[lower.size] = proposedPivot;
    lower.rows[lower.size] = proposed;
    lower.inverseDiagonal[lower.size] = 1 / proposedPivot;
    forwardTarget[lower.size] = proposedTarget / proposedPivot;
    forwardCost[lower.size] = proposedCost / proposedPivot;
    lower.size++;
  }

  /** Removes a variable, and restores the triangle by Givens rotations; later variables move up. */
  public void remove(int index) {
    lower.size--;
    System.arraycopy(lower.rows, index + 1, lower.rows, index, lower.size - index);
    rotations.restore(lower, index);
    rotations.rotate(forwardTarget, index, lower.size);
    rotations.rotate(forwardCost, index, lower.size);
  }

  /** Makes variable {@code later} stand for its sum with an earlier one. */
  public void addTo(int earlier, int later) {
    kernels.addScaled(1, lower.rows[earlier], lower.rows[later], earlier + 1);
  }

  /** Replaces a variable by its difference from the last one, and moves it behind that. */
  public void subtractLast(int index) {
    int size = lower.size;
    if (size == lower.rows.length) {
      grow();
    }
    double[] row = new double[Kernels.padded(size + 1)];
    System.arraycopy(lower.rows[index], 0, row, 0, index + 1);
    kernels.addScaled(-1, lower.rows[size - 1], row, size);
    // The difference is in the span of the others, so its pivot is zero until one is removed.
    forwardTarget[size] = 0;
    forwardCost[size] = 0;
    lower.rows[lower.size++] = row;
    remove(index);
  }

  /** Gives every variable a new target. */
  public void replaceTargets(double[] targets) {
    System.arraycopy(targets, 0, forwardTarget, 0, lower.size);
    lower.solveForward(forwardTarget, 0);
  }

  /** Gives every variable a new cost. */
  public void replaceCosts(double[] costs) {
    System.arraycopy(costs, 0, forwardCost, 0, lower.size);
    lower.solveForward(forwardCost, 0);
  }

  /** Writes the solution of H·t = target − λ·cost, and returns the decrease ½tᵀHt that it gives. */
  public double solve(double lambda, double[] t) {
    System.arraycopy(forwardTarget, 0, t, 0, lower.size);
    kernels.addScaled(-lambda, forwardCost, t, lower.size);
    double decrease = kernels.dot(t, t, lower.size) / 2;
    lower.solveBackward(t);
    return decrease;
  }

  /** Writes H⁻¹cost: how the solution moves as λ falls. */
  public void direction(double[] out) {
    System.arraycopy(forwardCost, 0, out, 0, lower.size);
    lower.solveBackward(out);
  }

  /** Writes H⁻¹b to another array. */
  public void solve(double[] b, double[] out) {
    System.arraycopy(b, 0, out, 0, lower.size);
    lower.solveForward(out, 0);
    lower.solveBackward(out);
  }

  /** The squared length of the last row of L⁻¹, which it leaves in {@code scratch}. */
  public double lastInverseRowSquares(double[] scratch) {
    Arrays.fill(scratch, 0, lower.size, 0);
    scratch[lower.size - 1] = 1;
    lower.solveBackward(scratch);
    return kernels.dot(scratch, scratch, lower.size);
  }

  private void grow() {
    grow(lower.size == 0 ? BATCH : Math.max(64, 2 * lower.size));
  }

  private void grow(int capacity) {
    lower.rows = Arrays.copyOf(lower.rows, capacity);
    lower.inverseDiagonal = Arrays.copyOf(lower.inverseDiagonal, capacity);
    forwardTarget = Arrays.copyOf(forwardTarget, capacity);
    forwardCost = Arrays.copyOf(forwardCost, capacity);
  }
}
