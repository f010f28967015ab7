package sparsebench.harness.internal.regress;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import sparsebench.solvers.Penalty;
import sparsebench.solvers.Problem;

/** A problem as plain arrays, which either side's solvers turn into their own classes. */
@SuppressWarnings("ArrayRecordComponent")
record Input(
    double[][] columns,
    double[] response,
    double[] lambda1,
    double lambda2,
    String penalty,
    double coupling,
    int[] groups)
    implements Serializable {

  static final String EXTENSION = ".input";

  /** The problem, on new arrays. */
  Problem problem() {
    double[][] copy = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    Problem lasso = Problem.ofColumns(copy, response.clone()).withLambda2(lambda2);
    return switch (penalty) {
      case "group-linf" -> lasso.withPenalty(Penalty.groupLinf(groups));
      case "oscar" -> lasso.withPenalty(Penalty.oscar(coupling));
      case "fused" -> lasso.withPenalty(Penalty.fused(coupling));
      default -> lasso;
    };
  }

  /** Tells whether a baseline was counted on this input. */
  String checksum() {
    CRC32 sum = new CRC32();
    double[] settings = {lambda2, coupling, penalty.hashCode(), Arrays.hashCode(groups)};
    for (double[][] arrays : new double[][][] {columns, {response, lambda1, settings}}) {
      for (double[] values : arrays) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        sum.update(bytes);
      }
    }
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
