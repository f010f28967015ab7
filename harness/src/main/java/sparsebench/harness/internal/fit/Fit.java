package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.fit.CrossValidation.Score;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;

/**
 * A path on the file's own scale, ready to print.
 *
 * @param names the names of all columns, in the file's order
 * @param chosen the index of the point that cross-validation chose, or −1
 */
record Fit(List<String> names, double lambda2, List<Point> path, int chosen) {
  /** {@code coefficients} has those that are not zero, in the file's order. */
  record Point(
      double lambda1,
      double intercept,
      Map<String, Double> coefficients,
      double objective,
      double gap,
      Status status,
      @Nullable Score score) {

    String statusName() {
      return status.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean failed() {
      return status != Status.OPTIMAL || (score != null && score.failedFolds() > 0);
    }
  }

  /** {@code scores} is empty without cross-validation. */
  static Fit of(
      List<String> names,
      Standardization scaling,
      double lambda2,
      List<PathPoint> solutions,
      List<Score> scores) {
    List<Point> path = new ArrayList<>();
    for (PathPoint solution : solutions) {
      double[] beta = scaling.coefficients(solution);
      Map<String, Double> coefficients = new LinkedHashMap<>();
      for (int j : solution.support()) {
        coefficients.put(names.get(j), beta[j]);
      }
      path.add(
          new Point(
              solution.lambda1(),
              scaling.intercept(solution),
              coefficients,
              solution.objective(),
              solution.gap(),
              solution.status(),
              scores.isEmpty() ? null : scores.get(path.size())));
    }
    return new Fit(names, lambda2, path, scores.isEmpty() ? -1 : CrossValidation.best(scores));
  }

  boolean crossValidated() {
    return chosen >= 0;
  }

  /** For each column that is not zero at all of the points, its coefficient at each of them. */
  Map<String, double[]> coefficientsAt(List<Point> points) {
    Map<String, double[]> used = new LinkedHashMap<>();
    for (int k = 0; k < points.size(); k++) {
      for (Map.Entry<String, Double> entry : points.get(k).coefficients().entrySet()) {
        used.computeIfAbsent(entry.getKey(), name -> new double[points.size()])[k] =
            entry.getValue();
      }
    }
    Map<String, double[]> inFileOrder = new LinkedHashMap<>();
    for (String name : names) {
      if (used.containsKey(name)) {
        inFileOrder.put(name, used.get(name));
      }
    }
    return inFileOrder;
  }
}
