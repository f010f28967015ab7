package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Words;
import sparsebench.solvers.CrossValidation;
import sparsebench.solvers.Model;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;

/**
 * A path on the file's own scale, ready to print.
 *
 * @param names the names of all columns, in the file's order
 * @param chosen the index of the point that cross-validation chose, or −1
 */
public record Fit(List<String> names, double lambda2, List<Point> path, int chosen) {
  /** A point's {@link CrossValidation}. */
  public record Score(double mse, double standardError, int failedFolds) {}

  /** {@code coefficients} has those that are not zero, in the file's order. */
  public record Point(
      double lambda1,
      double intercept,
      Map<String, Double> coefficients,
      double objective,
      double gap,
      Status status,
      List<String> cancelling,
      @Nullable Score score) {

    String statusName() {
      return status.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String advice() {
      return status != Status.STALLED || cancelling.isEmpty()
          ? ""
          : "; double precision cannot tell "
              + Words.some(cancelling)
              + " from a combination of other columns or the intercept: leave one out, centre a variable before taking its powers, or penalize them more";
    }

    boolean failed() {
      return status != Status.OPTIMAL || (score != null && score.failedFolds() > 0);
    }
  }

  public static Fit of(
      List<String> names, double lambda2, List<Model> models, @Nullable CrossValidation scores) {
    List<Point> path = new ArrayList<>();
    for (Model model : models) {
      PathPoint solution = model.point();
      int k = path.size();
      Score score =
          scores == null
              ? null
              : new Score(scores.error(k), scores.standardError(k), scores.failedFolds(k));
      path.add(
          new Point(
              solution.lambda1(),
              model.intercept(),
              new NamedValues(names, solution.support(), model.nonZeros()),
              solution.objective(),
              solution.gap(),
              solution.status(),
              Arrays.stream(model.cancellingColumns()).mapToObj(names::get).toList(),
              score));
    }
    return new Fit(names, lambda2, path, scores == null ? -1 : scores.best());
  }

  /** What was not solved, if anything. */
  public Optional<String> failure() {
    List<Point> failed = path.stream().filter(Point::failed).toList();
    return failed.stream()
        .findFirst()
        .map(
            first ->
                "%d of %d penalties were not solved to the tolerance, first lambda1 = %s (%s)"
                        .formatted(
                            failed.size(),
                            path.size(),
                            first.lambda1(),
                            first.status() == Status.OPTIMAL
                                ? "in a cross-validation fold"
                                : first.statusName())
                    + first.advice());
  }

  boolean crossValidated() {
    return chosen >= 0;
  }

  /** For each column that is not zero at all of the points, its coefficient at each of them. */
  public Map<String, double[]> coefficientsAt(List<Point> points) {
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
