package sparsebench.solvers.internal.builtin;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import sparsebench.solvers.Loss;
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
        Ridge.of(problem.lambda2(), problem.structure().orElse(null), problem.unpenalized()),
        problem.penalty(),
        problem.isNonNegative());
  }

  /** X as it is, whatever the observation weights. */
  public static DesignMatrix matrix(Problem problem) {
    return formulation(problem).matrix(new Effort(1));
  }

  /**
   * Roughly the multiply-adds of an exact path, by which the kernels are chosen: a hundred passes
   * over X, and on dense X the Gram matrix and factor of the support.
   */
  public static double work(Problem problem, double[] lambda1) {
    DoubleSummaryStatistics range = Arrays.stream(lambda1).summaryStatistics();
    double fraction = range.getMin() / range.getMax();
    double rows = problem.response().length;
    double cells =
        problem
            .sparseColumns()
            .map(x -> 8.0 * x.values().length)
            .orElse(rows * problem.columnCount());
    // The support usually fills up between λmax and λmax/100.
    double filled =
        fraction < 1 && fraction >= 0 ? Math.min(1, -StrictMath.log10(fraction) / 2) : 0.5;
    double support =
        problem.sparseColumns().isPresent() ? 0 : filled * Math.min(rows, problem.columnCount());
    double leastSquares = 100 * cells + support * support * (rows / 2 + support);
    // A curved loss also takes some twenty exponentials a row for each penalty, at a hundred each.
    return problem.loss() == Loss.SQUARED
        ? leastSquares
        : 3 * leastSquares + 2000 * rows * lambda1.length;
  }
}
