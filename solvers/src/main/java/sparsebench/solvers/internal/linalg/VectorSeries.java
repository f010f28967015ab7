package sparsebench.solvers.internal.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sparsebench.solvers.internal.linalg.VectorKernels.LANES;
import static sparsebench.solvers.internal.linalg.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The exponential behind {@link VectorKernels}, by its power series, for whole vectors. The Vector
 * API's own rounds differently before and after it is compiled, so results would not repeat.
 */
final class VectorSeries {
  /** Adding this leaves a small number's nearest integer in the low bits of the double. */
  private static final double ROUNDER = 0x1.8p52;

  // ln 2 as a sum of two doubles.
  private static final double LN2 = 0x1.62e42fefa39efp-1;
  private static final double LN2_REST = 0x1.abc9e3b39803fp-56;

  private static final int FRACTION_BITS = 52;

  private VectorSeries() {}

  /** exp(x) = 2ᵏ·exp(r) with |r| ≤ ½ ln 2, where Taylor's series needs 14 terms. */
  static void exp(double[] a, int length) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i);
      DoubleVector shifted = x.fma(broadcast(SPECIES, 1 / LN2), broadcast(SPECIES, ROUNDER));
      DoubleVector k = shifted.sub(broadcast(SPECIES, ROUNDER));
      DoubleVector r = k.fma(broadcast(SPECIES, -LN2_REST), k.fma(broadcast(SPECIES, -LN2), x));
      DoubleVector sum = broadcast(SPECIES, 1.0 / 6_227_020_800L);
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 479_001_600));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 39_916_800));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 3_628_800));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 362_880));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 40_320));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 5040));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 720));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 120));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 24));
      sum = sum.fma(r, broadcast(SPECIES, 1.0 / 6));
      sum = sum.fma(r, broadcast(SPECIES, 0.5));
      sum = sum.fma(r, broadcast(SPECIES, 1.0));
      sum = sum.fma(r, broadcast(SPECIES, 1.0));
      sum.reinterpretAsLongs()
          .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, FRACTION_BITS))
          .reinterpretAsDoubles()
          .intoArray(a, i);
    }
  }
}
