package sparsebench.solvers;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.job.Job;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.shell.LambdaMax;

/**
 * The data and the penalty of J(β) = ½‖y − Xβ‖² + λ₁·norm(β) + ½λ₂βᵀSβ; all but λ₁.
 *
 * <p>A problem shares the arrays that it is given and caches nothing. Solvers only read them; do
 * not change them during a solve. By default it is a Lasso: the ℓ1 norm, λ₂ = 0 and S = I.
 */
public final class Problem {
  private final double[][] columns;
  private final double[] response;
  private final Penalty penalty;
  private final double lambda2;
  private final double @Nullable [][] structure;

  private Problem(
      double[][] columns,
      double[] response,
      Penalty penalty,
      double lambda2,
      double @Nullable [][] structure) {
    this.columns = columns;
    this.response = response;
    this.penalty = penalty;
    this.lambda2 = lambda2;
    this.structure = structure;
  }

  /** A Lasso problem from {@code columns[variable][observation]}, without a copy. */
  public static Problem ofColumns(double[][] columns, double[] response) {
    Checks.require(columns.length > 0 && response.length > 0, "X needs a row and a column");
    Checks.requireLengths(columns, response.length, "column");
    Checks.requireFinite(response, "the response");
    return new Problem(columns, response, Penalty.elasticNet(), 0, null);
  }

  /** A Lasso problem from {@code rows[observation][variable]}, which are copied into columns. */
  public static Problem ofRows(double[][] rows, double[] response) {
    Checks.require(
        rows.length == response.length && rows.length > 0,
        "X has " + rows.length + " rows and the response has " + response.length + " values");
    Checks.requireLengths(rows, rows[0].length, "row");
    double[][] columns = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return ofColumns(columns, response);
  }

  /** This problem with another norm, whose weights or groups must cover every column. */
  public Problem withPenalty(Penalty norm) {
    norm.requireColumns(columns.length);
    return new Problem(columns, response, norm, lambda2, structure);
  }

  /** This problem with the ridge weight λ₂ ≥ 0. */
  public Problem withLambda2(double value) {
    Checks.requireNonNegative(value, "lambda2");
    return new Problem(columns, response, penalty, value, structure);
  }

  /** This problem with a symmetric positive semidefinite p × p matrix S; checking it is O(p³). */
  public Problem withStructure(double[][] matrix) {
    Checks.requireSemidefinite(matrix, columns.length);
    return new Problem(columns, response, penalty, lambda2, matrix);
  }

  /** This penalty on other data with as many columns. */
  Problem withData(double[][] x, double[] y) {
    return new Problem(x, y, penalty, lambda2, structure);
  }

  Problem copyOfRows(int[] rows) {
    return withData(
        Arrays.stream(columns).map(column -> pick(column, rows)).toArray(double[][]::new),
        pick(response, rows));
  }

  private static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }

  /** X as {@code [variable][observation]}; not a copy. */
  public double[][] columns() {
    return columns;
  }

  /** y; not a copy. */
  public double[] response() {
    return response;
  }

  /** The norm that λ₁ multiplies. */
  public Penalty penalty() {
    return penalty;
  }

  /** The ridge weight. */
  public double lambda2() {
    return lambda2;
  }

  /** S, or nothing for the identity; not a copy. */
  public Optional<double[][]> structure() {
    return Optional.ofNullable(structure);
  }

  /** The least λ₁ at which every penalized coefficient is zero; costs a pass over X. */
  public double lambdaMax() {
    Ridge ridge = new Ridge(lambda2, structure);
    return LambdaMax.of(Job.of(columns, response, ridge, penalty, Settings.defaults(), true));
  }
}
