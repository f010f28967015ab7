package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;

/** Reads users' data: delimited text, .npy or LIBSVM, gzipped or not. It does not start ND4J. */
public final class DataFiles {
  private DataFiles() {}

  /**
   * Reads a table, and tells {@code notes} of all that it assumes or leaves out.
   *
   * @throws DataException if the file cannot be read, is ambiguous or is too large for the heap
   */
  public static DataSet read(Path file, ReadOptions options, Consumer<String> notes) {
    return InputFile.read(file, options.encoding(), notes, source -> read(source, options));
  }

  private static DataSet read(InputFile source, ReadOptions options) throws IOException {
    if (source.startsWith(Npy.MAGIC)) {
      return withoutHeader(source, Npy.read(source), options);
    }
    List<String> head = Text.head(source);
    if (Libsvm.matches(head)) {
      return withoutHeader(source, Libsvm.read(source), options);
    }
    Delimited file = new Delimited(source, head);
    String response = options.response();
    Header header = Header.find(source, file.rows(head.size()), response);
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
    RawTable table = DelimitedReader.read(file, header, roles.ignored(), options.decimalMark());
    return Cleaning.clean(source, table, roles, options);
  }

  private static DataSet withoutHeader(InputFile source, RawTable table, ReadOptions options) {
    String response = Objects.requireNonNullElse(options.response(), "y");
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
