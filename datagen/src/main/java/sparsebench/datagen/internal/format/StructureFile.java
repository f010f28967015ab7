package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;

/**
 * Reads a p × p matrix over the data's columns, from .npy or delimited text. If a header names the
 * columns it gives their order, and the rows are in that same order.
 */
public final class StructureFile {
  private final InputFile source;
  private final DataSet data;

  private StructureFile(InputFile source, DataSet data) {
    this.source = source;
    this.data = data;
  }

  /** The matrix, in the order of the data's columns. Symmetry is the solver's to check. */
  public static double[][] read(
      Path file, DataSet data, ReadOptions options, Consumer<String> notes) {
    return InputFile.read(
        file, options.encoding(), notes, source -> new StructureFile(source, data).read(options));
  }

  private double[][] read(ReadOptions options) throws IOException {
    int[] inOrder = IntStream.range(0, data.columnCount()).toArray();
    if (source.startsWith(Npy.MAGIC)) {
      DenseRawTable table = DenseRawTable.of(Npy.columns(source));
      return matrix(table, 0, table.columns.length, inOrder, inOrder.length);
    }
    List<String> head = Text.head(source);
    Delimited file = new Delimited(source, head);
    List<Row> rows = file.rows(head.size());
    Row lastRow = rows.get(rows.size() - 1);
    Header header =
        hasHeader(rows)
            ? Header.find(source, rows, isCounting(rows.get(0)) ? "0" : data.names().get(0))
            : new Header(0, placeholders(rows.get(0)), 0);
    List<String> names = header.names();
    int first =
        header.isRowNames(0) || (lastRow.line() > header.line() && isLabel(lastRow.cell(0)))
            ? 1
            : 0;
    int end = names.size();
    while (end > first && names.get(end - 1).isEmpty()) {
      end--;
    }
    BitSet ignored = new BitSet();
    ignored.set(0, first);
    var style = new NumberStyle(file.source(), file.separator(), options.decimalMark());
    DenseRawTable table = DelimitedReader.read(file, header, ignored, style);
    List<String> labels = names.subList(first, end);
    boolean named = header.line() > 0 && !isAutomatic(labels);
    if (first == 1 && (named || header.line() == 0)) {
      requireRowsInOrder(file, header, named ? labels : data.names());
    }
    if (!named) {
      return matrix(table, first, end, inOrder, inOrder.length);
    }
    NameIndex index = new NameIndex(source, labels);
    int[] order = data.names().stream().mapToInt(index::require).toArray();
    NameIndex known = new NameIndex(source, data.allNames());
    for (String label : labels) {
      if (known.find(label) < 0) {
        throw source.refusal("in the data " + Words.unknownColumn(label, data.names()));
      }
    }
    return matrix(table, first, end, order, labels.size());
  }

  /** Names can be numbers, as wavelengths are; then the row must be exactly the data's names. */
  private boolean hasHeader(List<Row> rows) {
    List<String> cells = rows.get(0).cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return rows.get(0).cell(0).isEmpty()
        || cells.equals(data.names())
        || isCounting(rows.get(0))
        || cells.stream().allMatch(StructureFile::isLabel)
        || rows.stream().anyMatch(this::namesColumns);
  }

  /** No semidefinite matrix starts with 0, 1, so such a row is pandas' header. */
  private static boolean isCounting(Row row) {
    List<String> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    return cells.size() > 1 && cells.equals(counting("", 0, cells.size()));
  }

  private boolean namesColumns(Row row) {
    return row.cells().contains(data.names().get(0))
        && row.cells().stream().noneMatch(CellNumbers::isNumber);
  }

  private static boolean isLabel(String cell) {
    return !CellNumbers.isNumber(cell) && !CellNumbers.isMissing(cell);
  }

  /** What pandas and R call the columns of a matrix that has no names. */
  private boolean isAutomatic(List<String> labels) {
    return !data.names().containsAll(labels)
        && (labels.equals(counting("", 0, labels.size()))
            || labels.equals(counting("V", 1, labels.size())));
  }

  private static List<String> counting(String prefix, int from, int count) {
    return IntStream.range(from, from + count).mapToObj(k -> prefix + k).toList();
  }

  private static List<String> placeholders(Row row) {
    List<String> names = new ArrayList<>(counting("", 1, row.cells().size()));
    for (int j = names.size() - 1; row.cell(j).isEmpty(); j--) {
      names.set(j, "");
    }
    return names;
  }

  private void requireRowsInOrder(Delimited file, Header header, List<String> labels)
      throws IOException {
    NameIndex index = new NameIndex(source, labels);
    int[] position = {0};
    file.scanRows(
        row -> {
          if (row.line() > header.line()) {
            if (isLabel(row.cell(0)) && index.find(row.cell(0)) != position[0]) {
              throw source.refusal(
                  row.line(),
                  "row " + Words.quote(row.cell(0)) + " is not in the order of the columns");
            }
            position[0]++;
          }
          return true;
        });
  }

  /** Takes the table's columns {@code first} to {@code end}, which must be {@code size} square. */
  private double[][] matrix(DenseRawTable table, int first, int end, int[] order, int size) {
    for (int j = first; j < end; j++) {
      for (int i = 0; table.flawed[j] && i < table.rowCount(); i++) {
        if (!Double.isFinite(table.columns[j][i])) {
          throw source.refusal(
              "%s %s, column %s is not a finite number"
                  .formatted(table.unit, table.places[i], j + 1));
        }
      }
    }
    if (table.rowCount() != size || end - first != size) {
      String sizes =
          "%s by %s, but must be %s by %s".formatted(table.rowCount(), end - first, size, size);
      throw source.refusal(
          "the structure matrix is " + sizes + ": a row and a column for each predictor");
    }
    double[][] matrix = new double[order.length][];
    for (int j = 0; j < order.length; j++) {
      matrix[j] = DataSet.pick(table.columns[first + order[j]], order);
      table.columns[first + order[j]] = matrix[j]; // frees the original
    }
    return matrix;
  }
}
