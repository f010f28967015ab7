package sparsebench.harness.internal.store;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;

/** results.csv and the tables, which are written from the journal. */
final class CsvFiles {
  private record Output(AtomicFile target, CsvWriter csv) {}

  private final Path folder;
  private final Map<String, Output> outputs = new LinkedHashMap<>();

  private CsvFiles(Path folder) {
    this.folder = folder;
  }

  /** The type of each file's rows. */
  static Map<String, Class<?>> types() {
    Map<String, Class<?>> types = new LinkedHashMap<>(Map.of(TrialResult.FILE, TrialResult.class));
    TableRow.types().forEach(type -> types.put(TableRow.file(type), type));
    return types;
  }

  /** Visits every row with its experiment. */
  static void read(Path folder, BiConsumer<String, Object> visitor) throws IOException {
    for (var file : types().entrySet()) {
      ResultCsv.read(folder.resolve(file.getKey()), file.getValue(), visitor::accept);
    }
  }

  /** Visits each file's rows up to its first damage. */
  static void salvage(Path folder, BiConsumer<String, Object> visitor) {
    types().forEach((file, type) -> salvage(folder.resolve(file), type, visitor));
  }

  private static void salvage(Path file, Class<?> type, BiConsumer<String, Object> visitor) {
    List<Map.Entry<String, Object>> rows = new ArrayList<>();
    try {
      ResultCsv.read(file, type, (experiment, row) -> rows.add(Map.entry(experiment, row)));
      // A file that is cut inside its last number still reads well.
      if (!rows.isEmpty() && !endsWithLineEnd(file)) {
        rows.remove(rows.size() - 1);
      }
    } catch (IOException namedWhenTheFileIsSetAside) {
      // The rows before the damage are whole.
    }
    rows.forEach(row -> visitor.accept(row.getKey(), row.getValue()));
  }

  private static boolean endsWithLineEnd(Path file) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(in.length() - 1);
      return in.read() == '\n';
    }
  }

  /** Writes every file that is not to be {@code kept}. */
  static void write(Path folder, Journal journal, Set<String> kept) throws IOException {
    CsvFiles export = new CsvFiles(folder);
    try {
      export.csv(TrialResult.FILE, TrialResult.class);
      journal.forEachLatest(List.of(), export::add);
      for (var output : export.outputs.entrySet()) {
        if (!kept.contains(output.getKey())) {
          output.getValue().csv().flush();
          output.getValue().target().publish();
        }
      }
      for (String file : types().keySet()) {
        // An update may have withdrawn all of a table's rows.
        if (!export.outputs.containsKey(file) && !kept.contains(file)) {
          Files.deleteIfExists(folder.resolve(file));
        }
      }
    } finally {
      for (Output output : export.outputs.values()) {
        output.target().close();
      }
    }
  }

  private void add(Entry entry) throws IOException {
    if (entry.result() instanceof TrialResult trial) {
      ResultCsv.write(csv(TrialResult.FILE, TrialResult.class), entry.experiment(), trial);
    }
    for (TableRow row : entry.tables()) {
      ResultCsv.write(csv(TableRow.file(row.getClass()), row.getClass()), entry.experiment(), row);
    }
  }

  /** The file's writer, which starts it with a header on first use. */
  private CsvWriter csv(String file, Class<?> type) throws IOException {
    Output output = outputs.get(file);
    if (output == null) {
      AtomicFile target = new AtomicFile(folder.resolve(file));
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(target.writer());
      output = new Output(target, csv.writeRecord(ResultCsv.header(type)));
      outputs.put(file, output);
    }
    return output.csv();
  }
}
