package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.zip.GZIPOutputStream;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;

/** Writes data at full precision, in the format that a file's name gives. It closes the stream. */
public final class DataWriter {
  private static final int BUFFER = 1 << 16;

  private DataWriter() {}

  /** Refuses a name that {@link #write} could not use, before work is spent on the data. */
  public static void requireWritable(Path file) {
    if (!format(file).matches("csv|tsv|npy")) {
      throw new DataException(
          file + ": the name must end in .csv, .tsv or .npy, with or without .gz");
    }
    requirePlace(file);
  }

  /** Refuses a file of any kind whose folder is missing, or that is a folder itself. */
  public static void requirePlace(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new DataException("cannot write " + file + ": it is a folder");
    } else if (!Files.isDirectory(folder)) {
      throw new DataException("cannot write " + file + ": there is no folder " + folder);
    }
  }

  /** Writes the response and then the columns. */
  public static void write(DataSet data, Path file, OutputStream stored) throws IOException {
    List<String> names = new ArrayList<>(List.of(data.responseName()));
    names.addAll(data.names());
    List<double[]> columns = new ArrayList<>(List.of(data.columns()));
    columns.add(0, data.response());
    write(
        file,
        stored,
        columns,
        names,
        i -> columns.stream().map(column -> Double.toString(column[i])).toList());
  }

  /** Writes coefficients, as the table "column,coefficient" or one .npy column. */
  public static void writeCoefficients(
      List<String> names, double[] beta, Path file, OutputStream stored) throws IOException {
    List<String> header = List.of("column", "coefficient");
    write(
        file, stored, List.of(beta), header, j -> List.of(names.get(j), Double.toString(beta[j])));
  }

  /** A .npy file takes the {@code columns}; a text file takes the {@code header} and each row. */
  private static void write(
      Path file,
      OutputStream stored,
      List<double[]> columns,
      List<String> header,
      IntFunction<List<String>> row)
      throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(
            name(file).endsWith(".gz") ? new GZIPOutputStream(stored, BUFFER) : stored, BUFFER)) {
      if (format(file).equals("npy")) {
        Npy.write(columns, out);
      } else {
        char separator = format(file).equals("tsv") ? '\t' : ',';
        var style = CsvWriter.builder().fieldSeparator(separator).lineDelimiter(LineDelimiter.LF);
        CsvWriter csv = style.build(out, UTF_8).writeRecord(header);
        for (int i = 0; i < columns.get(0).length; i++) {
          csv.writeRecord(row.apply(i));
        }
        csv.flush();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    }
  }

  private static String format(Path file) {
    String name = name(file).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
