package sparsebench.solvers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.Effort;
import sparsebench.solvers.internal.PenaltyKind;
import sparsebench.solvers.internal.linalg.Entrywise;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.loss.Ridge;
import sparsebench.solvers.internal.model.Formulation;
import sparsebench.solvers.internal.path.LambdaMax;

/**
 * The data and the penalty of J(β) = loss + λ₁·norm(β) + ½λ₂βᵀSβ; all but λ₁.
 *
 * <p>A problem shares the arrays that it is given and caches nothing. Solvers only read them; do
 * not change them during a solve. By default it is a Lasso: the loss ½‖y − Xβ‖², the ℓ1 norm, λ₂ =
 * 0 and S = I.
 */
public final class Problem {
  /** Empty when X is sparse. */
  private final double[][] columns;

  private final @Nullable SparseColumns sparse;
  private final double[] response;
  private final Penalty penalty;
  private final double lambda2;
  private final double @Nullable [][] structure;
  private final Loss loss;
  private final double @Nullable [] weights;
  private final boolean nonNegative;

  /** Ascending. */
  private final int[] unpenalized;

  private Problem(double[][] columns, @Nullable SparseColumns sparse, double[] response) {
    this(
        columns,
        sparse,
        response,
        Penalty.elasticNet(),
        0,
        null,
        Loss.SQUARED,
        null,
        false,
        new int[0]);
  }

  private Problem(
      double[][] columns,
      @Nullable SparseColumns sparse,
      double[] response,
      Penalty penalty,
      double lambda2,
      double @Nullable [][] structure,
      Loss loss,
      double @Nullable [] weights,
      boolean nonNegative,
      int[] unpenalized) {
    Checks.require(
        !nonNegative || PenaltyKind.named(penalty.name()) == PenaltyKind.ELASTIC_NET,
        "only the elastic net takes non-negative coefficients");
    this.columns = columns;
    this.sparse = sparse == null ? null : sparse.under(weights);
    this.response = response;
    this.penalty = penalty;
    this.lambda2 = lambda2;
    this.structure = structure;
    this.loss = loss;
    this.weights = weights;
    this.nonNegative = nonNegative;
    this.unpenalized = unpenalized;
  }

