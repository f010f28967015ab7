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
import java.util.stream.DoubleStream;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;

/** Writes data at full precision, in the format that a file's name gives. It closes the stream. */
public final class DataWriter {
  private static final int BUFFER = 1 << 16;

  private DataWriter() {}

  /** Refuses a name that {@link #write} could not use, before work is spent on the data. */
  public static void requireWritable(Path file) {
    requireFormat(file, "csv|tsv|npy|svm|libsvm", ".csv, .tsv, .npy or .svm");
  }

  /** The same for {@link #writeCoefficients}. */
  public static void requireCoefficientsWritable(Path file) {
    requireFormat(file, "csv|tsv|npy", ".csv, .tsv or .npy");
  }

  private static void requireFormat(Path file, String formats, String inWords) {
    if (!format(file).matches(formats)) {
      throw new DataException(
          file + ": the name must end in " + inWords + ", with or without .gz, .bz2 or .xz");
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

  /** Writes the response and then the columns, a row at a time. */
  public static void write(DataSet data, Path file, OutputStream stored) throws IOException {
    Rows rows = new Rows(data);
    try (OutputStream out = open(file, stored)) {
      switch (format(file)) {
        case "svm", "libsvm" -> Libsvm.write(data, rows, out);
        case "npy" -> Npy.write(data.rowCount(), data.columnCount() + 1, rows::whole, out);
        default -> {
          List<String> names = new ArrayList<>(List.of(data.responseName()));
          names.addAll(data.names());
          IntFunction<List<String>> cells =
              i -> DoubleStream.of(rows.whole(i)).mapToObj(Double::toString).toList();
          writeText(file, names, data.rowCount(), cells, out);
        }
      }
    }
  }

  /** Writes coefficients, as the table "column,coefficient" or one .npy column. */
  public static void writeCoefficients(
      List<String> names, double[] beta, Path file, OutputStream stored) throws IOException {
    try (OutputStream out = open(file, stored)) {
      if (format(file).equals("npy")) {
        Npy.write(beta.length, 1, j -> new double[] {beta[j]}, out);
      } else {
        IntFunction<List<String>> cells = j -> List.of(names.get(j), Double.toString(beta[j]));
        writeText(file, List.of("column", "coefficient"), beta.length, cells, out);
      }
    }
  }

  private static OutputStream open(Path file, OutputStream stored) throws IOException {
    return new BufferedOutputStream(Compression.ofName(name(file)).compress(stored), BUFFER);
  }

  private static void writeText(
      Path file, List<String> header, int rows, IntFunction<List<String>> row, OutputStream out)
      throws IOException {
    char separator = format(file).equals("tsv") ? '\t' : ',';
    var style = CsvWriter.builder().fieldSeparator(separator).lineDelimiter(LineDelimiter.LF);
    try {
      CsvWriter csv = style.build(out, UTF_8).writeRecord(header);
      for (int i = 0; i < rows; i++) {
        csv.writeRecord(row.apply(i));
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    }
  }

  private static String format(Path file) {
    String name = Compression.ofName(name(file)).withoutSuffix(name(file));
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
