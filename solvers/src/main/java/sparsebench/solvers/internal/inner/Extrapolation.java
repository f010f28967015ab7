package sparsebench.solvers.internal.inner;

import java.util.Arrays;
import sparsebench.solvers.internal.kernel.CholeskyFactor;
import sparsebench.solvers.internal.kernel.Kernels;

/**
 * Anderson extrapolation of the last few sweeps (Bertrand and Massias 2021). The extrapolated point
 * is taken only when it lowers the objective.
 */
final class Extrapolation {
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
    double[] point = beta.clone();
    kernels.addScaled(1, move, point, size);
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
    CholeskyFactor factor = new CholeskyFactor();
    double[][] steps = new double[DEPTH][];
    double[] weights = new double[DEPTH];
    for (int k = 0; k < DEPTH; k++) {
      steps[k] = iterates[k + 1].clone();
      kernels.addScaled(-1, iterates[k], steps[k], size);
      kernels.dots(steps, 0, k + 1, steps[k], size, weights);
      factor.propose(weights, weights[k], 1, 0);
      factor.append();
    }
    factor.solve(0, weights);
    double total = Arrays.stream(weights).sum();
    double[] move = new double[size];
    double behind = 0;
    for (int k = 1; k < DEPTH; k++) {
      behind += weights[k - 1] / total;
      kernels.addScaled(-behind, steps[k], move, size);
    }
    return move;
  }
}
