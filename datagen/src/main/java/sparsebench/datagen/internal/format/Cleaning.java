package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/** Makes a data set of a table: leaves out what the user allowed, says so, and refuses the rest. */
final class Cleaning {
  private enum Flaw {
    TEXT("--text", "text"),
    MISSING("--missing", "missing values");

    final String flag;
    final String plural;

    Flaw(String flag, String plural) {
      this.flag = flag;
      this.plural = plural;
    }

    boolean marks(double value) {
      return this == MISSING ? Double.isNaN(value) : Double.isInfinite(value);
    }

    Remedy remedy(ReadOptions options) {
      return this == MISSING ? options.missing() : options.text();
    }
  }

  private final InputFile source;
  private final RawTable table;
  private final int response;
  private final BitSet droppedColumns = new BitSet();
  private final BitSet droppedRows = new BitSet();

  private Cleaning(InputFile source, RawTable table, ColumnRoles roles) {
    this.source = source;
    this.table = table;
    this.response = roles.response();
    droppedColumns.or(roles.ignored());
  }

  /** Columns go first, so that no row is lost to a column that is not used. */
  static DataSet clean(InputFile source, RawTable table, ColumnRoles roles, ReadOptions options) {
    if (table.rowCount() == 0) {
      throw source.refusal("there are no rows of data");
    }
    var cleaning = new Cleaning(source, table, roles);
    cleaning.dropUnnamedColumns();
    for (Flaw flaw : Flaw.values()) {
      if (flaw.remedy(options) == Remedy.DROP_COLUMNS) {
        cleaning.dropColumns(flaw);
      }
    }
    for (Flaw flaw : Flaw.values()) {
      if (flaw.remedy(options) == Remedy.DROP_ROWS) {
        cleaning.dropRows(flaw);
      }
    }
    for (Flaw flaw : Flaw.values()) {
      cleaning.refuse(flaw);
    }
    return cleaning.remainder();
  }

  /** Separators at the ends of lines make empty columns with no name. */
  private void dropUnnamedColumns() {
    for (int j = 0; j < table.names.size(); j++) {
      if (table.names.get(j).isEmpty() && !droppedColumns.get(j)) {
        if (rowsWith(Flaw.MISSING, j).count() < table.rowCount()) {
          throw source.refusal("column " + (j + 1) + " has values but no name in the header");
        }
        droppedColumns.set(j);
      }
    }
  }

  private void dropColumns(Flaw flaw) {
    List<String> names = new ArrayList<>();
    for (int j : columnsWith(flaw)) {
      if (j != response) {
        droppedColumns.set(j);
        names.add(table.names.get(j));
      }
    }
    noteLeftOut("column", flaw, names, "");
  }

  private void dropRows(Flaw flaw) {
    BitSet rows = new BitSet();
    for (int j : columnsWith(flaw)) {
      rowsWith(flaw, j).forEach(rows::set);
    }
    droppedRows.or(rows);
    List<Long> places = rows.stream().mapToObj(i -> table.places[i]).toList();
    noteLeftOut("row", flaw, places, table.unit + (places.size() == 1 ? " " : "s "));
  }

  private void noteLeftOut(String noun, Flaw flaw, List<?> items, String label) {
    if (!items.isEmpty()) {
      String what = Words.count(items.size(), noun) + " with " + flaw.plural;
      source.note("left out " + what + ": " + label + Words.some(items));
    }
  }

  private void refuse(Flaw flaw) {
    int[] columns = columnsWith(flaw);
    int row = Integer.MAX_VALUE;
    int column = -1;
    long cells = 0;
    for (int j : columns) {
      int first = rowsWith(flaw, j).findFirst().orElseThrow();
      cells += rowsWith(flaw, j).count();
      if (first < row) {
        row = first;
        column = j;
      }
    }
    if (column < 0) {
      return;
    }
    String place = table.unit + " " + table.places[row] + ", column " + quotedName(column);
    String extent =
        cells == 1
            ? ""
            : " (" + cells + " such cells in " + Words.count(columns.length, "column") + ")";
    String options =
        flaw.flag + " drop-rows" + (column == response ? "" : " or " + flaw.flag + " drop-columns");
    throw new DataException(
        "%s, %s: %s%s; mend the file, or use %s"
            .formatted(source.name(), place, describe(flaw, row, column), extent, options));
  }

  private String describe(Flaw flaw, int row, int column) {
    if (flaw == Flaw.MISSING) {
      return "the value is missing (empty, NA or NaN)";
    }
    RawTable.Remark remark = table.firstText.get(column);
    String cell = remark != null && remark.row() == row ? Words.quote(remark.text()) : "the value";
    return cell + " is not a finite number";
  }

  private String quotedName(int column) {
    return Words.quote(table.names.get(column));
  }

  private int[] columnsWith(Flaw flaw) {
    return IntStream.range(0, table.names.size())
        .filter(
            j ->
                table.flawed[j]
                    && !droppedColumns.get(j)
                    && rowsWith(flaw, j).findAny().isPresent())
        .toArray();
  }

  private IntStream rowsWith(Flaw flaw, int column) {
    return table.rowsWhere(column, flaw::marks).filter(i -> !droppedRows.get(i));
  }

  private IntStream keptRows() {
    return IntStream.range(0, table.rowCount()).filter(i -> !droppedRows.get(i));
  }

  private DataSet remainder() {
    int[] rows = keptRows().toArray();
    if (rows.length == 0) {
      throw source.refusal("no row is left, as each has text or a missing value; try drop-columns");
    }
    int[] used =
        IntStream.range(0, table.names.size())
            .filter(j -> j != response && !droppedColumns.get(j))
            .toArray();
    if (used.length == 0) {
      throw source.refusal(
          "there is no column to use besides the response " + quotedName(response));
    }
    List<String> names = IntStream.of(used).mapToObj(table.names::get).toList();
    List<String> leftOut = droppedColumns.stream().mapToObj(table.names::get).toList();
    noteRowCounter(names.get(0), DataSet.pick(table.column(used[0]), rows));
    String responseName = table.names.get(response);
    double[] y = DataSet.pick(table.column(response), rows);
    return table.prefersSparse(rows.length, used)
        ? new DataSet(names, table.sparse(rows, used), responseName, y, leftOut)
        : new DataSet(names, table.dense(rows, used), responseName, y, leftOut);
  }

  /** Row numbers under a name such as "X" or "id" could also be a trend that the user wants. */
  private void noteRowCounter(String name, double[] values) {
    if (countsRows(values)) {
      source.note("column " + Words.quote(name) + " counts the rows, and is used; see --exclude");
    }
  }

  static boolean countsRows(double[] values) {
    return values.length >= 5
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }
}
