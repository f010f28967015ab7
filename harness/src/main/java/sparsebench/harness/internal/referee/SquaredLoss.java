package sparsebench.harness.internal.referee;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Problem;

/**
 * Evaluates ½‖y − Xβ‖² + ½λ₂βᵀSβ and its gradient, in doubles or in extended precision, and
 * estimates the rounding error of either. Its Hessian is H = XᵀX + λ₂S.
 */
final class SquaredLoss {
  static final double ULP = Math.ulp(1.0);

  /** A combination of columns is only rounding when it is this short beside its terms. */
  private static final double DEPENDENT = 4 * ULP;

  /** The square of what extended precision leaves of a zero, with room to spare. */
  private static final double EXTENDED_ZERO = 1e-56;

  private final Design x;
  private final double[] response;
  private final double lambda2;
  private final double @Nullable [][] structure;
  private final double[] lengths;

  /** λ₂ times each row's sum of magnitudes in S. */
  private final double[] ridgeSizes;

  SquaredLoss(Problem problem) {
    x = Design.of(problem);
    response = problem.response();
    lambda2 = problem.lambda2();
    structure = lambda2 > 0 ? problem.structure().orElse(null) : null;
    lengths = IntStream.range(0, problem.columnCount()).mapToDouble(x::length).toArray();
    ridgeSizes = IntStream.range(0, lengths.length).mapToDouble(this::ridgeSize).toArray();
  }

  private SquaredLoss(SquaredLoss whole, int[] members) {
    x = whole.x.only(members);
    response = new double[whole.response.length];
    lambda2 = whole.lambda2;
    double[][] s = whole.structure;
    structure =
        s == null
            ? null
            : Arrays.stream(members)
                .mapToObj(j -> Vectors.pick(s[j], members))
                .toArray(double[][]::new);
    lengths = Vectors.pick(whole.lengths, members);
    ridgeSizes = Vectors.pick(whole.ridgeSizes, members);
  }

  /** Doubles take S to be symmetric, so any asymmetry counts as their error. */
  private double ridgeSize(int j) {
    if (structure == null) {
      return lambda2;
    }
    double sum = 0;
    for (int k = 0; k < lengths.length; k++) {
      sum += Math.abs(structure[j][k]) + Math.abs(structure[j][k] - structure[k][j]) / ULP;
    }
    return lambda2 * sum;
  }

  /** ½dᵀHd for combinations d of some columns: the loss on those alone, with y = 0. */
  SquaredLoss curvatureOf(int[] members) {
    return new SquaredLoss(this, members);
  }

  int largestRank() {
    return lambda2 > 0 ? lengths.length : response.length;
  }

  /** At least √H_jj, so a change in the residual moves correlation j by at most this multiple. */
  double reach(int j) {
    return Math.sqrt(lengths[j] * lengths[j] + ridgeSizes[j]);
  }

  double length(int j) {
    return lengths[j];
  }

  /** How far a correlation can move when each coefficient moves by its last bit. */
  double correlationSpacing(double[] beta) {
    return ULP
        * (Vectors.largestMagnitude(lengths) * Vectors.absoluteDot(beta, lengths)
            + Vectors.largestMagnitude(ridgeSizes) * Vectors.largestMagnitude(beta));
  }

  /** Whether Xd and Sd are both only rounding, given the accurate value of dᵀHd. */
  boolean isRounding(ExtendedVector d, double curvature) {
    double[] weights = d.rounded();
    double ridgeTerms = Vectors.largestMagnitude(ridgeSizes) * Vectors.dot(weights, weights);
    double noise =
        DEPENDENT * DEPENDENT * Vectors.squaredProducts(weights, lengths)
            + EXTENDED_ZERO * ridgeTerms;
    if (curvature > noise) {
      return false;
    }
    double ridge = ridge(d, new ExtendedVector(weights.length));
    return curvature - ridge <= noise && ridge <= DEPENDENT * ridgeTerms;
  }

  Evaluation withErrors(SmoothPart fit) {
    return withErrors(fit.beta(), fit.correlation(), fit.loss());
  }

  /** A sum in doubles is off by about an ulp of its terms' magnitudes, not of its result. */
  Evaluation withErrors(double[] beta, double[] correlation, double loss) {
    double residual = Math.sqrt(2 * loss);
    double largest = Vectors.largestMagnitude(beta);
    double[] errors = new double[beta.length];
    double ridgeTerms = 0;
    for (int j = 0; j < beta.length; j++) {
      errors[j] = ULP * (lengths[j] * residual + ridgeSizes[j] * largest);
      ridgeTerms += ridgeSizes[j] * beta[j] * beta[j];
    }
    double residualError = ULP * Vectors.absoluteDot(beta, lengths);
    double lossError = residualError * (residual + residualError) + ULP * ridgeTerms;
    return new Evaluation(beta, correlation, loss, errors, lossError);
  }

  /** For one β; {@link SmoothPart#of} is quicker for many. */
  Evaluation inDoubles(double[] beta) {
    double[] residual = response.clone();
    x.subtractTimes(beta, residual);
    Sum squares = Sum.ofProducts(residual, residual);
    double[] correlation = x.correlations(residual);
    for (int j = 0; j < beta.length; j++) {
      double shaped = lambda2 * (structure == null ? beta[j] : Vectors.dot(structure[j], beta));
      correlation[j] -= shaped;
      squares.addProduct(beta[j], shaped);
    }
    return withErrors(beta, correlation, squares.getAsDouble() / 2);
  }

  /** The residual and Sβ are summed exactly and kept to 32 digits, so β may be of any size. */
  Evaluation extended(ExtendedVector beta) {
    ExtendedVector residual = residual(beta);
    ExtendedVector shaped = new ExtendedVector(lengths.length);
    double squares = Sum.ofProducts(residual.rounded(), residual.rounded()).getAsDouble();
    double loss = (squares + ridge(beta, shaped)) / 2;
    double[] correlation = x.correlations(residual, shaped);
    double[] errors = new double[lengths.length];
    for (int j = 0; j < lengths.length; j++) {
      double terms = lengths[j] * Math.sqrt(squares) + Math.abs(shaped.rounded()[j]);
      errors[j] = ULP * (Math.abs(correlation[j]) + response.length * ULP * terms);
    }
    return new Evaluation(beta.rounded().clone(), correlation, loss, errors, 0);
  }

  private ExtendedVector residual(ExtendedVector beta) {
    ExactSum[] sums = new ExactSum[response.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = new ExactSum();
      sums[i].add(response[i]);
    }
    x.subtractTimes(beta, sums);
    ExtendedVector residual = new ExtendedVector(sums.length);
    for (int i = 0; i < sums.length; i++) {
      residual.set(i, sums[i].value());
    }
    return residual;
  }

  /** Returns λ₂βᵀSβ, and puts its half gradient, λ₂(S + Sᵀ)β/2, into {@code shaped}. */
  private double ridge(ExtendedVector beta, ExtendedVector shaped) {
    if (lambda2 == 0) {
      return 0;
    }
    ExactSum form = new ExactSum();
    for (int j = 0; j < lengths.length; j++) {
      ExactSum row = new ExactSum();
      if (structure == null) {
        row.addProduct(1, beta.get(j));
      } else {
        for (int k = 0; k < lengths.length; k++) {
          row.addProduct(structure[j][k] / 2, beta.get(k));
          row.addProduct(structure[k][j] / 2, beta.get(k));
        }
      }
      shaped.set(j, row.value().multiply(lambda2));
      form.addProduct(beta.get(j), row);
    }
    return lambda2 * form.value().doubleValue();
  }
}
