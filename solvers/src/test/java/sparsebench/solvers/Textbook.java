package sparsebench.solvers;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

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

  /** The largest cᵀd / norm(d), over every d that can be a vertex of the unit ball. */
  public static double dualNorm(Penalty penalty, double[] c) {
    if (penalty.groups().isPresent()) {
      int[] groups = penalty.groups().get();
      Map<Integer, Double> sums = new HashMap<>();
      for (int j = 0; j < c.length; j++) {
        sums.merge(groups[j], Math.abs(c[j]), Double::sum);
      }
      return Collections.max(sums.values());
    }
    int p = c.length;
    double largest = 0;
    if (penalty.name().equals("fused")) {
      for (int first = 0; first < p; first++) {
        double sum = 0;
        for (int last = first; last < p; last++) {
          sum += c[last];
          int edges = (first > 0 ? 1 : 0) + (last < p - 1 ? 1 : 0);
          largest =
              Math.max(largest, Math.abs(sum) / (last - first + 1 + edges * penalty.coupling()));
        }
      }
      return largest;
    }
    double[] weights = weights(penalty, p);
    double[] ascending =
        IntStream.range(0, p).mapToDouble(j -> Math.abs(c[j]) / weights[j]).sorted().toArray();
    double sum = 0;
    for (int k = 1; k <= p; k++) {
      sum += ascending[p - k];
      int pairs = k * (k - 1) / 2 + k * (p - k);
      largest = Math.max(largest, sum / (k + pairs * penalty.coupling()));
    }
    return largest;
  }

  /** J less the dual objective at the residual, scaled into the dual ball. */
  static double gap(Problem problem, PathPoint point) {
    double[] beta = point.coefficients();
    double[] r = residual(problem, beta);
    double[] ridge = ridge(problem, beta);
    double[] c = new double[beta.length];
    Arrays.setAll(c, j -> dot(problem.columns()[j], r) - ridge[j]);
    double alpha = Math.min(1, point.lambda1() / dualNorm(problem.penalty(), c));
    double lower =
        alpha * dot(r, problem.response()) - alpha * alpha * (dot(r, r) + dot(beta, ridge)) / 2;
    return objective(problem, point) - lower;
  }

  /** The largest violation of the elastic net's KKT conditions. */
  public static double violation(Problem problem, PathPoint point) {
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

  static double[] weights(Penalty penalty, int columns) {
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

  static double[] ridge(Problem problem, double[] beta) {
    double[][] s = problem.structure().orElse(null);
    double[] out = new double[beta.length];
    Arrays.setAll(out, j -> problem.lambda2() * (s == null ? beta[j] : dot(s[j], beta)));
    return out;
  }
}
