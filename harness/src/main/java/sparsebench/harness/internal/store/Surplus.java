package sparsebench.harness.internal.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import sparsebench.datagen.internal.DataException;
import sparsebench.reports.internal.results.Codec;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TrialResult;

/**
 * The rows that a folder's CSV files have and a journal lacks. They are all that is left of some
 * results, so nothing may be written over their files.
 */
final class Surplus {
  /** Each row's file, by a hash of the row's names. */
  private final Map<UUID, String> rows = new HashMap<>();

  private final Map<String, String> unreadable = new LinkedHashMap<>();

  /** Starts with every row in the folder's CSV files. */
  Surplus(Path folder) {
    CsvFiles.types()
        .forEach(
            (file, type) -> {
              try {
                ResultCsv.read(
                    folder.resolve(file),
                    type,
                    (experiment, row) -> rows.put(key(experiment, row), file));
              } catch (IOException e) {
                unreadable.put(file, DataException.describe(e));
              }
            });
  }

  void add(Entry entry, String file) {
    entry.rows().forEach(row -> rows.putIfAbsent(key(entry.experiment(), row), file));
  }

  void subtract(Entry entry) {
    entry.rows().forEach(row -> rows.remove(key(entry.experiment(), row)));
  }

  boolean has(String experiment, Object row) {
    return rows.containsKey(key(experiment, row));
  }

  /** The files that have such rows, relative to the folder. */
  Set<String> files() {
    return new TreeSet<>(rows.values());
  }

  /** The CSV files that could not be read to their end, each with the reason. */
  Map<String, String> unreadable() {
    return unreadable;
  }

  /** Measured numbers are left out, as a spreadsheet rounds them when it saves the file. */
  private static UUID key(String experiment, Object row) {
    List<?> names =
        row instanceof TrialResult t
            ? List.of(t.problem(), t.solver(), t.label(), (float) t.tolerance(), t.status())
            : Codec.names(row);
    // The first release wrote the text NaN as an empty cell.
    String text = (row.getClass() + experiment + names).replace("NaN", "");
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8));
  }
}
