package sparsebench.solvers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The definitions written out plainly, sharing nothing with the solvers. */
public final class Textbook {
  private Textbook() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(Penalty penalty, double[] beta) {
    if (penalty.groups().isPresent()) {
      int[] groups = penalty.groups().get();
      Map<Integer, Double> largest = new HashMap<>();
      for (int j = 0; j < beta.length; j++) {
        largest.merge(groups[j], Math.abs(beta[j]), Math::max);
      }
      return largest.values().stream().mapToDouble(v -> v).sum();
    }
    double[] weights = weights(penalty, beta.length);
    double sum = 0;
    for (int j = 0; j < beta.length; j++) {
      sum += weights[j] * Math.abs(beta[j]);
      if (penalty.name().equals("fused") && j > 0) {
        sum += penalty.coupling() * Math.abs(beta[j] - beta[j - 1]);
      }
      for (int k = 0; penalty.name().equals("oscar") && k < j; k++) {
        sum += penalty.coupling() * Math.max(Math.abs(beta[j]), Math.abs(beta[k]));
      }
    }
    return sum;
  }

  static double objective(Problem problem, PathPoint point) {
    double[] beta = point.coefficients();
    double[] r = residual(problem, beta);
    return (dot(r, r) + dot(beta, ridge(problem, beta))) / 2
        + point.lambda1() * norm(problem.penalty(), beta);
  }

  /** The largest violation of the elastic net's KKT conditions. */
  static double violation(Problem problem, PathPoint point) {
    double[] beta = point.coefficients();
    double[] r = residual(problem, beta);
    double[] ridge = ridge(problem, beta);
    double[] weights = weights(problem.penalty(), beta.length);
    double worst = 0;
    for (int j = 0; j < beta.length; j++) {
      double c = dot(problem.columns()[j], r) - ridge[j];
      double bound = point.lambda1() * weights[j];
      worst =
          Math.max(
              worst,
              beta[j] == 0 ? Math.abs(c) - bound : Math.abs(c - bound * Math.signum(beta[j])));
    }
    return worst;
  }

  private static double[] weights(Penalty penalty, int columns) {
    return penalty.weights().orElseGet(() -> Samples.fill(columns, () -> 1));
  }

  static double[] residual(Problem problem, double[] beta) {
    double[] r = problem.response().clone();
    for (int j = 0; j < beta.length; j++) {
      for (int i = 0; beta[j] != 0 && i < r.length; i++) {
        r[i] -= problem.columns()[j][i] * beta[j];
      }
    }
    return r;
  }

  private static double[] ridge(Problem problem, double[] beta) {
    double[][] s = problem.structure().orElse(null);
    double[] out = new double[beta.length];
    Arrays.setAll(out, j -> problem.lambda2() * (s == null ? beta[j] : dot(s[j], beta)));
    return out;
  }
}
