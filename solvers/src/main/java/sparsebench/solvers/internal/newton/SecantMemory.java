package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.kernel.Kernels;

/**
 * What the last few steps have shown of the Hessian, as corrections to a {@link FaceHessian}:
 * limited-memory BFGS (Nocedal 1980). On a quadratic that is preconditioned conjugate gradients.
 */
final class SecantMemory {
  private static final int DEPTH = 8;

  private final Kernels kernels = Kernels.best();

  // Oldest first: each step, the change in the gradient over it, and their product.
  private final double[][] steps = new double[DEPTH][];
  private final double[][] changes = new double[DEPTH][];
  private final double[] products = new double[DEPTH];
  private int count;

  void clear() {
    count = 0;
  }

  /** Takes over both arrays. */
  void add(double[] step, double[] change) {
    double product = kernels.dot(step, change, step.length);
    if (!(product > 0)) {
      return;
    }
    if (count == DEPTH) {
      count--;
      System.arraycopy(steps, 1, steps, 0, count);
      System.arraycopy(changes, 1, changes, 0, count);
      System.arraycopy(products, 1, products, 0, count);
    }
    steps[count] = step;
    changes[count] = change;
    products[count++] = product;
  }

  /** The step that the corrected Hessian takes for this descent. */
  double[] direction(FaceHessian hessian, double[] descent) {
    int length = descent.length;
    double[] rest = descent.clone();
    double[] shares = new double[count];
    for (int k = count - 1; k >= 0; k--) {
      shares[k] = kernels.dot(steps[k], rest, length) / products[k];
      kernels.addScaled(-shares[k], changes[k], rest, length);
    }
    double[] direction = hessian.solve(rest);
    for (int k = 0; k < count; k++) {
      double explained = kernels.dot(changes[k], direction, length) / products[k];
      kernels.addScaled(shares[k] - explained, steps[k], direction, length);
    }
    return direction;
  }
}
