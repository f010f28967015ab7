package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sparsebench.solvers.Problem;

/**
 * Observation weights in least squares, as rows multiplied by their roots. That rounds each entry
 * of X once.
 */
final class WeightedRows {
  private WeightedRows() {}

  /** The problem without weights that has the same smooth part. A sparse X is expanded. */
  static Problem unweighted(Problem problem) {
    double[] weights = problem.observationWeights().orElse(null);
    if (weights == null) {
      return problem;
    }
    UnaryOperator<double[]> scaled =
        values ->
            IntStream.range(0, weights.length)
                .mapToDouble(i -> Math.sqrt(weights[i]) * values[i])
                .toArray();
    Problem plain =
        Problem.ofColumns(
                Arrays.stream(problem.columns()).map(scaled).toArray(double[][]::new),
                scaled.apply(problem.response()))
            .withLambda2(problem.lambda2());
    return problem.structure().map(plain::withStructure).orElse(plain);
  }
}
