package sparsebench.solvers.internal.newton;

import sparsebench.solvers.internal.kernel.Kernels;

/**
 * A stand-in M for the Hessian on a face, taken at some earlier point. It is kept for as long as it
 * steers well, since the gradient, and so the solution, does not depend on it.
 */
abstract class FaceHessian {
  final Kernels kernels = Kernels.best();
  final Iterate iterate;
  final Curvature curvature;

  /** The mean of each atom's fit, by which the intercept is eliminated. */
  double[] means = {};

  /** The cost of a pass over one column, on average. */
  double columnCost;

  FaceHessian(Iterate iterate) {
    this.iterate = iterate;
    curvature = new Curvature(iterate);
  }

  /**
   * Takes in those of the face's atoms after its own that are of use, and lists all that it has.
   *
   * @param descent minus J's gradient on this face
   * @param noise the rounding of that per unit length, or infinity to admit no dependent atom
   */
  abstract int[] extend(AtomFace face, double[] descent, double noise);

  /** Whether the last atom taken in was a combination of the others. */
  boolean isSingular() {
    return false;
  }

  /** Drops all atoms but these, which ascend. */
  abstract void retain(int[] kept);

  /** Solves with the atoms' part of M, from which the intercept is eliminated. */
  abstract void solveAtoms(double[] b, double[] out);

  /** Making it anew on this face costs about this many steps. */
  abstract double rebuildCost(AtomFace face);

  /** M⁻¹·descent. */
  final double[] solve(double[] descent) {
    int size = means.length;
    double[] out = new double[size + 1];
    solveAtoms(reduced(descent), out);
    if (curvature.total > 0) {
      out[size] = descent[size] / curvature.total - kernels.dot(means, out, size);
    }
    return out;
  }

  /** What is left of the descent along each atom once the intercept has moved. */
  final double[] reduced(double[] descent) {
    double[] rest = descent.clone();
    kernels.addScaled(-descent[descent.length - 1], means, rest, means.length);
    return rest;
  }
}
