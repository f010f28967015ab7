package sparsebench.datagen.internal.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Words;

/** Finds columns by name: exactly, or in another letter case if that leaves no doubt. */
final class NameIndex {
  private static final int AMBIGUOUS = -2;

  private final Function<String, DataException> refusal;
  private final List<String> names;
  private final Set<String> caseMatters;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> folded = new HashMap<>();

  NameIndex(InputFile source, List<String> names) {
    this(source::refusal, names, Set.of());
  }

  /** Those of {@code caseMatters} are found only as they are spelled. */
  NameIndex(Function<String, DataException> refusal, List<String> names, Set<String> caseMatters) {
    this.caseMatters = caseMatters;
    this.refusal = refusal;
    this.names = names;
    for (int j = 0; j < names.size(); j++) {
      exact.putIfAbsent(names.get(j), j);
    }
  }

  /** The column's index, or −1. */
  int find(String name) {
    Integer found = exact.get(name);
    if (found != null) {
      return found;
    } else if (caseMatters.contains(name)) {
      return -1;
    }
    if (folded.isEmpty()) {
      for (int j = 0; j < names.size(); j++) {
        folded.merge(Words.fold(names.get(j)), j, (first, second) -> AMBIGUOUS);
      }
    }
    int index = folded.getOrDefault(Words.fold(name), -1);
    if (index == AMBIGUOUS) {
      throw refusal.apply(
          Words.quote(name) + " matches several columns but for letter case; spell it exactly");
    }
    return index;
  }

  /** Refuses a column that has the name of an earlier one. */
  void refuseNamesake(int column) {
    int first = find(names.get(column));
    if (first != column) {
      throw refusal.apply(
          "columns %s and %s are both called %s; rename one"
              .formatted(first + 1, column + 1, Words.quote(names.get(column))));
    }
  }

  /** The index of a column that must exist. */
  int require(String name) {
    int index = find(name);
    if (index < 0) {
      throw refusal.apply(Words.unknownColumn(name, names));
    }
    return index;
  }
}
