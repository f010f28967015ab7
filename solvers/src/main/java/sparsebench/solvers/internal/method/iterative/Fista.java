package sparsebench.solvers.internal.method.iterative;

import sparsebench.solvers.Subproblem;
import sparsebench.solvers.internal.linalg.Kernels;

/**
 * Accelerated proximal gradient (Beck and Teboulle 2009), with a step that is searched both down
 * and up, and O'Donoghue and Candès's gradient restart. The step carries over to the next
 * subproblem.
 */
public final class Fista {
  /**
   * Each step is tried this much longer than the last, so that about one in seven must be halved.
   */
  private static final double CURVATURE_DECAY = 0.9;

  private final Kernels kernels = Kernels.best();
  private final boolean restarts;
  private final double decay;
  private double curvature;

  /**
   * If {@code plain}, it is as Beck and Teboulle gave it: the step only ever shortens, and there is
   * no restart.
   */
  public Fista(boolean plain) {
    restarts = !plain;
    decay = plain ? 1 : CURVATURE_DECAY;
  }

  public void solve(Subproblem problem, double[] beta) {
    int size = problem.size();
    double[] gradient = new double[size];
    problem.gradient(beta, gradient);
    double[] ahead = beta.clone();
    double[] aheadGradient = gradient.clone();
    double[] next = new double[size];
    double[] nextGradient = new double[size];
    double[] step = new double[size];
    double[] change = new double[size];
    double momentum = 1;
    while (problem.needsWork(beta, gradient)) {
      curvature = curvature > 0 ? curvature * decay : largestDiagonal(problem);
      while (true) {
        combine(ahead, -1 / curvature, aheadGradient, next);
        problem.prox(next, 1 / curvature);
        problem.gradient(next, nextGradient);
        combine(next, -1, ahead, step);
        combine(nextGradient, -1, aheadGradient, change);
        double squared = kernels.dot(step, step, size);
        if (!(kernels.dot(step, change, size) > curvature * squared)) {
          curvature /= squared > 0 ? 1 : decay;
          break;
        }
        curvature *= 2;
      }
      combine(next, -1, beta, change);
      if (restarts && kernels.dot(step, change, size) < 0) {
        momentum = 1;
      }
      double nextMomentum = (1 + Math.sqrt(1 + 4 * momentum * momentum)) / 2;
      double inertia = (momentum - 1) / nextMomentum;
      momentum = nextMomentum;
      combine(next, inertia, change, ahead);
      // The gradient is affine, so the one at the extrapolated point costs no product.
      combine(nextGradient, -1, gradient, change);
      combine(nextGradient, inertia, change, aheadGradient);
      System.arraycopy(next, 0, beta, 0, size);
      System.arraycopy(nextGradient, 0, gradient, 0, size);
    }
  }

  private static void combine(double[] a, double factor, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  private static double largestDiagonal(Subproblem problem) {
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < problem.size(); i++) {
      largest = Math.max(largest, problem.hessian(i, i));
    }
    return largest;
  }
}
