package sparsebench.solvers.internal.path;

import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.job.Formulation;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.matrix.DesignMatrix;

/** Gives a problem's X the kind of matrix that suits it. */
public final class Matrices {
  private Matrices() {}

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
  public static DesignMatrix of(Problem problem, Effort effort) {
    return formulation(problem).matrix(effort);
  }
}
