package sparsebench.datagen.internal;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** Reads users' data files. */
public final class DataFiles {
  private DataFiles() {}

  /** Reads a table, and tells {@code notes} of everything that it leaves out. */
  public static DataSet read(Path file, ReadOptions options, Consumer<String> notes) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      List<CsvRecord> rows = CsvReader.builder().ofCsvRecord(in).stream().toList();
      List<String> names = new ArrayList<>(rows.get(0).getFields());
      List<double[]> columns = new ArrayList<>();
      for (int j = 0; j < names.size(); j++) {
        double[] column = new double[rows.size() - 1];
        for (int i = 0; i < column.length; i++) {
          column[i] = Double.parseDouble(rows.get(i + 1).getField(j));
        }
        columns.add(column);
      }
      int at = names.indexOf(options.response());
      if (at < 0) {
        throw new DataException(file + " has no column " + options.response());
      }
      String name = names.remove(at);
      double[] response = columns.remove(at);
      return new DataSet(names, columns.toArray(double[][]::new), name, response);
    } catch (IOException | NumberFormatException e) {
      throw new DataException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }
}
