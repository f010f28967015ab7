package sparsebench.harness.internal.fit;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.Words;

/**
 * The sets of columns that a fit cannot tell apart, among those that it keeps. Each set is in the
 * file's order.
 */
public record NamedCopies(List<List<String>> sets) {

  /** Text can have thousands of sets, which would bury the rest of the output. */
  private static final int MOST_SENTENCES = 30;

  /** Those of the {@code kept} columns. */
  static NamedCopies of(List<String> names, IntStream kept, IntFunction<int[]> copiesOf) {
    BitSet listed = new BitSet();
    List<List<String>> sets = new ArrayList<>();
    kept.sorted()
        .forEachOrdered(
            column -> {
              if (!listed.get(column)) {
                int[] set =
                    IntStream.concat(IntStream.of(column), IntStream.of(copiesOf.apply(column)))
                        .sorted()
                        .toArray();
                IntStream.of(set).forEach(listed::set);
                if (set.length > 1) {
                  sets.add(IntStream.of(set).mapToObj(names::get).toList());
                }
              }
            });
    return new NamedCopies(sets);
  }

  /** One for each set that has a {@code shown} column. */
  List<String> sentences(Predicate<String> shown) {
    List<List<String>> relevant =
        sets.stream().filter(set -> set.stream().anyMatch(shown)).toList();
    List<String> sentences =
        new ArrayList<>(
            relevant.stream()
                .limit(MOST_SENTENCES)
                .map(set -> Words.some(set) + " are copies of each other")
                .toList());
    if (relevant.size() > MOST_SENTENCES) {
      sentences.add(
          "there are "
              + Words.count(relevant.size() - MOST_SENTENCES, "more set")
              + " of copies; --format json has them all");
    }
    return sentences;
  }

  void write(JsonGenerator json) throws IOException {
    if (!sets.isEmpty()) {
      json.writeArrayFieldStart("copies");
      for (List<String> set : sets) {
        json.writeArray(set.toArray(String[]::new), 0, set.size());
      }
      json.writeEndArray();
    }
  }
}
