package sparsebench.datagen.internal.format;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.SparseTable;

/** A file's cells before cleaning: numbers, and {@link CellNumbers}' marks for the others. */
abstract class RawTable {
  /** Up to this share of non-zeros, a path is solved more quickly on sparse columns. */
  private static final double SPARSE_DENSITY = 0.1;

  /** The first text of a column. */
  record Remark(int row, String text) {}

  final List<String> names;

  /** Whether each column has a cell that is not a number. */
  final boolean[] flawed;

  final Map<Integer, Remark> firstText = new HashMap<>();

  /** Where each row is in the file. */
  final long[] places;

  /** What {@link #places} counts: "line" or "row". */
  final String unit;

  private int rows;

  RawTable(List<String> names, int capacity, String unit) {
    this.names = names;
    this.unit = unit;
    flawed = new boolean[names.size()];
    places = new long[capacity];
  }

  static boolean isMostlyZero(double nonZeros, double cells) {
    return nonZeros <= SPARSE_DENSITY * cells;
  }

  /** The array to fill with the next row. It holds stale values. */
  abstract double[] nextRow();

  /** Starts a row of zeros, for {@link #set} to fill in place of {@link #nextRow}. */
  abstract void startRow();

  abstract void set(int column, double value);

  /** Accepts the row that was filled. */
  abstract void add(long place);

  /** Call it after the last row, and before asking for any cell. */
  abstract void flush();

  /** Every cell of a column. It may be longer than {@link #rowCount}. */
  abstract double[] column(int j);

  /** The rows, ascending, whose cell in this column passes a test that zero fails. */
  abstract IntStream rowsWhere(int column, DoublePredicate test);

  /** Whether that many rows of these columns are better kept as {@link #sparse}. */
  abstract boolean prefersSparse(int rows, int[] used);

  /** Those rows of those columns, both ascending. This table is not usable afterwards. */
  abstract double[][] dense(int[] rows, int[] used);

  /** The same, without the zeros. */
  abstract SparseTable sparse(int[] rows, int[] used);

  final void countRow(long place) {
    places[rows++] = place;
  }

  /** For a table that is made whole, in place of adding rows. */
  final void numberRows() {
    rows = places.length;
    Arrays.setAll(places, i -> i + 1L);
  }

  /** Keeps a cell of the next row for a message, if it is its column's first text. */
  final void remark(int column, String text) {
    firstText.putIfAbsent(column, new Remark(rows, text));
  }

  final int rowCount() {
    return rows;
  }
}
