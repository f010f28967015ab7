package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import sparsebench.harness.internal.referee.LogisticLoss.Fit;
import sparsebench.solvers.Problem;

/**
 * Minimizes the logistic loss over the columns that carry no ℓ1 penalty, by Newton's method. A
 * residual is a dual point only if it has no correlation with them.
 */
final class LogisticRefit {
  private static final int MAX_STEPS = 60;

  /** A step that moves no margin by more than this is the last. */
  private static final double LAST_MOVE = 1e-8;

  /** What rounding may leave of a correlation, as a multiple of its estimated error. */
  private static final double ROUNDING = 1e3;

  private final Problem problem;
  private final LogisticLoss loss;
  private final int[] free;

  /** A column of ones for the intercept, and then the free columns. */
  private final double[][] columns;

  LogisticRefit(Problem problem, LogisticLoss loss, int[] free) {
    this.problem = problem;
    this.loss = loss;
    this.free = free;
    columns = new double[free.length + 1][problem.response().length];
    Arrays.fill(columns[0], 1);
    Design x = Design.of(problem);
    for (int k = 0; k < free.length; k++) {
      x.only(new int[] {free[k]}).subtractTimes(new double[] {-1}, columns[k + 1]);
    }
  }

  /** The exact refit, within the errors that it states; nothing if the steps do not settle. */
  Optional<Fit> of(Fit start) {
    if (free.length == 0) {
      return Optional.of(start);
    }
    Fit fit = start;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      Basis basis = curvature(fit.residual());
      int[] members = basis.members();
      double[] step = basis.solve(onBasis(basis, fit.values().correlation(), 0)).rounded();
      double[] move = new double[fit.residual().length];
      new DenseDesign(columns).only(members).subtractTimes(step, move);
      double largest = Vectors.largestMagnitude(move);
      if (!basis.isComplete() || !Double.isFinite(largest)) {
        break;
      }
      // Curvature changes by at most e^d as a margin moves by d, so this share always descends.
      double share = largest == 0 ? 1 : Math.log1p(largest) / largest;
      double[] beta = fit.values().beta().clone();
      for (int k = 0; k < members.length; k++) {
        if (members[k] > 0) {
          beta[free[members[k] - 1]] += share * step[k];
        }
      }
      fit = loss.at(beta).get(0);
      if (largest < LAST_MOVE) {
        return exactRefitNear(fit, basis);
      }
    }
    return Optional.empty();
  }

  /** The Hessian on these columns is that of least squares with weighted rows. */
  private Basis curvature(double[] residual) {
    double[] roots = new double[residual.length];
    for (int i = 0; i < roots.length; i++) {
      double q = residual[i] == 0 ? 0 : Math.abs(residual[i]) / loss.weights[i];
      roots[i] = Math.sqrt(loss.weights[i] * (q - q * q));
    }
    double[][] weighted = new double[columns.length][roots.length];
    for (int k = 0; k < columns.length; k++) {
      double[] column = columns[k];
      Arrays.setAll(weighted[k], i -> roots[i] * column[i]);
    }
    Problem squares = Problem.ofColumns(weighted, new double[roots.length]);
    if (problem.lambda2() > 0) {
      squares = squares.withLambda2(problem.lambda2()).withStructure(structure());
    }
    return new Basis(new SquaredLoss(squares), IntStream.range(0, columns.length).toArray());
  }

  /** S on these columns. The intercept has no ridge term. */
  private double[][] structure() {
    double[][] whole = problem.structure().orElse(null);
    double[][] part = new double[columns.length][columns.length];
    for (int j = 0; j < free.length; j++) {
      for (int k = 0; k < free.length; k++) {
        part[j + 1][k + 1] = whole != null ? whole[free[j]][free[k]] : j == k ? 1 : 0;
      }
    }
    return part;
  }

  private double[] onBasis(Basis basis, double[] ofColumns, double ofIntercept) {
    return Arrays.stream(basis.members())
        .mapToDouble(k -> k == 0 ? ofIntercept : ofColumns[free[k - 1]])
        .toArray();
  }

  /** One more step would end at a dual point, so its length adds to the errors of all else. */
  private Optional<Fit> exactRefitNear(Fit fit, Basis basis) {
    Evaluation values = fit.values();
    double[] correlation = values.correlation().clone();
    double[] errors = values.correlationError().clone();
    double rootN = Math.sqrt(fit.residual().length);
    double interceptError = SquaredLoss.ULP * rootN * Vectors.length(fit.residual());
    double left =
        basis.projectedLength(
            onBasis(basis, correlation, 0), onBasis(basis, errors, interceptError));
    Arrays.setAll(errors, j -> errors[j] + left * loss.reach(j));
    for (int j : free) {
      // The basis misses a column that acts only on rows too far out to have any curvature.
      if (!(Math.abs(correlation[j]) <= ROUNDING * errors[j])) {
        return Optional.empty();
      }
      correlation[j] = 0;
      errors[j] = 0;
    }
    // In the metric of that step, no row's entropy has a slope above 1.
    double lossError =
        values.lossError()
            + left * (Math.sqrt(Sum.of(loss.weights).getAsDouble()) + Math.sqrt(2 * fit.ridge()));
    Evaluation exact = new Evaluation(values.beta(), correlation, values.loss(), errors, lossError);
    return Optional.of(new Fit(exact, fit.residual(), fit.ridge()));
  }
}
