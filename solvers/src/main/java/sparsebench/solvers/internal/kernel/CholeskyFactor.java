package sparsebench.solvers.internal.kernel;

import java.util.Arrays;

/**
 * A factor L of H = LLᵀ that grows and shrinks by one row and column in O(k²).
 *
 * <p>It solves H·t = target − λ·cost for any λ with one triangular solve, since it keeps L⁻¹target
 * and L⁻¹cost up to date. To add a row, call {@link #propose} and then {@link #append}.
 */
public final class CholeskyFactor {
  private static final int BLOCK = Kernels.PANEL;

  /** A squared pivot below this share of its diagonal entry is lost in rounding. */
  private static final double PIVOT_FLOOR = 4 * Math.ulp(1.0);

  private final Kernels kernels = Kernels.best();
  private int size;
  private double[][] rows = new double[0][];
  private double[] inverseDiagonal = {};
  private double[] forwardTarget = {};
  private double[] forwardCost = {};
  private double[] cosines = {};
  private double[] sines = {};

  private double[] proposed = {};
  private double proposedPivot;
  private double proposedTarget;
  private double proposedCost;

  public int size() {
    return size;
  }

  /**
   * Works out the row for a new variable without adding it.
   *
   * @param couplings the new entries of H against the present variables
   * @return the share of {@code diagonal} that those do not explain; about 0 for a dependent
   *     variable
   */
  public double propose(double[] couplings, double diagonal, double target, double cost) {
    startRow();
    solveForward(couplings, proposed);
    return endRow(diagonal, target, cost);
  }

  /** Replaces each vector of an interleaved panel by L⁻¹ times it, for one read of the factor. */
  public void solveForwardPanel(double[] panel) {
    double[][] block = new double[BLOCK][];
    double[] sums = new double[BLOCK * BLOCK];
    for (int start = 0; start < size; start += BLOCK) {
      int count = Math.min(BLOCK, size - start);
      System.arraycopy(rows, start, block, 0, count);
      Arrays.fill(sums, 0);
      kernels.addPanelProducts(block, count, 0, start, panel, sums);
      for (int i = start; i < start + count; i++) {
        for (int q = 0; q < BLOCK; q++) {
          double rest = panel[BLOCK * i + q] - sums[BLOCK * (i - start) + q];
          for (int j = start; j < i; j++) {
            rest -= rows[i][j] * panel[BLOCK * j + q];
          }
          panel[BLOCK * i + q] = rest * inverseDiagonal[i];
        }
      }
    }
  }

  /**
   * As {@link #propose}, where vector q of a panel was solved when there were {@code known} rows.
   */
  public double propose(
      double[] panel,
      int q,
      int known,
      double[] couplings,
      double diagonal,
      double target,
      double cost) {
    startRow();
    for (int i = 0; i < known; i++) {
      proposed[i] = panel[BLOCK * i + q];
    }
    for (int i = known; i < size; i++) {
      proposed[i] = (couplings[i] - kernels.dot(rows[i], proposed, i)) * inverseDiagonal[i];
    }
    return endRow(diagonal, target, cost);
  }

  private void startRow() {
    if (size == rows.length) {
      grow();
    }
    proposed = new double[Kernels.padded(size + 1)];
  }

  private double endRow(double diagonal, double target, double cost) {
    int length = Kernels.padded(size);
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
    proposed[size] = proposedPivot;
    rows[size] = proposed;
    inverseDiagonal[size] = 1 / proposedPivot;
    forwardTarget[size] = proposedTarget / proposedPivot;
    forwardCost[size] = proposedCost / proposedPivot;
    size++;
  }

  /** Removes a variable, and restores the triangle by Givens rotations; later variables move up. */
  public void remove(int index) {
    size--;
    System.arraycopy(rows, index + 1, rows, index, size - index);
    int r = index;
    for (; r + 4 <= size; r += 4) {
      rotateFourRows(r, index);
      for (int next = r; next < r + 4; next++) {
        finishRow(next, r);
      }
    }
    for (; r < size; r++) {
      finishRow(r, index);
    }
    rotate(forwardTarget, index, size);
    rotate(forwardCost, index, size);
  }

  /** Makes variable {@code later} stand for its sum with an earlier one. */
  public void addTo(int earlier, int later) {
    kernels.addScaled(1, rows[earlier], rows[later], earlier + 1);
  }

  /** Replaces a variable by its difference from the last one, and moves it behind that. */
  public void subtractLast(int index) {
    startRow();
    System.arraycopy(rows[index], 0, proposed, 0, index + 1);
    kernels.addScaled(-1, rows[size - 1], proposed, size);
    // The difference is in the span of the others, so its pivot is zero until one is removed.
    forwardTarget[size] = 0;
    forwardCost[size] = 0;
    rows[size++] = proposed;
    remove(index);
  }

  /** Gives every variable a new cost. */
  public void replaceCosts(double[] costs) {
    solveForward(costs, forwardCost);
  }

  /** Writes the solution of H·t = target − λ·cost, and returns the decrease ½tᵀHt that it gives. */
  public double solve(double lambda, double[] t) {
    System.arraycopy(forwardTarget, 0, t, 0, size);
    kernels.addScaled(-lambda, forwardCost, t, size);
    double decrease = kernels.dot(t, t, size) / 2;
    solveBackward(t);
    return decrease;
  }

