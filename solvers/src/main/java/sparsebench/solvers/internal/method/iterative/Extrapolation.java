package sparsebench.solvers.internal.method.iterative;

import java.util.Arrays;
import sparsebench.solvers.internal.linalg.Anderson;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * Anderson extrapolation of the last few sweeps (Bertrand and Massias 2021). The extrapolated point
 * is taken only when it lowers the objective.
 */
final class Extrapolation {
  /**
   * Sweeps in a round. Their steps are nearly parallel, so more would leave the weights no digits.
   */
  private static final int DEPTH = 10;

  private final Kernels kernels = Kernels.best();
  private final ActiveSubproblem problem;
  private final int size;
  private final double[][] iterates;
  private int stored;

  Extrapolation(ActiveSubproblem problem) {
    this.problem = problem;
    size = problem.size();
    iterates = new double[DEPTH + 1][];
  }

  /** Notes an iterate, and says whether that ends a round, which may move β and its gradient. */
  boolean offer(double[] beta, double[] gradient) {
    iterates[stored++] = beta.clone();
    if (stored <= DEPTH) {
      return false;
    }
    stored = 0;
    double[] move = bestMove();
    double[] point = Entrywise.sum(beta, 1, move);
    double[] pointGradient = new double[size];
    problem.gradient(point, pointGradient);
    // The trapezoid rule is exact for a quadratic, and does not cancel as two objectives would.
    double change =
        (kernels.dot(move, gradient, size) + kernels.dot(move, pointGradient, size)) / 2
            + problem.lambda * (problem.norm.value(point) - problem.norm.value(beta));
    // A long move in a flat direction can seem to descend by rounding alone.
    if (change < -problem.roundingAlong(move, point)) {
      System.arraycopy(point, 0, beta, 0, size);
      System.arraycopy(pointGradient, 0, gradient, 0, size);
    }
    return true;
  }

  /** From the last iterate to the affine combination of the iterates whose steps cancel best. */
  private double[] bestMove() {
    double[][] steps = new double[DEPTH][];
    Arrays.setAll(steps, k -> Entrywise.sum(iterates[k + 1], -1, iterates[k]));
    double[] weights = Anderson.weights(steps, DEPTH);
    double[] move = new double[size];
    double behind = 0;
    for (int k = 1; k < DEPTH; k++) {
      behind += weights[k - 1];
      kernels.addScaled(-behind, steps[k], move, size);
    }
    return move;
  }
}
