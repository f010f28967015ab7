package sparsebench.harness.internal.fit;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Levels;
import sparsebench.datagen.internal.format.NewRows;
import sparsebench.datagen.internal.format.ReadOptions;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;
import sparsebench.harness.internal.LossKind;
import sparsebench.reports.internal.Cells;
import sparsebench.solvers.Loss;
import sparsebench.solvers.internal.regression.ForHarness;

/** A saved model's predictions for the rows of a file. */
public final class Predictions {
  /** Squared errors of this many times the variance are far worse than a useless model's. */
  private static final double WIDE_MISS = 10;

  private final Coding coding;
  private final NewRows rows;
  private final String response;
  private final @Nullable String id;

  /** Empty unless means stand in for missing values. */
  private final Map<String, Double> means;

  private final BitSet filledRows = new BitSet();
  private final Consumer<String> notes;

  /** β₀ + xᵀβ of each row; NaN where a value is missing. */
  private final double[] linear;

  private Predictions(
      Coding coding,
      NewRows rows,
      String response,
      @Nullable String id,
      Map<String, Double> means,
      double intercept,
      Consumer<String> notes) {
    this.id = id;
    this.means = means;
    this.coding = coding;
    this.rows = rows;
    this.response = response;
    this.notes = notes;
    this.linear = new double[rows.rowCount()];
    Arrays.fill(linear, intercept);
  }

  /** Reads the columns that the model uses, and no others. */
  public static Predictions of(
      SavedFit.Point model,
      Coding coding,
      Path file,
      @Nullable String id,
      ReadOptions flags,
      Consumer<String> notes) {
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
            categories.stream()
                .filter(one -> one.levels().stream().anyMatch(Levels::wouldBeMissing))
                .map(Category::column)
                .toList(),
            id,
            response,
            coding.numbering(),
            coding.caseTwins());
    ReadOptions options = flags.withMoreMissingCodes(coding.missingCodes());
    NewRows rows =
        NewRows.read(file, wanted, coding.labels() == null ? options : options.withLabels(), notes);
    if (!coding.joinedSex().isEmpty()) {
      rows.readSexAs(coding.joinedSex(), wanted.columns());
    }
    Map<String, Double> means =
        flags.missing() == Remedy.MEAN ? Objects.requireNonNull(coding.means()) : Map.of();
    BiFunction<NewRows, Consumer<String>, Predictions> predict =
        (reading, told) -> {
          var predictions =
              new Predictions(coding, reading, response, id, means, model.intercept(), told);
          slopes.forEach(predictions::addNumbers);
          categories.forEach(category -> predictions.addLevels(category, beta));
          return predictions;
        };
    return predict.apply(
        rows.settleResponse(trial -> predict.apply(trial, note -> {}).missResponseWidely(), notes),
        notes);
  }

  /**
   * Whether the column that was taken for the response is no labels, or is far from every sensible
   * prediction of it.
   */
  private boolean missResponseWidely() {
    double[] y;
    try {
      y = rows.response(coding.labels()).orElse(linear);
    } catch (DataException e) {
      return true;
    }
    double mean = Arrays.stream(y).average().orElseThrow();
    double spread = Arrays.stream(y).map(value -> Math.pow(value - mean, 2)).sum();
    double missed =
        IntStream.range(0, y.length).mapToDouble(i -> Math.pow(y[i] - linear[i], 2)).sum();
    return coding.labels() == null && y.length > 2 && missed > WIDE_MISS * spread;
  }

  private void addNumbers(String column, double slope) {
    double[] values = rows.numbers(column);
    Double mean = means.get(column);
    if (mean != null) {
      rows.missingRows(column)
          .forEach(
              row -> {
                values[row] = mean;
                filledRows.set(row);
              });
    }
    Arrays.setAll(linear, i -> linear[i] + slope * values[i]);
  }

  private void addLevels(Category category, Map<String, Double> beta) {
    Set<String> known = new HashSet<>(category.levels());
    Map<String, String> respelt = new HashMap<>();
    List<String> words =
        rows.words(category.column()).stream()
            .map(
                word ->
                    known.contains(word)
                        ? word
                        : respelt.computeIfAbsent(
                            word, other -> Levels.find(other, category.levels()).orElse(other)))
            .toList();
    double average =
        category.coded().stream()
            .map(category::indicator)
            .filter(beta::containsKey)
            .mapToDouble(
                name -> beta.getOrDefault(name, 0.0) * means.getOrDefault(name, Double.NaN))
            .sum();
    Set<String> coded = new HashSet<>(category.coded());
    for (int i = 0; i < linear.length; i++) {
      if (words.get(i).isEmpty()) {
        linear[i] += average;
        filledRows.set(i, !means.isEmpty());
      } else if (coded.contains(words.get(i))) {
        linear[i] += beta.getOrDefault(category.indicator(words.get(i)), 0.0);
      }
    }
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
  public void print(PrintWriter out) throws IOException {
    Labels labels = coding.labels();
    if (labels != null) {
      notes.accept("a prediction is the probability of " + Words.quote(labels.one()));
    }
    long lacking = Arrays.stream(linear).filter(Double::isNaN).count();
    if (lacking > 0) {
      notes.accept(
          "predicted NA for " + Words.count(lacking, "row") + " with missing values or text");
    }
    if (!filledRows.isEmpty()) {
      notes.accept(
          "the fit's means stand in for missing values in "
              + Words.count(filledRows.cardinality(), "row"));
    }
    List<String> ids = id == null ? List.of() : rows.ids(id);
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(id == null ? List.of("prediction") : List.of(Cells.inert(id), "prediction"));
    for (int i = 0; i < linear.length; i++) {
      String prediction =
          Double.isNaN(linear[i])
              ? "NA"
              : Double.toString(ForHarness.prediction(loss(), linear[i]));
      csv.writeRecord(
          id == null ? List.of(prediction) : List.of(Cells.inert(ids.get(i)), prediction));
    }
    csv.flush();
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
