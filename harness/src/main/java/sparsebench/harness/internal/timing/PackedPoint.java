package sparsebench.harness.internal.timing;

import java.io.Serializable;
import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;
import sparsebench.solvers.Work;

/** A path point on its way back from a fork. Its objective and gap are left to the referee. */
@SuppressWarnings("ArrayRecordComponent")
public record PackedPoint(
    double lambda1, int columns, int[] support, double[] values, Status status, long[] work)
    implements Serializable {

  public static PackedPoint of(PathPoint point) {
    double[] beta = point.coefficients();
    int[] support = point.support();
    Work work = point.work();
    return new PackedPoint(
        point.lambda1(),
        beta.length,
        support,
        Arrays.stream(support).mapToDouble(j -> beta[j]).toArray(),
        point.status(),
        new long[] {
          work.iterations(), work.dotProducts(), work.multiplyAdds(), work.factorUpdates()
        });
  }

  public PathPoint unpack() {
    Work counts = Work.of(work[0], work[1], work[2], work[3]);
    return PathPoint.of(lambda1, columns, support, values, Double.NaN, Double.NaN, status, counts);
  }
}
