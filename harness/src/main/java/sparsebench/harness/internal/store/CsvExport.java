package sparsebench.harness.internal.store;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;

/** Writes results.csv and the tables from the journal. */
final class CsvExport {
  private record Output(AtomicFile target, CsvWriter csv) {}

  private final Path folder;
  private final Map<String, Output> outputs = new LinkedHashMap<>();

  private CsvExport(Path folder) {
    this.folder = folder;
  }

  static void write(Path folder, Journal journal) throws IOException {
    CsvExport export = new CsvExport(folder);
    try {
      export.csv(TrialResult.FILE, TrialResult.class);
      journal.forEachLatest(export::add);
      for (Output output : export.outputs.values()) {
        output.csv().flush();
        output.target().publish();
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
