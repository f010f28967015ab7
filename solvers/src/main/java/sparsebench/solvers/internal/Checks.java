package sparsebench.solvers.internal;

import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.linalg.CholeskyFactor;

/** Argument checks whose messages name the cause and the place. */
public final class Checks {
  /** Relative to the largest entry; leaves room for a matrix that was saved as decimal text. */
  private static final double MATRIX_SLACK = 1e-10;

  private Checks() {}

  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  public static void requireNonNegative(double value, String what) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(what + " must be finite and at least 0, not " + value);
    }
  }

  public static void requireFinite(double[] values, String what) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(what + " has " + values[i] + " at index " + i);
      }
    }
  }

  public static void requireObservationWeights(double[] weights, int rows) {
    require(
        weights.length == rows,
        "X has " + rows + " rows and there are " + weights.length + " observation weights");
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
        requireNonNegative(weights[i], "the observation weight at index " + i);
      }
      sum += weights[i];
    }
    require(sum > 0, "every observation weight is 0");
    require(Double.isFinite(sum), "the observation weights are too large to add; rescale them");
  }

  /** With one class, the intercept has no best value. */
  public static void requireTwoClasses(double[] y, double @Nullable [] weights) {
    boolean[] seen = new boolean[2];
    for (int i = 0; i < y.length; i++) {
      if (y[i] != 0 && y[i] != 1) {
        throw new IllegalArgumentException(
            "the logistic loss needs a response of 0 or 1, not " + y[i] + " at index " + i);
      }
      seen[(int) y[i]] |= weights == null || weights[i] > 0;
    }
    require(
        seen[0] && seen[1],
        "the logistic loss needs two classes, but the response is "
            + (seen[0] ? 0 : 1)
            + " in every row"
            + (weights == null ? "" : " of positive weight"));
  }

  public static void requireLengths(double[][] arrays, int length, String what) {
    for (int k = 0; k < arrays.length; k++) {
      if (arrays[k].length != length) {
        throw new IllegalArgumentException(
            what + " " + k + " has " + arrays[k].length + " values, not " + length);
      }
    }
  }

  public static void requireSemidefinite(double[][] matrix, int size) {
    require(
        matrix.length == size,
        "the structure matrix has " + matrix.length + " rows but X has " + size + " columns");
    requireLengths(matrix, size, "the structure matrix's row");
    double largest = 0;
    for (int i = 0; i < size; i++) {
      requireFinite(matrix[i], "the structure matrix's row " + i);
      for (double entry : matrix[i]) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    if (largest > 0) {
      requireSymmetric(matrix, MATRIX_SLACK * largest);
      requireCholeskyFactor(matrix, MATRIX_SLACK * largest);
    }
  }

  private static void requireSymmetric(double[][] matrix, double slack) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(matrix[i][j] - matrix[j][i]) > slack) {
          throw new IllegalArgumentException(
              "the structure matrix is not symmetric: row "
                  + (i + 1)
                  + ", column "
                  + (j + 1)
                  + " (counted from 1) differs from its mirror image");
        }
      }
    }
  }

  /** S + shift·I has a Cholesky factor just when no eigenvalue of S is below −shift. */
  private static void requireCholeskyFactor(double[][] matrix, double shift) {
    CholeskyFactor factor = new CholeskyFactor();
    for (int i = 0; i < matrix.length; i++) {
      double diagonal = matrix[i][i] + shift;
      require(
          diagonal > 0 && factor.propose(matrix[i], diagonal, 0, 0) > 0,
          "the structure matrix is not positive semidefinite: its first "
              + (i + 1)
              + " rows and columns have a negative eigenvalue");
      factor.append();
    }
  }
}
