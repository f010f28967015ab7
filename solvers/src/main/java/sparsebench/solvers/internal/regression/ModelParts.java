package sparsebench.solvers.internal.regression;

import sparsebench.solvers.Loss;
import sparsebench.solvers.PathPoint;

/**
 * All that a model knows.
 *
 * @param copies for each column of the support, itself and its {@link Copies}
 */
@SuppressWarnings("ArrayRecordComponent")
public record ModelParts(
    Loss loss,
    int columns,
    double lambda2,
    PathPoint point,
    LinearPredictor linear,
    int[] cancelling,
    int[][] copies) {}
