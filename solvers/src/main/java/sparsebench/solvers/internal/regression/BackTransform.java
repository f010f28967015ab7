package sparsebench.solvers.internal.regression;

import java.util.Arrays;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.internal.linalg.Entrywise;

/** Takes solutions of a {@link Standardization}'s problem back to the data's own units. */
@SuppressWarnings("ArrayRecordComponent")
public record BackTransform(double[] means, double[] scales, double responseMean) {
  /** For data with no missing values. */
  public LinearPredictor of(PathPoint point) {
    return of(point, new double[0]);
  }

  /** {@code fills} has each column's stand-in for a missing value, or is empty. */
  public LinearPredictor of(PathPoint point, double[] fills) {
    int[] support = point.support();
    double[] slopes = point.nonZeros();
    Arrays.setAll(slopes, k -> slopes[k] / scales[support[k]]);
    return new LinearPredictor(
        support,
        slopes,
        Entrywise.pick(means, support),
        fills.length > 0
            ? Entrywise.pick(fills, support)
            : Entrywise.filled(support.length, Double.NaN),
        responseMean,
        point.intercept());
  }
}
