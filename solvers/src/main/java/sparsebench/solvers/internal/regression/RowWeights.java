package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.linalg.Entrywise;

/** A problem's observation weights, which are all 1 if it has none. */
@SuppressWarnings("ArrayRecordComponent")
public record RowWeights(double[] values, double total) {
  public static RowWeights of(Problem data) {
    double[] values =
        data.observationWeights().orElseGet(() -> Entrywise.filled(data.response().length, 1));
    return new RowWeights(values, Arrays.stream(values).sum());
  }

  /** The rows that count. */
  public int[] positiveRows() {
    return IntStream.range(0, values.length).filter(i -> values[i] > 0).toArray();
  }

  /** The weighted mean of a value for each row. */
  public double mean(IntToDoubleFunction ofRow) {
    return IntStream.range(0, values.length)
            .mapToDouble(i -> values[i] * ofRow.applyAsDouble(i))
            .sum()
        / total;
  }
}
