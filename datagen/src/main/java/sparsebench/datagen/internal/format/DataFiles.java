package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;

/**
 * Reads users' data: delimited text, .npy, LIBSVM, Matrix Market or .npz, compressed or not. It
 * does not start ND4J.
 */
public final class DataFiles {
  private DataFiles() {}

  /**
   * Reads a table, and tells {@code notes} of all that it assumes or leaves out.
   *
   * @throws DataException if the file cannot be read, is ambiguous or is too large for the heap
   */
  public static DataSet read(Path file, ReadOptions options, Consumer<String> notes) {
    return InputFile.read(file, options.encoding(), notes, source -> read(source, options, notes));
  }

  private static DataSet read(InputFile source, ReadOptions options, Consumer<String> notes)
      throws IOException {
    if (source.startsWith(Npy.MAGIC)) {
      double[][] columns = Npy.columns(source);
      if (options.responseFile() != null) {
        double[] y =
            ResponseFile.of(source, options).read(columns[0].length, columns.length, notes);
        columns = Stream.concat(Stream.of(y), Stream.of(columns)).toArray(double[][]::new);
      }
      return withoutHeader(source, DenseRawTable.of(columns), options);
    }
    boolean zipped = source.startsWith(Npz.MAGIC);
    List<String> head = zipped ? List.of() : Text.head(source);
    if (zipped || MatrixMarket.matches(head)) {
      SparseTable x = zipped ? Npz.read(source) : MatrixMarket.read(source);
      double[] y = ResponseFile.of(source, options).read(x.rows(), x.columnCount(), notes);
      return withoutHeader(source, SparseRawTable.of(y, x), options);
    } else if (options.responseFile() != null) {
      throw source.refusal(
          "--response-file goes with a Matrix Market, .npz or .npy file, and this is none of them");
    }
    return Libsvm.matches(head)
        ? withoutHeader(source, Libsvm.read(source), options)
        : readDelimited(source, head, options);
  }

  private static DataSet readDelimited(InputFile source, List<String> head, ReadOptions options)
      throws IOException {
    Delimited file = new Delimited(source, head);
    String response = options.response();
    List<Row> first = file.rows(head.size());
    Header header = Header.find(source, first, response);
    if (response == null || response.isBlank()) {
      throw source.refusal(
          "name the response with --response; the columns are " + Words.some(header.names()));
    }
    ColumnRoles roles = ColumnRoles.of(source, header.names(), response, options.exclude());
    for (int j = 0; j < header.names().size() && header.isRowNames(j); j++) {
      if (j != roles.response()) {
        roles.ignored().set(j);
        source.note(
            "left out column " + (j + 1) + ", taken for row names as it has no name of its own");
      }
    }
    RawTable table =
        DelimitedReader.readCompactly(file, header, roles.ignored(), options.decimalMark(), first);
    return Cleaning.clean(source, table, roles, options);
  }

  private static DataSet withoutHeader(InputFile source, RawTable table, ReadOptions options) {
    // With a second file, the name is that of one of its columns.
    String named = options.responseFile() == null ? options.response() : null;
    String response = Objects.requireNonNullElse(named, "y");
    ColumnRoles roles = ColumnRoles.of(source, table.names, response, options.exclude());
    return Cleaning.clean(source, table, roles, options);
  }

  /** y, and then x with each number from {@code first} to {@code last}. */
  static List<String> defaultNames(int first, int last) {
    List<String> names = new ArrayList<>(List.of("y"));
    names.addAll(DataSet.numberedNames(first, last));
    return names;
  }
}
