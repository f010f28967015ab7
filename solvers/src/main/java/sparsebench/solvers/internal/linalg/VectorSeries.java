package sparsebench.solvers.internal.linalg;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static sparsebench.solvers.internal.linalg.VectorKernels.LANES;
import static sparsebench.solvers.internal.linalg.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The exponential and the logarithm behind {@link VectorKernels}, by power series, for whole
 * vectors. The Vector API's own round differently before and after they are compiled, so results
 * would not repeat.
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

  /** log(1 + x) = 2(s + s³/3 + s⁵/5 + …) with s = x/(2 + x) ≤ ⅓, which needs 17 terms. */
  static void log1p(double[] a, int length) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i);
      DoubleVector s = x.div(x.add(broadcast(SPECIES, 2.0)));
      DoubleVector square = s.mul(s);
      DoubleVector sum = broadcast(SPECIES, 2.0 / 33);
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 31));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 29));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 27));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 25));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 23));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 21));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 19));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 17));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 15));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 13));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 11));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 9));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 7));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 5));
      sum = sum.fma(square, broadcast(SPECIES, 2.0 / 3));
      sum.fma(square, broadcast(SPECIES, 2.0)).mul(s).intoArray(a, i);
    }
  }
}
