package sparsebench.datagen.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.SparseTable;

/** A raw table that stores every cell. */
final class DenseRawTable extends RawTable {
  /** Rows wait in a block of this many, since writing one cell to each column is slow. */
  private static final int BLOCK_ROWS = 16;

  private static final int BLOCK_CELLS = 1 << 20;

  /** A smaller table is solved in no time either way. */
  private static final int FEWEST_CELLS_CONVERTED = 1 << 16;

  final double[][] columns;

  private final double[][] block;
  private int waiting;

  private DenseRawTable(List<String> names, double[][] columns, String unit) {
    super(names, columns[0].length, unit);
    this.columns = columns;
    int blockRows = Math.max(1, Math.min(BLOCK_ROWS, BLOCK_CELLS / names.size()));
    block = new double[blockRows][names.size()];
  }

  /** With room to add that many rows. */
  static DenseRawTable empty(InputFile source, List<String> names, long capacity, String unit) {
    Memory.requireTable(source.name(), capacity, names.size());
    return new DenseRawTable(names, new double[names.size()][(int) capacity], unit);
  }

  /** A finished table of these columns, which it calls y, x1, x2 and so on. */
  static DenseRawTable of(double[][] columns) {
    return of(DataFiles.defaultNames(1, columns.length - 1), columns);
  }

  /** A finished table of these columns. */
  static DenseRawTable of(List<String> names, double[][] columns) {
    var table = new DenseRawTable(names, columns, "row");
    table.numberRows();
    for (int j = 0; j < columns.length; j++) {
      table.flawed[j] = !Arrays.stream(columns[j]).allMatch(Double::isFinite);
    }
    return table;
  }

  @Override
  double[] nextRow() {
    return block[waiting];
  }

  @Override
  void startRow() {
    Arrays.fill(nextRow(), 0);
  }

  @Override
  void set(int column, double value) {
    nextRow()[column] = value;
  }

  @Override
  void add(long place) {
    countRow(place);
    if (++waiting == block.length) {
      flush();
    }
  }

  @Override
  void flush() {
    for (int j = 0; j < columns.length; j++) {
      flush(j);
    }
    waiting = 0;
  }

  private void flush(int j) {
    double[] column = columns[j];
    int first = rowCount() - waiting;
    for (int k = 0; k < waiting; k++) {
      double value = block[k][j];
      column[first + k] = value;
      if (!Double.isFinite(value)) {
        flawed[j] = true;
      }
    }
  }

  @Override
  double[] column(int j) {
    return columns[j];
  }

  @Override
  IntStream rowsWhere(int column, DoublePredicate test) {
    return IntStream.range(0, rowCount()).filter(i -> test.test(columns[column][i]));
  }

  @Override
  boolean prefersSparse(int rows, int[] used) {
    double cells = (double) rowCount() * used.length;
    double nonZeros = 0;
    for (int k = 0; k < used.length && isMostlyZero(nonZeros, cells); k++) {
      for (double value : columns[used[k]]) {
        nonZeros += value == 0 ? 0 : 1;
      }
    }
    return isWorthConverting(nonZeros, cells);
  }

  /** Whether a table that its file spells out in full is better stored as sparse columns. */
  static boolean isWorthConverting(double nonZeros, double cells) {
    return cells >= FEWEST_CELLS_CONVERTED && isMostlyZero(nonZeros, cells);
  }

  @Override
  double[][] dense(int[] rows, int[] used) {
    double[][] kept = new double[used.length][];
    for (int k = 0; k < used.length; k++) {
      double[] column = release(used[k]);
      kept[k] = rows.length < column.length ? DataSet.pick(column, rows) : column;
    }
    return kept;
  }

  @Override
  SparseTable sparse(int[] rows, int[] used) {
    var entries = new Entries();
    for (int k = 0; k < used.length; k++) {
      double[] column = release(used[k]);
      for (int i = 0; i < rows.length; i++) {
        entries.add(i, k, column[rows[i]]);
      }
    }
    return entries.toColumns(rows.length, used.length);
  }

  /** Hands over a column, so that the heap need never hold two tables. */
  private double[] release(int j) {
    double[] column = withMissing(j);
    columns[j] = new double[0];
    return column;
  }
}
