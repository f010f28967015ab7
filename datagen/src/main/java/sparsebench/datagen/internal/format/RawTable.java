package sparsebench.datagen.internal.format;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;

/** A file's cells before cleaning: numbers, and {@link CellNumbers}' marks for the others. */
abstract class RawTable {
  /**
   * Up to this share of non-zeros, a path is solved more quickly on sparse columns: so it was for
   * quadratic, on simulated designs from 300 × 3,000 to 4,000 × 800.
   */
  private static final double SPARSE_DENSITY = 0.1;

  /** The first text of a column. */
  record Remark(int row, String text) {}

  final List<String> names;

  /** Whether each column has a cell that is not a number. */
  final boolean[] flawed;

  final Map<Integer, Remark> firstText = new HashMap<>();

  /** The columns that have TRUE or FALSE. */
  final BitSet truths = new BitSet();

  /** The columns that {@link Spellings} has read again. */
  final Map<Integer, String[]> words = new HashMap<>();

  /** For a column that came from a second file, that file's name. */
  final Map<Integer, String> origins = new HashMap<>();

  /**
   * For a column whose cells are not at the {@link #places}, where a row's cell is, with the file.
   */
  final Map<Integer, IntFunction<String>> ownPlaces = new HashMap<>();

  /** See {@link DataSet.Extras}. */
  boolean libsvm;

  /** Where each row is in the file. */
  final long[] places;

  /** What {@link #places} counts: "line" or "row". */
  final String unit;

  private final Map<Integer, MissingCodes> codesOfColumn = new HashMap<>();
  private MissingCodes codes = MissingCodes.NONE;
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

  final void setMissingCodes(MissingCodes ofEveryColumn) {
    codes = ofEveryColumn;
  }

  final void addMissingCode(int column, String code) {
    codesOfColumn.put(column, codes(column).with(code));
  }

  private MissingCodes codes(int column) {
    return codesOfColumn.getOrDefault(column, codes);
  }

  /** A quick test that most columns fail. */
  final boolean mayLackNumbers(int column) {
    return flawed[column] || codes(column).hasNumbers();
  }

  /** The rows in which a column of numbers has a missing value, or a code for one. */
  final IntStream missingRows(int column) {
    MissingCodes own = codes(column);
    DoublePredicate missing = value -> Double.isNaN(value) || own.has(value);
    if (!own.has(0)) {
      return rowsWhere(column, missing);
    }
    double[] values = column(column);
    return IntStream.range(0, rows).filter(i -> missing.test(values[i]));
  }

  /**
   * A column with NaN for the codes that stand for a missing value. It is a copy only if it has to
   * be.
   */
  final double[] withMissing(int column) {
    if (!codes(column).hasNumbers()) {
      return column(column);
    }
    double[] values = column(column).clone();
    missingRows(column).forEach(row -> values[row] = Double.NaN);
    return values;
  }

  final boolean isMissingCode(int column, double value) {
    return codes(column).has(value);
  }

  /** The rows in which a column of words has a missing value. */
  final IntStream missingWords(int column) {
    String[] spelled = spell(column);
    return IntStream.range(0, rows).filter(i -> spelled[i].equals(Spellings.MISSING));
  }

  final IntStream textRows(int column) {
    return rowsWhere(column, Double::isInfinite);
  }

  /** A column as words: as its file has them if they were read, or else its numbers written out. */
  final String[] spell(int column) {
    String[] spelled = words.get(column);
    if (spelled == null) {
      spelled =
          Arrays.stream(column(column), 0, rows).mapToObj(RawTable::spell).toArray(String[]::new);
      for (int row : missingRows(column).toArray()) {
        spelled[row] = Spellings.MISSING;
      }
    }
    return spelled;
  }

  static String spell(double value) {
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  final String describeMissing(int row, int column) {
    double value = column(column)[row];
    return codes(column).has(value)
        ? spell(value) + " stands for a missing value"
        : "the value is missing (empty, NA or NaN)";
  }

  final String describeText(int row, int column) {
    Remark remark = firstText.get(column);
    String cell = remark != null && remark.row() == row ? Words.quote(remark.text()) : "the value";
    return cell + " is not a finite number";
  }

  /** For a fault of a whole column. */
  final DataException refusal(InputFile source, int column, String cause) {
    return new DataException(origin(source, column) + ": " + cause);
  }

  final DataException refusal(InputFile source, int row, int column, String cause) {
    String place =
        ownPlaces
            .getOrDefault(column, i -> origin(source, column) + ", " + unit + " " + places[i])
            .apply(row);
    return new DataException(place + ", column " + Words.quote(names.get(column)) + ": " + cause);
  }

  private String origin(InputFile source, int column) {
    return origins.getOrDefault(column, source.name());
  }
}
