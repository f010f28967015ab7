package sparsebench.harness.internal.referee;

import sparsebench.solvers.Problem;

/** The referee's own arithmetic on X. */
interface Design {
  static Design of(Problem problem) {
    return problem
        .sparseColumns()
        .<Design>map(SparseDesign::new)
        .orElseGet(() -> new DenseDesign(problem.columns()));
  }

  /** At least a column's length, and that of the terms whose rounding a product with it has. */
  double length(int column);

  /** These columns alone, in this order. */
  Design only(int[] members);

  /** Xβ for each β. */
  double[][] times(double[][] betas);

  /** Xᵀr for each r. */
  double[][] transposeTimes(double[][] residuals);

  /** Subtracts Xβ in doubles. */
  void subtractTimes(double[] beta, double[] residual);

  /** Subtracts Xβ with no rounding. */
  void subtractTimes(ExtendedVector beta, ExactSum[] residual);

  /** Xᵀr in doubles. */
  double[] correlations(double[] residual);

  /** Xᵀr − ridge, summed in extended precision. */
  double[] correlations(ExtendedVector residual, ExtendedVector ridge);
}
