package sparsebench.harness.internal.store;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.Cells;

/** Writes results.csv and the tables from the journal. */
final class CsvExport {
  static final String RESULTS = "results.csv";

  private static final List<String> RESULT_COLUMNS =
      List.of(
          ("experiment problem setting replicate data n p s rho penalty lambda2 solver label exact"
                  + " tolerance seconds cpu_seconds distance gap excess status message kernel"
                  + " iterations dot_products multiply_adds factor_updates allocated_bytes")
              .split(" "));

  private record Output(AtomicFile target, CsvWriter csv, List<String> columns) {
    static Output open(Path file, Collection<String> columns) throws IOException {
      AtomicFile target = new AtomicFile(file);
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(target.writer());
      return new Output(target, csv.writeRecord(columns), List.copyOf(columns));
    }
  }

  private CsvExport() {}

  static void write(Path folder, Journal journal) throws IOException {
    Map<String, Set<String>> columns = new LinkedHashMap<>();
    columns.put(RESULTS, new LinkedHashSet<>(RESULT_COLUMNS));
    journal.forEach(
        entry -> {
          for (Entry.TableRow row : entry.tables()) {
            columns
                .computeIfAbsent(file(row), name -> new LinkedHashSet<>(List.of("experiment")))
                .addAll(row.row().cells().keySet());
          }
        });
    Map<String, Output> outputs = new LinkedHashMap<>();
    try {
      for (var table : columns.entrySet()) {
        outputs.put(table.getKey(), Output.open(folder.resolve(table.getKey()), table.getValue()));
      }
      journal.forEachLatest(entry -> write(entry, outputs));
      for (Output output : outputs.values()) {
        output.csv().flush();
        output.target().publish();
      }
    } finally {
      for (Output output : outputs.values()) {
        output.target().close();
      }
    }
  }

  private static String file(Entry.TableRow row) {
    if (!row.table().matches("[\\w-]+")) {
      throw new UsageException(Journal.FILE + " is damaged: it names a table " + row.table());
    }
    return "tables/" + row.table() + ".csv";
  }

  private static void write(Entry entry, Map<String, Output> outputs) {
    if (!entry.endsProblem()) {
      write(entry.result(), Objects.requireNonNull(outputs.get(RESULTS)));
    }
    for (Entry.TableRow row : entry.tables()) {
      Output output = outputs.get(file(row));
      // A run in progress may have begun a table since the columns were collected.
      if (output != null) {
        write(row.row().with("experiment", entry.experiment()), output);
      }
    }
  }

  private static void write(Row row, Output output) {
    List<String> line = new ArrayList<>();
    Map<Integer, List<?>> arrays = new LinkedHashMap<>();
    for (String column : output.columns()) {
      Object cell = row.cells().getOrDefault(column, "");
      if (cell instanceof List<?> array) {
        arrays.put(line.size(), array);
      }
      line.add(cell instanceof List ? "" : text(cell));
    }
    int lines = arrays.values().stream().mapToInt(List::size).min().orElse(1);
    for (int k = 0; k < lines; k++) {
      for (var array : arrays.entrySet()) {
        line.set(array.getKey(), text(array.getValue().get(k)));
      }
      output.csv().writeRecord(line);
    }
  }

  /** JSON has no NaN, so an unknown number comes back as that word. */
  private static String text(Object cell) {
    if (cell instanceof String text) {
      return text.equals("NaN") ? "" : Cells.inert(text);
    }
    return String.valueOf(cell);
  }
}
