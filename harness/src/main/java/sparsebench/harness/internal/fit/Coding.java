package sparsebench.harness.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Numbering;
import sparsebench.datagen.internal.format.ReadOptions;

/**
 * How a fit's file became numbers, which {@code predict} repeats on new rows.
 *
 * @param labels the two classes, or null for the squared loss
 * @param numbering the file's numbered columns, or null if none is known
 * @param caseTwins the file's names that differ from another only by letter case
 * @param means what stands in for a column's missing values, or null if nothing does
 * @param joinedSex how the response file codes SEX, if it replaced a .fam file's; otherwise empty
 */
public record Coding(
    String response,
    @Nullable Labels labels,
    List<Category> categories,
    List<String> missingCodes,
    @Nullable Numbering numbering,
    List<String> caseTwins,
    @Nullable Map<String, Double> means,
    String joinedSex) {

  public static Coding of(DataSet data, ReadOptions reading, double @Nullable [] means) {
    List<String> names = new ArrayList<>(data.allNames());
    data.categories().forEach(category -> names.add(category.column()));
    Stream.of(reading.roles().weights(), reading.roles().folds())
        .filter(Objects::nonNull)
        .forEach(names::add);
    return new Coding(
        data.responseName(),
        data.labels().orElse(null),
        data.categories(),
        reading.missingCodes(),
        Numbering.of(names, data.isFromLibsvm()),
        Words.caseTwins(names),
        means == null
            ? null
            : new NamedValues(data.names(), IntStream.range(0, means.length).toArray(), means),
        data.joinedSex());
  }

  /** What the error of a prediction is called. */
  String errorName() {
    return labels == null ? "mean squared error" : "mean deviance";
  }
}
