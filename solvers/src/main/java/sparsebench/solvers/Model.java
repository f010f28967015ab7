package sparsebench.solvers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import sparsebench.solvers.CrossValidation.Score;
import sparsebench.solvers.internal.Checks;
import sparsebench.solvers.internal.SparseVector;
import sparsebench.solvers.internal.loss.LossFamily;
import sparsebench.solvers.internal.regression.Copies;
import sparsebench.solvers.internal.regression.LinearPredictor;
import sparsebench.solvers.internal.regression.ModelFile;
import sparsebench.solvers.internal.regression.ModelParts;
import sparsebench.solvers.internal.regression.RowWeights;

/** A {@link Regression}'s solution at one λ₁ and λ₂, in the data's own units. Immutable. */
public final class Model {
  private final ModelParts parts;
  private final LossFamily loss;
  private final LinearPredictor linear;

  Model(ModelParts parts) {
    this.parts = parts;
    loss = LossFamily.of(parts.loss());
    linear = parts.linear();
  }

  /**
   * Reads what {@link #save} wrote, in this or any earlier release.
   *
   * @throws IOException if the file cannot be read or is not a model; the message names it
   */
  public static Model load(Path file) throws IOException {
    return new Model(ModelFile.read(file));
  }

  /** Writes it as text, with all its digits, in place of any file of that name. */
  public void save(Path file) throws IOException {
    ModelFile.write(parts, file);
  }

  /**
   * The solution of the centred and scaled problem, with its λ₁, support, gap and status. The gap
   * allows for the rounding in changing units, so where coefficients cancel, optimal means within
   * 1e-6 of the minimum.
   */
  public PathPoint point() {
    return parts.point();
  }

  /** The ridge weight at which it was solved. */
  public double lambda2() {
    return parts.lambda2();
  }

  /** The intercept; zero if none was fitted. */
  public double intercept() {
    return linear.at(j -> 0);
  }

  /** All p coefficients, in a new array. */
  public double[] coefficients() {
    return new SparseVector(linear.support(), linear.slopes()).dense(parts.columns());
  }

  /** The coefficients of the point's {@link PathPoint#support}, in its order. */
  public double[] nonZeros() {
    return linear.slopes().clone();
  }

  /**
   * The prediction for one observation's p values; for the logistic loss, the probability of 1.
   * After {@link Regression#withMeanImputation}, NaN stands for the column's mean in the fit.
   */
  public double predict(double... row) {
    Checks.require(
        row.length == parts.columns(),
        "the row has " + row.length + " values, not " + parts.columns());
    return loss.prediction(linear.at(j -> row[j]));
  }

  /**
   * The columns whose terms are thousands of times the response, and cancel each other or the
   * intercept. They are nearly dependent, and are the cause when the status is {@link
   * Status#STALLED}.
   */
  public int[] cancellingColumns() {
    return parts.cancelling().clone();
  }

  /**
   * The other columns that equal this one, or its opposite, after centring and scaling. The elastic
   * net could as well have kept any of them. With mean imputation they include the neighbours that
   * agree with it wherever both are known. It is empty for a column outside the support, and for
   * other penalties.
   */
  public int[] copiesOf(int column) {
    int at = Arrays.binarySearch(linear.support(), column);
    return at < 0 ? new int[0] : Copies.without(column, parts.copies()[at]);
  }

  /** For each column of the support, itself and its copies. */
  int[][] supportWithCopies() {
    return parts.copies();
  }

  Score score(Problem test) {
    RowWeights weights = RowWeights.of(test);
    double[] y = test.response();
    double[] eta = linear.centredPredictions(test);
    return new Score(
        y.length,
        weights.total(),
        weights.mean(i -> loss.deviance(y[i] - linear.responseMean(), eta[i])),
        weights.mean(i -> loss.misclassified(y[i], eta[i])),
        point().status());
  }

  /** One line for people, whose wording may change. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Model[%s loss, lambda1=%.6g, lambda2=%.6g, %s, intercept=%.6g, %s]",
        parts.loss().name().toLowerCase(Locale.ROOT),
        point().lambda1(),
        lambda2(),
        point().status(),
        intercept(),
        new SparseVector(linear.support(), linear.slopes()).describe(parts.columns()));
  }
}
