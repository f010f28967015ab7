package sparsebench.harness.internal.fit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Labels;

/**
 * How a fit's file became numbers, which {@code predict} repeats on new rows.
 *
 * @param labels the two classes, or null for the squared loss
 * @param predictors the file's predictors, whether used or not; 0 if not known
 */
public record Coding(
    String response,
    @Nullable Labels labels,
    List<Category> categories,
    List<String> missingCodes,
    int predictors) {

  public static Coding of(DataSet data, List<String> missingCodes) {
    int added = data.categories().stream().mapToInt(one -> one.coded().size() - 1).sum();
    return new Coding(
        data.responseName(),
        data.labels().orElse(null),
        data.categories(),
        missingCodes,
        data.columnCount() - added + data.leftOut().size());
  }

  /** What the error of a prediction is called. */
  String errorName() {
    return labels == null ? "mean squared error" : "mean deviance";
  }
}
