package sparsebench.solvers.internal.path;

import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.matrix.DenseMatrix;
import sparsebench.solvers.internal.matrix.DesignMatrix;
import sparsebench.solvers.internal.matrix.SparseMatrix;

/** Gives a problem's X the kind of matrix that suits it. */
public final class Matrices {
  private Matrices() {}

  public static DesignMatrix of(Problem problem, Effort effort) {
    return problem
        .sparseColumns()
        .<DesignMatrix>map(x -> new SparseMatrix(x, effort))
        .orElseGet(() -> new DenseMatrix(problem.columns(), effort));
  }
}
