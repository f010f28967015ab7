package sparsebench.datagen.internal.format;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sparsebench.datagen.internal.Words;

/**
 * Which of a file's columns is the response, and which are not to be used. It is settled from the
 * names alone, so that a mistake is reported before a large file is read.
 */
record ColumnRoles(int response, BitSet ignored) {
  static ColumnRoles of(
      InputFile source, List<String> names, String response, List<String> exclude) {
    NameIndex index = new NameIndex(source, names);
    int at = index.require(response);
    Set<String> excluded = new HashSet<>();
    for (String name : exclude) {
      excluded.add(names.get(index.require(name)));
    }
    if (excluded.contains(names.get(at))) {
      throw source.refusal("the response " + Words.quote(response) + " cannot be excluded");
    }
    BitSet ignored = new BitSet();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      if (excluded.contains(name)) {
        ignored.set(j);
      } else if (!name.isEmpty() && index.find(name) != j) {
        throw source.refusal(
            "columns %s and %s are both called %s; rename one"
                .formatted(index.find(name) + 1, j + 1, Words.quote(name)));
      }
    }
    return new ColumnRoles(at, ignored);
  }
}
