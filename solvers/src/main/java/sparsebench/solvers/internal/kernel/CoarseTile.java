package sparsebench.solvers.internal.kernel;

import static sparsebench.solvers.internal.kernel.Kernels.PAIRS;
import static sparsebench.solvers.internal.kernel.Kernels.PANEL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The register tiles behind {@link Kernels#roundFour} and {@link Kernels#coarseProducts}. */
final class CoarseTile {
  private static final VectorSpecies<Float> FLOATS = VectorKernels.SPECIES.withLanes(float.class);
  private static final VectorSpecies<Long> LONGS = VectorKernels.SPECIES.withLanes(long.class);

  /** Adding this leaves a small number's nearest integer in the low bits of the double. */
  private static final double ROUNDER = 0x1.8p52;

  static final int LANES = FLOATS.length();

  private CoarseTile() {}

  /** For at least one whole vector; the last overlaps the one before it. */
  static void roundFour(double[][] columns, double[] scales, int offset, int length, long[] out) {
    double[] a = columns[0];
    double[] b = columns[1];
    double[] c = columns[2];
    double[] d = columns[3];
    for (int i = 0; i < length; i += LONGS.length()) {
      int at = Math.min(i, length - LONGS.length());
      LongVector low =
          rounded(b, offset + at, scales[1])
              .lanewise(VectorOperators.LSHL, Short.SIZE)
              .add(rounded(a, offset + at, scales[0]));
      LongVector high =
          rounded(d, offset + at, scales[3])
              .lanewise(VectorOperators.LSHL, Short.SIZE)
              .add(rounded(c, offset + at, scales[2]));
      low.and(0xFFFF_FFFFL)
          .or(high.lanewise(VectorOperators.LSHL, Integer.SIZE))
          .intoArray(out, at);
    }
  }

  private static LongVector rounded(double[] column, int at, double scale) {
    return DoubleVector.fromArray(VectorKernels.SPECIES, column, at)
        .mul(scale)
        .add(ROUNDER)
        .reinterpretAsLongs();
  }

  /**
   * The whole block by the whole panel, where there are registers for it: reading memory then
   * overlaps all of the arithmetic.
   */
  static void eightVectors(long[] block, float[] panel, float[] out) {
    FloatVector s0 = FloatVector.fromArray(FLOATS, out, 0);
    FloatVector s1 = FloatVector.fromArray(FLOATS, out, 2 * PAIRS);
    FloatVector s2 = FloatVector.fromArray(FLOATS, out, 4 * PAIRS);
    FloatVector s3 = FloatVector.fromArray(FLOATS, out, 6 * PAIRS);
    FloatVector s4 = FloatVector.fromArray(FLOATS, out, 8 * PAIRS);
    FloatVector s5 = FloatVector.fromArray(FLOATS, out, 10 * PAIRS);
    FloatVector s6 = FloatVector.fromArray(FLOATS, out, 12 * PAIRS);
    FloatVector s7 = FloatVector.fromArray(FLOATS, out, 14 * PAIRS);
    FloatVector t0 = FloatVector.fromArray(FLOATS, out, PAIRS);
    FloatVector t1 = FloatVector.fromArray(FLOATS, out, 3 * PAIRS);
    FloatVector t2 = FloatVector.fromArray(FLOATS, out, 5 * PAIRS);
    FloatVector t3 = FloatVector.fromArray(FLOATS, out, 7 * PAIRS);
    FloatVector t4 = FloatVector.fromArray(FLOATS, out, 9 * PAIRS);
    FloatVector t5 = FloatVector.fromArray(FLOATS, out, 11 * PAIRS);
    FloatVector t6 = FloatVector.fromArray(FLOATS, out, 13 * PAIRS);
    FloatVector t7 = FloatVector.fromArray(FLOATS, out, 15 * PAIRS);
    for (int i = 0, length = 2 * block.length / PAIRS; i < length; i++) {
      IntVector pairs = LongVector.fromArray(LONGS, block, PAIRS / 2 * i).reinterpretAsInts();
      FloatVector high = (FloatVector) pairs.convertShape(VectorOperators.I2F, FLOATS, 0);
      FloatVector low =
          (FloatVector)
              pairs
                  .lanewise(VectorOperators.LSHL, Short.SIZE)
                  .convertShape(VectorOperators.I2F, FLOATS, 0);
      FloatVector v = FloatVector.broadcast(FLOATS, panel[PANEL * i]);
      s0 = v.fma(high, s0);
      t0 = v.fma(low, t0);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 1]);
      s1 = v.fma(high, s1);
      t1 = v.fma(low, t1);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 2]);
      s2 = v.fma(high, s2);
      t2 = v.fma(low, t2);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 3]);
      s3 = v.fma(high, s3);
      t3 = v.fma(low, t3);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 4]);
      s4 = v.fma(high, s4);
      t4 = v.fma(low, t4);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 5]);
      s5 = v.fma(high, s5);
      t5 = v.fma(low, t5);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 6]);
      s6 = v.fma(high, s6);
      t6 = v.fma(low, t6);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + 7]);
      s7 = v.fma(high, s7);
      t7 = v.fma(low, t7);
    }
    s0.intoArray(out, 0);
    s1.intoArray(out, 2 * PAIRS);
    s2.intoArray(out, 4 * PAIRS);
    s3.intoArray(out, 6 * PAIRS);
    s4.intoArray(out, 8 * PAIRS);
    s5.intoArray(out, 10 * PAIRS);
    s6.intoArray(out, 12 * PAIRS);
    s7.intoArray(out, 14 * PAIRS);
    t0.intoArray(out, PAIRS);
    t1.intoArray(out, 3 * PAIRS);
    t2.intoArray(out, 5 * PAIRS);
    t3.intoArray(out, 7 * PAIRS);
    t4.intoArray(out, 9 * PAIRS);
    t5.intoArray(out, 11 * PAIRS);
    t6.intoArray(out, 13 * PAIRS);
    t7.intoArray(out, 15 * PAIRS);
  }

  /** One vector of pairs by the four vectors of the panel from q on. */
  static void fourVectors(long[] block, int lane, float[] panel, int q, float[] out) {
    int at = 2 * PAIRS * q + lane;
    FloatVector s0 = FloatVector.fromArray(FLOATS, out, at);
    FloatVector s1 = FloatVector.fromArray(FLOATS, out, at + 2 * PAIRS);
    FloatVector s2 = FloatVector.fromArray(FLOATS, out, at + 4 * PAIRS);
    FloatVector s3 = FloatVector.fromArray(FLOATS, out, at + 6 * PAIRS);
    FloatVector t0 = FloatVector.fromArray(FLOATS, out, at + PAIRS);
    FloatVector t1 = FloatVector.fromArray(FLOATS, out, at + 3 * PAIRS);
    FloatVector t2 = FloatVector.fromArray(FLOATS, out, at + 5 * PAIRS);
    FloatVector t3 = FloatVector.fromArray(FLOATS, out, at + 7 * PAIRS);
    for (int i = 0, length = 2 * block.length / PAIRS; i < length; i++) {
      IntVector pairs =
          LongVector.fromArray(LONGS, block, PAIRS / 2 * i + lane / 2).reinterpretAsInts();
      FloatVector high = (FloatVector) pairs.convertShape(VectorOperators.I2F, FLOATS, 0);
      FloatVector low =
          (FloatVector)
              pairs
                  .lanewise(VectorOperators.LSHL, Short.SIZE)
                  .convertShape(VectorOperators.I2F, FLOATS, 0);
      FloatVector v = FloatVector.broadcast(FLOATS, panel[PANEL * i + q]);
      s0 = v.fma(high, s0);
      t0 = v.fma(low, t0);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + q + 1]);
      s1 = v.fma(high, s1);
      t1 = v.fma(low, t1);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + q + 2]);
      s2 = v.fma(high, s2);
      t2 = v.fma(low, t2);
      v = FloatVector.broadcast(FLOATS, panel[PANEL * i + q + 3]);
      s3 = v.fma(high, s3);
      t3 = v.fma(low, t3);
    }
    s0.intoArray(out, at);
    t0.intoArray(out, at + PAIRS);
    s1.intoArray(out, at + 2 * PAIRS);
    t1.intoArray(out, at + 3 * PAIRS);
    s2.intoArray(out, at + 4 * PAIRS);
    t2.intoArray(out, at + 5 * PAIRS);
    s3.intoArray(out, at + 6 * PAIRS);
    t3.intoArray(out, at + 7 * PAIRS);
  }
}
