package sparsebench.solvers.internal.builtin;

import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.model.Formulation;

/**
 * Reads a {@link Problem} for the packages below, which it calls itself and which therefore cannot
 * know it.
 */
public final class Problems {
  private Problems() {}

  static Formulation formulation(Problem problem) {
    SparseColumns sparse = problem.sparseColumns().orElse(null);
    return new Formulation(
        sparse == null ? problem.columns() : new double[0][],
        sparse,
        problem.response(),
        problem.observationWeights().orElse(null),
        problem.loss(),
        new Ridge(problem.lambda2(), problem.structure().orElse(null)),
        problem.penalty(),
        problem.isNonNegative());
  }

  /** X as it is, whatever the observation weights. */
  public static DesignMatrix matrix(Problem problem) {
    return formulation(problem).matrix(new Effort(1));
  }
}
