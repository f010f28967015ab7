package sparsebench.solvers.internal.linalg;

import static sparsebench.solvers.internal.linalg.Kernels.PAIRS;
import static sparsebench.solvers.internal.linalg.Kernels.PANEL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The register tile behind {@link Kernels#coarseProducts}. */
final class CoarseTile {
  private static final VectorSpecies<Float> FLOATS = VectorKernels.SPECIES.withLanes(float.class);
  private static final VectorSpecies<Integer> INTS = VectorKernels.SPECIES.withLanes(int.class);
  static final int LANES = FLOATS.length();

  private CoarseTile() {}

  /** One vector of pairs by the four vectors of the panel from q on. */
  static void fourVectors(int[] block, int lane, float[] panel, int q, float[] out) {
    int at = 2 * PAIRS * q + lane;
    FloatVector s0 = FloatVector.fromArray(FLOATS, out, at);
    FloatVector s1 = FloatVector.fromArray(FLOATS, out, at + 2 * PAIRS);
    FloatVector s2 = FloatVector.fromArray(FLOATS, out, at + 4 * PAIRS);
    FloatVector s3 = FloatVector.fromArray(FLOATS, out, at + 6 * PAIRS);
    FloatVector t0 = FloatVector.fromArray(FLOATS, out, at + PAIRS);
    FloatVector t1 = FloatVector.fromArray(FLOATS, out, at + 3 * PAIRS);
    FloatVector t2 = FloatVector.fromArray(FLOATS, out, at + 5 * PAIRS);
    FloatVector t3 = FloatVector.fromArray(FLOATS, out, at + 7 * PAIRS);
    for (int i = 0, length = block.length / PAIRS; i < length; i++) {
      IntVector pairs = IntVector.fromArray(INTS, block, PAIRS * i + lane);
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