  /** A Lasso problem from {@code columns[variable][observation]}, without a copy. */
  public static Problem ofColumns(double[][] columns, double[] response) {
    Checks.require(columns.length > 0 && response.length > 0, "X needs a row and a column");
    Checks.requireLengths(columns, response.length, "column");
    Checks.requireFinite(response, "the response");
    return new Problem(columns, null, response);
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

  /** A Lasso problem on compressed sparse columns, without a copy; see {@link SparseColumns}. */
  public static Problem ofSparseColumns(
      int rows, int[] starts, int[] rowIndices, double[] values, double[] y) {
    return ofSparseColumns(SparseColumns.of(rows, starts, rowIndices, values), y);
  }

  /** A Lasso problem on these columns, which may be centred. */
  public static Problem ofSparseColumns(SparseColumns x, double[] y) {
    Checks.require(
        x.rows() == y.length,
        "X has " + x.rows() + " rows and the response has " + y.length + " values");
    Checks.requireFinite(y, "the response");
    return new Problem(new double[0][], x, y);
  }

  /** This problem with another norm, whose weights or groups must cover every column. */
  public Problem withPenalty(Penalty norm) {
    norm.requireColumns(columnCount());
    return new Problem(
        columns,
        sparse,
        response,
        penaltyWithout(norm, unpenalized),
        lambda2,
        structure,
        loss,
        weights,
        nonNegative,
        unpenalized);
  }

  /** This problem with the ridge weight λ₂ ≥ 0. */
  public Problem withLambda2(double value) {
    Checks.requireNonNegative(value, "lambda2");
    return new Problem(
        columns,
        sparse,
        response,
        penalty,
        value,
        structure,
        loss,
        weights,
        nonNegative,
        unpenalized);
  }

  /** This problem with a symmetric positive semidefinite p × p matrix S; checking it is O(p³). */
  public Problem withStructure(double[][] matrix) {
    Checks.requireSemidefinite(matrix, columnCount());
    return new Problem(
        columns,
        sparse,
        response,
        penalty,
        lambda2,
        matrix,
        loss,
        weights,
        nonNegative,
        unpenalized);
  }

  /**
   * This problem with another loss. For the logistic one, y must hold both 0 and 1, and no other.
   */
  public Problem withLoss(Loss value) {
    LossFamily.of(value).requireResponse(response, weights);
    return new Problem(
        columns,
        sparse,
        response,
        penalty,
        lambda2,
        structure,
        value,
        weights,
        nonNegative,
        unpenalized);
  }

  /**
   * This problem with each row's loss multiplied by its weight w ≥ 0, so that 2 equals a repeated
   * row and 0 a dropped one. To that end, centred sparse columns get their weighted means for
   * offsets.
   */
  public Problem withObservationWeights(double[] values) {
    Checks.requireObservationWeights(values, response.length);
    LossFamily.of(loss).requireResponse(response, values);
    return new Problem(
        columns,
        sparse,
        response,
        penalty,
        lambda2,
        structure,
        loss,
        values,
        nonNegative,
        unpenalized);
  }

  /** This problem with or without the constraint β ≥ 0, which only the elastic net takes. */
  public Problem withNonNegative(boolean value) {
    return new Problem(
        columns, sparse, response, penalty, lambda2, structure, loss, weights, value, unpenalized);
  }

  /**
   * This problem with these columns free of both penalties, as covariates are. They get the weight
   * 0, which only the elastic net has, and zeros in their rows and columns of S. Columns that were
   * free before stay so.
   */
  public Problem withUnpenalized(int... indices) {
    for (int j : indices) {
      Checks.require(
          j >= 0 && j < columnCount(),
          "there is no column " + j + " among the " + columnCount() + ", which count from 0");
    }
    int[] all =
        IntStream.concat(IntStream.of(unpenalized), IntStream.of(indices))
            .distinct()
            .sorted()
            .toArray();
    return new Problem(
        columns,
        sparse,
        response,
        penaltyWithout(penalty, all),
        lambda2,
        structure,
        loss,
        weights,
        nonNegative,
        all);
  }

  private Penalty penaltyWithout(Penalty norm, int[] free) {
    if (free.length == 0) {
      return norm;
    }
    Checks.require(
        PenaltyKind.named(norm.name()) == PenaltyKind.ELASTIC_NET,
        "only the elastic net takes unpenalized columns");
    double[] columnWeights = norm.weights().orElseGet(() -> Entrywise.filled(columnCount(), 1));
    Arrays.stream(free).forEach(j -> columnWeights[j] = 0);
    return Penalty.elasticNet(columnWeights);
  }

  /** This problem on the X and y of one with as many rows and columns. */
  Problem withData(Problem data) {
    return new Problem(
        data.columns,
        data.sparse,
        data.response,
        penalty,
        lambda2,
        structure,
        loss,
        weights,
        nonNegative,
        unpenalized);
  }

  /** The rows ascend. */
  Problem copyOfRows(int[] rows) {
    return copyOfRows(rows, new double[columns.length][]);
  }

  /**
   * The same, with a dense X in {@code room}, whose arrays are used again if they have the right
   * length.
   */
  Problem copyOfRows(int[] rows, double[][] room) {
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double[] copy =
          room[j] != null && room[j].length == rows.length ? room[j] : new double[rows.length];
      for (int i = 0; i < copy.length; i++) {
        copy[i] = column[rows[i]];
      }
      room[j] = copy;
    }
    return new Problem(
        room,
        sparse == null ? null : sparse.copyOfRows(rows),
        Entrywise.pick(response, rows),
        penalty,
        lambda2,
        structure,
        loss,
        weights == null ? null : Entrywise.pick(weights, rows),
        nonNegative,
        unpenalized);
  }

  /**
   * X as {@code [variable][observation]}; not a copy. A sparse X is expanded, once, to all n × p.
   */
  public double[][] columns() {
    return sparse == null ? columns : sparse.dense();
  }

  /** X, if it is sparse. */
  public Optional<SparseColumns> sparseColumns() {
    return Optional.ofNullable(sparse);
  }

  /** p. */
  public int columnCount() {
    return sparse == null ? columns.length : sparse.offsets().length;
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

  /** The loss. */
  public Loss loss() {
    return loss;
  }

  /** The weight of each row, or nothing if none were given; not a copy. */
  public Optional<double[]> observationWeights() {
    return Optional.ofNullable(weights);
  }

  /** Whether every coefficient must be at least zero. The intercept stays free. */
  public boolean isNonNegative() {
    return nonNegative;
  }

  /** The columns of {@link #withUnpenalized}, ascending. */
  public int[] unpenalized() {
    return unpenalized.clone();
  }

  /**
   * Whether the loss is squared, with no observation weights, no sign constraint and no {@link
   * #unpenalized} columns.
   */
  public boolean isPlainLeastSquares() {
    return loss == Loss.SQUARED && weights == null && !nonNegative && unpenalized.length == 0;
  }

  /**
   * The least λ₁ at which every penalized coefficient is zero; costs a pass over X, and a fit of
   * any unpenalized columns. It is 0 if every correlation is only rounding. It runs to the end on
   * an interrupted thread, whose flag stays set.
   *
   * @throws IllegalArgumentException if the unpenalized columns separate two classes
   */
  public double lambdaMax() {
    Formulation whole =
        new Formulation(
            columns,
            sparse,
            response,
            weights,
            loss,
            Ridge.of(lambda2, structure, unpenalized),
            penalty,
            nonNegative);
    return Effort.uninterrupted(() -> LambdaMax.of(whole.job(Settings.defaults(), true)));
  }
}
