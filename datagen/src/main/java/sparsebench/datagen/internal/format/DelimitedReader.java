package sparsebench.datagen.internal.format;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;

/** Reads the rows below a header straight from the parser's buffer into a {@link RawTable}. */
final class DelimitedReader extends AbstractBaseCsvCallbackHandler<Boolean> {
  /**
   * Which rows count though all their cells are empty.
   *
   * @param separated those that have a separator
   * @param lastLine any up to this line, for a file of one column, where such a row is a blank line
   */
  record EmptyRows(boolean separated, int lastLine) {
    static final EmptyRows NONE = new EmptyRows(false, 0);

    static EmptyRows all(Delimited file, Header header) throws IOException {
      return new EmptyRows(true, header.names().size() == 1 ? Text.lastLine(file.source()) : 0);
    }
  }

  private final InputFile source;
  private final char separator;
  private final Header header;
  private final BitSet ignored;
  private final NumberStyle style;
  private final EmptyRows kept;
  private final RawTable table;
  private final int width;
  private double[] row;
  private int fields;
  private int blanks;
  private boolean inData;

  private DelimitedReader(
      Delimited file,
      Header header,
      BitSet ignored,
      NumberStyle style,
      EmptyRows kept,
      RawTable table) {
    this.source = file.source();
    this.separator = file.separator();
    this.header = header;
    this.ignored = ignored;
    this.style = style;
    this.kept = kept;
    this.table = table;
    this.width = header.names().size();
    this.row = table.nextRow();
  }

  /** Cells of the {@code ignored} columns have no say in the decimal mark, and mean nothing. */
  static DenseRawTable read(Delimited file, Header header, BitSet ignored, NumberStyle style)
      throws IOException {
    return read(file, header, ignored, style, EmptyRows.NONE);
  }

  private static DenseRawTable read(
      Delimited file, Header header, BitSet ignored, NumberStyle style, EmptyRows kept)
      throws IOException {
    int capacity = Math.max(kept.lastLine(), capacity(file, header, header.names().size()));
    while (true) {
      var table = DenseRawTable.empty(file.source(), header.names(), capacity, "line");
      file.scan(new DelimitedReader(file, header, ignored, style, kept, table), more -> more);
      if (!style.needsSecondReading()) {
        table.flush();
        return table;
      }
      Arrays.fill(table.columns, new double[0]);
    }
  }

  /**
   * The same, but stores no zeros if the {@code first} rows are mostly zero. It starts again if the
   * other rows turn out to be unlike them.
   */
  static RawTable readCompactly(
      Delimited file,
      Header header,
      BitSet ignored,
      NumberStyle style,
      EmptyRows kept,
      List<Row> first)
      throws IOException {
    if (startsMostlyZero(header, first)) {
      int capacity = capacity(file, header, 1);
      double cells = (double) capacity * header.names().size();
      while (DenseRawTable.isWorthConverting(0, cells)) {
        var table = new SparseRawTable(header.names(), capacity, "line");
        var reader = new DelimitedReader(file, header, ignored, style, kept, table);
        file.scan(reader, more -> table.entryCount() < cells / 2);
        if (table.entryCount() >= cells / 2) {
          break;
        } else if (!style.needsSecondReading()) {
          table.flush();
          return table;
        }
      }
    }
    return read(file, header, ignored, style, kept);
  }

  /** Allows each row one cell for its response. */
  private static boolean startsMostlyZero(Header header, List<Row> first) {
    long cells = 0;
    long nonZeros = 0;
    for (Row row : first.subList(header.rowsAbove() + 1, first.size())) {
      cells += row.cells().size() - 1;
      nonZeros += row.cells().stream().filter(cell -> !isZero(cell)).count() - 1;
    }
    return cells > 0 && RawTable.isMostlyZero((double) nonZeros, (double) cells);
  }

  /** A quick guess, which also takes 0.000e+00 and 0,0. */
  private static boolean isZero(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      if ("0.,+-eE".indexOf(cell.charAt(k)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int capacity(Delimited file, Header header, int storedPerRow) throws IOException {
    int lines = Text.countLines(file.source(), storedPerRow);
    return lines - header.rowsAbove() - (header.line() > 0 ? 1 : 0);
  }

  @Override
  protected void handleBegin(long line) {
    inData = line > header.line();
    row = table.nextRow();
    fields = 0;
    blanks = 0;
  }

  @Override
  protected void handleField(int index, char[] chars, int from, int length, boolean quoted) {
    if (!inData) {
      return;
    }
    double value = style.plain(chars, from, length);
    if (Double.isFinite(value) && fields < width) {
      row[fields++] = value;
    } else if (!Delimited.isPadding(separator, length, quoted)) {
      addUnusual(Delimited.trim(chars, from, length, quoted));
    }
  }

  private void addUnusual(String cell) {
    if (fields >= width) {
      if (!cell.isEmpty()) {
        throw ragged("more cells", separator == ',' ? "; a comma inside a cell needs quotes" : "");
      }
      return;
    }
    if (cell.isEmpty()) {
      blanks++;
      row[fields] = CellNumbers.MISSING;
    } else if (swallowedRow(cell)) {
      throw source.refusal(getStartingLineNumber(), "a quote is opened here and not closed");
    } else if (ignored.get(fields)) {
      row[fields] = 0;
    } else {
      row[fields] = style.read(cell, getStartingLineNumber());
      if (row[fields] == CellNumbers.TEXT) {
        table.remark(fields, cell);
      } else if (CellNumbers.isTruth(cell)) {
        table.truths.set(fields);
      }
    }
    fields++;
  }

  /** A cell may span lines, but not ones that look like whole rows. */
  private boolean swallowedRow(String cell) {
    return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
        && cell.lines()
            .skip(1)
            .anyMatch(line -> line.chars().filter(c -> c == separator).count() == width - 1);
  }

  @Override
  protected Boolean buildRecord() {
    if (fields > blanks || isKeptEmptyRow()) {
      List<String> unfilled = header.names().subList(fields, width);
      if (fields > blanks
          && !unfilled.isEmpty()
          && unfilled.stream().anyMatch(name -> !name.isEmpty())) {
        throw ragged(Words.count(fields, "cell") + ", fewer", "");
      }
      if (table.rowCount() == table.places.length) {
        throw source.refusal("the file grew while it was read");
      }
      Arrays.fill(row, fields, width, CellNumbers.MISSING);
      table.add(getStartingLineNumber());
    }
    return true;
  }

  private boolean isKeptEmptyRow() {
    return inData
        && ((kept.separated() && fields > 1) || getStartingLineNumber() <= kept.lastLine());
  }

  private DataException ragged(String cells, String advice) {
    String model = header.line() > 0 ? "the header on line " + header.line() : "the first row";
    return source.refusal(
        getStartingLineNumber(),
        "this row has " + cells + " than the " + width + " of " + model + advice);
  }
}
