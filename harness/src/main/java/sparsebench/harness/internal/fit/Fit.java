package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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
 * @param copies those of the chosen point's columns, or without one of any point's
 */
public record Fit(
    List<String> names, Coding coding, List<Point> path, Choice choice, NamedCopies copies) {
  /** How cross-validation chooses. */
  public enum Rule {
    LEAST("at the least cross-validated error"),
    ONE_STANDARD_ERROR("by the one-standard-error rule");

    final String description;

    Rule(String description) {
      this.description = description;
    }
  }

  /** The indices of the point that cross-validation chose, and of the one with the least error. */
  public record Choice(Rule rule, int chosen, int least) {
    public static final Choice NONE = new Choice(Rule.LEAST, -1, -1);

    /**
     * Among the points that have these indices in the scores; none if the choice is not one of
     * them.
     */
    static Choice of(Rule rule, CrossValidation scores, List<Integer> indices) {
      int least = indices.indexOf(scores.best());
      int chosen = rule == Rule.LEAST ? least : indices.indexOf(scores.withinOneStandardError());
      return Math.min(least, chosen) < 0 || Double.isNaN(scores.error(scores.best()))
          ? NONE
          : new Choice(rule, chosen, least);
    }
  }

  /** A point's {@link CrossValidation}. */
  public record Score(
      double error, double standardError, double misclassification, int failedFolds) {
    /** In the order of {@link Fit#scoreNames}. */
    double value(int index) {
      return new double[] {error, standardError, misclassification}[index];
    }
  }

  /** {@code coefficients} has those that are not zero, in the file's order. */
  public record Point(
      double lambda1,
      double lambda2,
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
      return status != Status.OPTIMAL
          || (score != null && score.failedFolds() > 0 && !Double.isNaN(score.error()));
    }
  }

  /** {@code indices} has each model's index in the scores, if there are any. */
  static Fit of(
      List<String> names,
      Coding coding,
      List<Model> models,
      @Nullable CrossValidation scores,
      List<Integer> indices,
      Rule rule) {
    Choice choice = scores == null ? Choice.NONE : Choice.of(rule, scores, indices);
    List<Point> path = new ArrayList<>();
    for (Model model : models) {
      PathPoint solution = model.point();
      int k = indices.get(path.size());
      Score score =
          scores == null || choice.chosen() < 0
              ? null
              : new Score(
                  scores.error(k),
                  scores.standardError(k),
                  scores.misclassification(k),
                  scores.failedFolds(k));
      path.add(
          new Point(
              solution.lambda1(),
              model.lambda2(),
              model.intercept(),
              new NamedValues(names, solution.support(), model.nonZeros()),
              solution.objective(),
              solution.gap(),
              solution.status(),
              Arrays.stream(model.cancellingColumns()).mapToObj(names::get).toList(),
              score));
    }
    Map<Integer, Model> keepers = new HashMap<>();
    for (Model model : choice.chosen() < 0 ? models : List.of(models.get(choice.chosen()))) {
      IntStream.of(model.point().support()).forEach(j -> keepers.putIfAbsent(j, model));
    }
    return new Fit(
        names,
        coding,
        path,
        choice,
        NamedCopies.of(
            names,
            keepers.keySet().stream().mapToInt(Integer::intValue),
            j -> Objects.requireNonNull(keepers.get(j)).copiesOf(j)));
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
    return choice.chosen() >= 0;
  }

  Point chosenPoint() {
    return path.get(choice.chosen());
  }

  /** What every format calls a point's scores; none without cross-validation. */
  List<String> scoreNames() {
    if (!crossValidated()) {
      return List.of();
    }
    return coding.labels() == null
        ? List.of("cv_mse", "cv_standard_error")
        : List.of("cv_deviance", "cv_standard_error", "cv_misclassification");
  }

  boolean hasSeveralLambda2() {
    return pathAt(path.get(0).lambda2()).size() < path.size();
  }

  List<Point> pathAt(double lambda2) {
    return path.stream().filter(point -> point.lambda2() == lambda2).toList();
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
