package sparsebench.harness.internal.fit;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.NewRows;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.harness.internal.LossKind;
import sparsebench.solvers.Loss;
import sparsebench.solvers.internal.regression.ForHarness;

/** A saved model's predictions for the rows of a file. */
public final class Predictions {
  private final Coding coding;
  private final NewRows rows;
  private final String response;
  private final Consumer<String> notes;

  /** β₀ + xᵀβ of each row; NaN where a value is missing. */
  private final double[] linear;

  private Predictions(
      Coding coding, NewRows rows, String response, double intercept, Consumer<String> notes) {
    this.coding = coding;
    this.rows = rows;
    this.response = response;
    this.notes = notes;
    this.linear = new double[rows.rowCount()];
    Arrays.fill(linear, intercept);
  }

  /** Reads the columns that the model uses, and no others. */
  public static Predictions of(
      SavedFit.Point model, Coding coding, Path file, ReadOptions flags, Consumer<String> notes) {
    Map<String, Double> beta = model.coefficients();
    List<Category> categories =
        coding.categories().stream()
            .filter(one -> one.coded().stream().map(one::indicator).anyMatch(beta::containsKey))
            .toList();
    Map<String, Double> slopes = new LinkedHashMap<>(beta);
    categories.forEach(one -> one.coded().stream().map(one::indicator).forEach(slopes::remove));
    String response = Objects.requireNonNullElse(flags.response(), coding.response());
    var wanted =
        new NewRows.Wanted(
            List.copyOf(slopes.keySet()),
            categories.stream().map(Category::column).toList(),
            response,
            coding.numbering(),
            coding.caseTwins());
    ReadOptions options = flags.withMoreMissingCodes(coding.missingCodes());
    NewRows rows =
        NewRows.read(file, wanted, coding.labels() == null ? options : options.withLabels(), notes);
    var predictions = new Predictions(coding, rows, response, model.intercept(), notes);
    slopes.forEach(predictions::addNumbers);
    categories.forEach(category -> predictions.addLevels(category, beta));
    return predictions;
  }

  private void addNumbers(String column, double slope) {
    double[] values = rows.numbers(column);
    Arrays.setAll(linear, i -> linear[i] + slope * values[i]);
  }

  private void addLevels(Category category, Map<String, Double> beta) {
    List<String> words = rows.words(category.column());
    Set<String> coded = new HashSet<>(category.coded());
    for (int i = 0; i < linear.length; i++) {
      if (words.get(i).isEmpty()) {
        linear[i] = Double.NaN;
      } else if (coded.contains(words.get(i))) {
        linear[i] += beta.getOrDefault(category.indicator(words.get(i)), 0.0);
      }
    }
    Set<String> known = new HashSet<>(category.levels());
    List<String> unseen =
        words.stream().filter(word -> !word.isEmpty() && !known.contains(word)).toList();
    if (!unseen.isEmpty()) {
      notes.accept(
          "column %s has %s, which the fit has not seen; in %s its indicators are all 0"
              .formatted(
                  Words.quote(category.column()),
                  Words.some(unseen.stream().distinct().toList()),
                  Words.count(unseen.size(), "row")));
    }
  }

  /** The name of the column that {@link #error} looks for. */
  public String response() {
    return response;
  }

  /** As CSV, with a line for each row of the file. */
  public void print(PrintWriter out) {
    Labels labels = coding.labels();
    if (labels != null) {
      notes.accept("a prediction is the probability of " + Words.quote(labels.one()));
    }
    long lacking = Arrays.stream(linear).filter(Double::isNaN).count();
    if (lacking > 0) {
      notes.accept(
          "predicted NA for " + Words.count(lacking, "row") + " with missing values or text");
    }
    out.print("prediction\n");
    for (double eta : linear) {
      out.print(Double.isNaN(eta) ? "NA\n" : ForHarness.prediction(loss(), eta) + "\n");
    }
  }

  private Loss loss() {
    return LossKind.ofResponse(coding.labels() != null).loss();
  }

  /** The error on the rows that have both a prediction and a response, if there are any. */
  public Optional<String> error() {
    try {
      return rows.response(coding.labels()).flatMap(this::error);
    } catch (DataException e) {
      notes.accept("there is no error to give: " + e.getMessage());
      return Optional.empty();
    }
  }

  private Optional<String> error(double[] y) {
    int[] scored =
        IntStream.range(0, y.length).filter(i -> !Double.isNaN(y[i] + linear[i])).toArray();
    if (scored.length == 0) {
      return Optional.empty();
    }
    String error = mean(scored, i -> ForHarness.deviance(loss(), y[i], linear[i]));
    if (coding.labels() != null) {
      error +=
          ", misclassification "
              + mean(scored, i -> ForHarness.misclassified(loss(), y[i], linear[i]));
    }
    return Optional.of(
        "%s %s, on %s of %s"
            .formatted(
                coding.errorName(),
                error,
                Words.count(scored.length, "row"),
                Words.quote(response)));
  }

  private static String mean(int[] rows, IntToDoubleFunction ofRow) {
    return Digits.shortest(IntStream.of(rows).mapToDouble(ofRow).average().orElseThrow());
  }
}
