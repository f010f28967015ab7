package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/**
 * Reads users' data: delimited text, PLINK .bed, .npy, LIBSVM, Matrix Market or .npz, compressed or
 * not. It does not start ND4J.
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
    if (source.startsWith(PlinkBed.MAGIC)) {
      return PlinkBed.read(source, options, notes);
    }
    var numbered = new NumberedColumns(source, options, notes);
    Optional<RawTable> table = numbered.read();
    return table.isPresent()
        ? withoutHeader(source, table.get(), options)
        : readDelimited(source, numbered.head(), options);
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
    ColumnRoles roles = ColumnRoles.of(source, header.names(), response, options);
    for (int j = 0; j < header.names().size() && header.isRowNames(j); j++) {
      if (roles.ignore(j)) {
        source.note(
            "left out column " + (j + 1) + ", taken for row names as it has no name of its own");
      }
    }
    Plink.ignoreIdentifiers(source, header.names(), roles);
    return Cleaning.clean(source, cells(file, header, first, roles, options), roles, options);
  }

  /** The numbers of a delimited file, and the words of the columns that may be taken as words. */
  static RawTable cells(
      Delimited file, Header header, List<Row> first, ColumnRoles roles, ReadOptions options)
      throws IOException {
    BitSet wordy = (BitSet) roles.categories().clone();
    if (roles.folds() != ColumnRoles.NONE) {
      wordy.set(roles.folds());
    }
    BitSet unread = (BitSet) wordy.clone();
    unread.or(roles.ignored());
    RawTable table =
        DelimitedReader.readCompactly(
            file,
            header,
            unread,
            NumberStyle.of(file, options),
            DelimitedReader.EmptyRows.NONE,
            first);
    if (options.text() == Remedy.CATEGORIES) {
      table.firstText.keySet().stream().filter(roles::isPredictor).forEach(wordy::set);
    }
    int response = roles.response();
    if (options.roles().labels()
        && (table.firstText.containsKey(response) || table.truths.get(response))) {
      wordy.set(response);
    }
    Spellings.read(
        file, table, wordy, roles.categories(), new MissingCodes(options.missingCodes()));
    return table;
  }

  private static DataSet withoutHeader(InputFile source, RawTable table, ReadOptions options) {
    // With a second file, the name is that of one of its columns.
    String named = options.responseFile() == null ? options.response() : null;
    String response = Objects.requireNonNullElse(named, "y");
    ColumnRoles roles = ColumnRoles.of(source, table.names, response, options);
    return Cleaning.clean(source, table, roles, options);
  }

  /** y, and then x with each number from {@code first} to {@code last}. */
  static List<String> defaultNames(int first, int last) {
    List<String> names = new ArrayList<>(List.of("y"));
    names.addAll(DataSet.numberedNames(first, last));
    return names;
  }
}
