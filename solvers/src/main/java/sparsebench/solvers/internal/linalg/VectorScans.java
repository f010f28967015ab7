package sparsebench.solvers.internal.linalg;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static sparsebench.solvers.internal.linalg.VectorKernels.LANES;
import static sparsebench.solvers.internal.linalg.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The searches behind {@link VectorKernels}, for at least one whole vector. The last vector of each
 * overlaps the one before it, which does a search no harm.
 */
final class VectorScans {
  private VectorScans() {}

  static double largestMagnitude(double[] a, int length) {
    DoubleVector largest = DoubleVector.zero(SPECIES);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector size = fromArray(SPECIES, a, Math.min(i, length - LANES)).abs();
      largest = largest.blend(size, size.compare(GT, largest));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  static double largestRatio(double[] a, double[] b, int length) {
    DoubleVector largest = DoubleVector.zero(SPECIES);
    for (int i = 0; i < length; i += LANES) {
      int at = Math.min(i, length - LANES);
      DoubleVector ratio = fromArray(SPECIES, a, at).abs().div(fromArray(SPECIES, b, at));
      largest = largest.blend(ratio, ratio.compare(GT, largest));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }

  /** Passes over whole vectors with nothing above the limit. */
  static int skipBelow(double[] c, double limit, double[] weight, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      int at = Math.min(i, to - LANES);
      if (fromArray(SPECIES, c, at)
          .abs()
          .compare(GT, fromArray(SPECIES, weight, at).mul(limit))
          .anyTrue()) {
        return i;
      }
    }
    return to;
  }

  static int firstAboveInPanel(
      double[] panel,
      double[] scale,
      double[] margins,
      double[] weight,
      double[] limits,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      for (int lane = 0; lane < Kernels.PANEL; lane += LANES) {
        if (fromArray(SPECIES, panel, Kernels.PANEL * j + lane)
            .abs()
            .add(fromArray(SPECIES, margins, lane).mul(scale[j]))
            .compare(GT, fromArray(SPECIES, limits, lane).mul(weight[j]))
            .anyTrue()) {
          return j;
        }
      }
    }
    return to;
  }

  static double largestMiss(
      double[] beta, double[] c, double lambda, double[] weight, double[] scale, int length) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector largest = zero;
    for (int i = 0; i < length; i += LANES) {
      int at = Math.min(i, length - LANES);
      DoubleVector b = fromArray(SPECIES, beta, at);
      DoubleVector g = fromArray(SPECIES, c, at);
      DoubleVector penalty = fromArray(SPECIES, weight, at).mul(lambda);
      DoubleVector miss =
          g.abs()
              .sub(penalty)
              .blend(g.sub(penalty).abs(), b.compare(GT, zero))
              .blend(g.add(penalty).abs(), zero.compare(GT, b))
              .div(fromArray(SPECIES, scale, at));
      largest = largest.blend(miss, miss.compare(GT, largest));
    }
    return largest.reduceLanes(VectorOperators.MAX);
  }
}
