package sparsebench.datagen.internal.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.SparseTable;

/** A raw table that stores no zeros. */
final class SparseRawTable extends RawTable {
  /** A dense X is copied to be scaled and cross-validated, so the heap must hold several. */
  private static final int DENSE_COPIES = 3;

  private Entries entries = new Entries();
  private double[] row = {};
  private SparseTable cells = new SparseTable(0, new int[1], new int[0], new double[0]);

  /** With room to add that many rows. */
  SparseRawTable(List<String> names, int capacity, String unit) {
    super(names, capacity, unit);
  }

  /** A finished table of a few dense columns, and then those of X. */
  static SparseRawTable of(List<String> names, double[][] first, SparseTable x) {
    int rows = x.rows();
    int lead = Math.multiplyExact(first.length, rows);
    int[] starts = new int[names.size() + 1];
    Arrays.setAll(
        starts,
        j -> j < first.length ? j * rows : Math.addExact(lead, x.starts()[j - first.length]));
    int[] rowIndices = new int[lead + x.values().length];
    Arrays.setAll(rowIndices, k -> k < lead ? k % rows : x.rowIndices()[k - lead]);
    double[] values = new double[rowIndices.length];
    Arrays.setAll(values, k -> k < lead ? first[k / rows][k % rows] : x.values()[k - lead]);
    var table = new SparseRawTable(names, rows, "row");
    table.numberRows();
    table.finish(new SparseTable(rows, starts, rowIndices, values));
    return table;
  }

  @Override
  double[] nextRow() {
    if (row.length == 0) {
      row = new double[names.size()];
    }
    return row;
  }

  @Override
  void startRow() {
    Arrays.fill(row, 0);
  }

  @Override
  void set(int column, double value) {
    entries.add(rowCount(), column, value);
  }

  @Override
  void add(long place) {
    for (int j = 0; j < row.length; j++) {
      set(j, row[j]);
    }
    countRow(place);
  }

  int entryCount() {
    return entries.size();
  }

  @Override
  void flush() {
    finish(entries.toColumns(rowCount(), names.size()));
    entries = new Entries();
  }

  private void finish(SparseTable whole) {
    cells = whole;
    for (int j = 0; j < flawed.length; j++) {
      for (int k = whole.starts()[j]; k < whole.starts()[j + 1]; k++) {
        flawed[j] |= !Double.isFinite(whole.values()[k]);
      }
    }
  }

  @Override
  double[] column(int j) {
    return cells.column(j);
  }

  @Override
  IntStream rowsWhere(int column, DoublePredicate test) {
    return IntStream.range(cells.starts()[column], cells.starts()[column + 1])
        .filter(k -> test.test(cells.values()[k]))
        .map(k -> cells.rowIndices()[k]);
  }

  @Override
  boolean prefersSparse(int rows, int[] used) {
    if (IntStream.of(used).anyMatch(j -> isMissingCode(j, 0))) {
      // Its zeros are missing values, which have to be stored.
      Memory.requireTable("the data, with 0 for a missing value,", rows, used.length);
      return false;
    }
    return isMostlyZero(entriesIn(used), (double) rowCount() * used.length)
        || !Memory.holdsTable(rows, (long) DENSE_COPIES * used.length);
  }

  private int entriesIn(int[] used) {
    return IntStream.of(used).map(j -> cells.starts()[j + 1] - cells.starts()[j]).sum();
  }

  @Override
  double[][] dense(int[] rows, int[] used) {
    return IntStream.of(used)
        .mapToObj(j -> DataSet.pick(withMissing(j), rows))
        .toArray(double[][]::new);
  }

  /** Moves the kept entries towards the front of their own arrays. */
  @Override
  SparseTable sparse(int[] rows, int[] used) {
    int[] newRow = new int[rowCount()];
    Arrays.fill(newRow, -1);
    for (int i = 0; i < rows.length; i++) {
      newRow[rows[i]] = i;
    }
    int[] rowIndices = cells.rowIndices();
    double[] values = cells.values();
    int[] starts = new int[used.length + 1];
    int kept = 0;
    for (int j = 0; j < used.length; j++) {
      for (int k = cells.starts()[used[j]]; k < cells.starts()[used[j] + 1]; k++) {
        if (newRow[rowIndices[k]] >= 0 && values[k] != 0) {
          rowIndices[kept] = newRow[rowIndices[k]];
          values[kept++] = isMissingCode(used[j], values[k]) ? Double.NaN : values[k];
        }
      }
      starts[j + 1] = kept;
    }
    return new SparseTable(
        rows.length, starts, Arrays.copyOf(rowIndices, kept), Arrays.copyOf(values, kept));
  }
}