  /** Writes H⁻¹cost: how the solution moves as λ falls. */
  public void direction(double[] out) {
    System.arraycopy(forwardCost, 0, out, 0, size);
    solveBackward(out);
  }

  /** Writes H⁻¹b to another array. */
  public void solve(double[] b, double[] out) {
    solveForward(b, out);
    solveBackward(out);
  }

  /** The squared length of the last row of L⁻¹, which it leaves in {@code scratch}. */
  public double lastInverseRowSquares(double[] scratch) {
    Arrays.fill(scratch, 0, size, 0);
    scratch[size - 1] = 1;
    solveBackward(scratch);
    return kernels.dot(scratch, scratch, size);
  }

  private void solveForward(double[] b, double[] x) {
    for (int start = 0; start < size; start += BLOCK) {
      int end = Math.min(start + BLOCK, size);
      kernels.dots(rows, start, end, x, start, x);
      for (int i = start; i < end; i++) {
        double[] row = rows[i];
        double rest = b[i] - x[i];
        for (int j = start; j < i; j++) {
          rest -= row[j] * x[j];
        }
        x[i] = rest * inverseDiagonal[i];
      }
    }
  }

  private void solveBackward(double[] x) {
    int whole = size & -BLOCK;
    for (int i = size - 1; i >= whole; i--) {
      double[] row = rows[i];
      double value = x[i] * inverseDiagonal[i];
      x[i] = value;
      for (int j = whole; j < i; j++) {
        x[j] -= row[j] * value;
      }
    }
    kernels.subtractCombination(rows, whole, size, x, x, whole);
    for (int start = whole - BLOCK; start >= 0; start -= BLOCK) {
      backwardFour(x, start + 4);
      for (int j = start; j < start + 4; j++) {
        x[j] -=
            (rows[start + 7][j] * x[start + 7] + rows[start + 6][j] * x[start + 6])
                + (rows[start + 5][j] * x[start + 5] + rows[start + 4][j] * x[start + 4]);
      }
      backwardFour(x, start);
      kernels.subtractCombination(rows, start, start + BLOCK, x, x, start);
    }
  }

  /** A 4 × 4 diagonal block in registers; loops this short cost more to set up than to run. */
  private void backwardFour(double[] x, int i) {
    double[] b = rows[i + 1];
    double[] c = rows[i + 2];
    double[] d = rows[i + 3];
    double x3 = x[i + 3] * inverseDiagonal[i + 3];
    double x2 = (x[i + 2] - d[i + 2] * x3) * inverseDiagonal[i + 2];
    double x1 = (x[i + 1] - d[i + 1] * x3 - c[i + 1] * x2) * inverseDiagonal[i + 1];
    x[i] = (x[i] - d[i] * x3 - c[i] * x2 - b[i] * x1) * inverseDiagonal[i];
    x[i + 1] = x1;
    x[i + 2] = x2;
    x[i + 3] = x3;
  }

  /**
   * Applies the rotations from {@code from} on, then finds the one that clears the row's overhang.
   */
  private void finishRow(int r, int from) {
    double[] row = rows[r];
    rotate(row, from, r);
    double pivot = Math.sqrt(row[r] * row[r] + row[r + 1] * row[r + 1]);
    inverseDiagonal[r] = 1 / pivot;
    cosines[r] = row[r] / pivot;
    sines[r] = row[r + 1] / pivot;
    row[r] = pivot;
  }

  private void rotate(double[] row, int from, int to) {
    double carry = row[from];
    for (int j = from; j < to; j++) {
      double next = row[j + 1];
      row[j] = cosines[j] * carry + sines[j] * next;
      carry = cosines[j] * next - sines[j] * carry;
    }
    row[to] = carry;
  }

  /** As {@link #rotate} up to column r; four rows at once hide the latency of each one's carry. */
  private void rotateFourRows(int r, int from) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double carryA = a[from];
    double carryB = b[from];
    double carryC = c[from];
    double carryD = d[from];
    for (int j = from; j < r; j++) {
      double cos = cosines[j];
      double sin = sines[j];
      double nextA = a[j + 1];
      double nextB = b[j + 1];
      double nextC = c[j + 1];
      double nextD = d[j + 1];
      a[j] = cos * carryA + sin * nextA;
      b[j] = cos * carryB + sin * nextB;
      c[j] = cos * carryC + sin * nextC;
      d[j] = cos * carryD + sin * nextD;
      carryA = cos * nextA - sin * carryA;
      carryB = cos * nextB - sin * carryB;
      carryC = cos * nextC - sin * carryC;
      carryD = cos * nextD - sin * carryD;
    }
    a[r] = carryA;
    b[r] = carryB;
    c[r] = carryC;
    d[r] = carryD;
  }

  private void grow() {
    int capacity = Math.max(64, 2 * size);
    rows = Arrays.copyOf(rows, capacity);
    inverseDiagonal = Arrays.copyOf(inverseDiagonal, capacity);
    forwardTarget = Arrays.copyOf(forwardTarget, capacity);
    forwardCost = Arrays.copyOf(forwardCost, capacity);
    cosines = new double[capacity];
    sines = new double[capacity];
  }
}
