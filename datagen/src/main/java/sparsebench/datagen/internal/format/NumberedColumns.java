package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;

/** The formats that have no header, whose columns are called y, x1, x2 and so on. */
final class NumberedColumns {
  private final InputFile source;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final List<String> head;

  NumberedColumns(InputFile source, ReadOptions options, Consumer<String> notes)
      throws IOException {
    this.source = source;
    this.options = options;
    this.notes = notes;
    boolean binary = source.startsWith(Npy.MAGIC) || source.startsWith(Npz.MAGIC);
    this.head = binary ? List.of() : Text.head(source);
  }

  /** The first lines, if the file is text. */
  List<String> head() {
    return head;
  }

  boolean isLibsvm() {
    return Libsvm.matches(head);
  }

  /** The table with its response, or nothing if the file is delimited text. */
  Optional<RawTable> read() throws IOException {
    return read(true, width -> false);
  }

  private Optional<RawTable> read(boolean needsResponse, IntPredicate isXAlone) throws IOException {
    if (source.startsWith(Npy.MAGIC)) {
      double[][] columns = Npy.columns(source);
      if (options.responseFile() == null && !isXAlone.test(columns.length)) {
        return Optional.of(DenseRawTable.of(columns));
      }
      DenseRawTable first = besideX(columns[0].length, columns.length, needsResponse);
      double[][] all =
          Stream.concat(Stream.of(first.columns), Stream.of(columns)).toArray(double[][]::new);
      return Optional.of(withWords(DenseRawTable.of(names(first, columns.length), all), first));
    } else if (source.startsWith(Npz.MAGIC) || MatrixMarket.matches(head)) {
      SparseTable x = head.isEmpty() ? Npz.read(source) : MatrixMarket.read(source);
      DenseRawTable first = besideX(x.rows(), x.columnCount(), needsResponse);
      var table = SparseRawTable.of(names(first, x.columnCount()), first.columns, x);
      return Optional.of(withWords(table, first));
    } else if (options.responseFile() != null) {
      throw source.refusal(
          "--response-file goes with a Matrix Market, .npz or .npy file, and this is none of them");
    }
    return isLibsvm() ? Optional.of(Libsvm.read(source)) : Optional.empty();
  }

  /**
   * Like {@link #read()}, but a file of X alone needs no response: y is then missing throughout.
   *
   * @param isXAlone whether a .npy file of that many columns is such a file
   */
  Optional<RawTable> readNewRows(IntPredicate isXAlone) throws IOException {
    return read(false, isXAlone);
  }

  private DenseRawTable besideX(int rows, int columns, boolean needsResponse) {
    if (needsResponse || options.responseFile() != null) {
      return ResponseFile.of(source, options).read(rows, columns, needsResponse, notes);
    }
    double[] unknown = new double[rows];
    Arrays.fill(unknown, CellNumbers.MISSING);
    return DenseRawTable.of(new double[][] {unknown});
  }

  private static List<String> names(RawTable first, int columns) {
    return Stream.concat(first.names.stream(), DataSet.numberedNames(1, columns).stream()).toList();
  }

  private static RawTable withWords(RawTable table, RawTable first) {
    table.words.putAll(first.words);
    return table;
  }
}
