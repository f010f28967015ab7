package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;

/**
 * A response of two labels, as 0 and 1. Unless the user says which is 1, it is the greater in sort
 * order.
 */
@SuppressWarnings("ArrayRecordComponent")
record TwoClasses(Labels labels, double[] response) {
  /** Codes those rows of a column, compared as words or as numbers. */
  static TwoClasses of(
      InputFile source,
      RawTable table,
      int column,
      int[] rows,
      boolean asWords,
      @Nullable String positive) {
    String[] words = table.spell(column);
    double[] values = table.column(column);
    // Adding zero makes −0 the same label as 0.
    Comparator<Integer> byLabel =
        asWords
            ? Comparator.comparing(i -> words[i])
            : Comparator.comparingDouble(i -> values[i] + 0.0);
    TreeSet<Integer> examples = new TreeSet<>(byLabel);
    IntStream.of(rows).forEach(examples::add);
    List<String> labels = new ArrayList<>(examples.stream().map(i -> words[i]).toList());
    String name = Words.quote(table.names.get(column));
    if (labels.size() != 2) {
      throw table.refusal(
          source,
          column,
          "the logistic loss needs two classes, but the response %s has %s: %s"
              .formatted(
                  name, labels.size() == 1 ? "only one" : labels.size(), Words.some(labels)));
    }
    int one = examples.last();
    if (positive != null) {
      String label =
          Levels.find(positive, labels)
              .or(() -> sameButForCase(positive, labels))
              .orElseThrow(
                  () ->
                      table.refusal(
                          source,
                          column,
                          "--positive is %s, but the classes of %s are %s"
                              .formatted(Words.quote(positive), name, Words.some(labels))));
      if (label.equals(labels.get(0))) {
        one = examples.first();
        Collections.reverse(labels);
      }
    } else if (!labels.equals(List.of("0", "1"))) {
      source.note(
          "in %s, %s is coded 1 and %s is coded 0"
              .formatted(name, Words.quote(labels.get(1)), Words.quote(labels.get(0))));
    }
    int example = one;
    return new TwoClasses(
        new Labels(labels.get(0), labels.get(1)),
        IntStream.of(rows).mapToDouble(i -> byLabel.compare(i, example) == 0 ? 1 : 0).toArray());
  }

  private static Optional<String> sameButForCase(String word, List<String> labels) {
    List<String> alike =
        labels.stream().filter(label -> Words.fold(label).equals(Words.fold(word))).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }
}
