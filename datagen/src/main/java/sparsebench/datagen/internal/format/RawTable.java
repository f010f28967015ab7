package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparsebench.datagen.internal.Memory;

/** A file's cells before cleaning: numbers, and {@link CellNumbers}' marks for the others. */
final class RawTable {
  /** Rows wait in a block of this many, since writing one cell to each column is slow. */
  private static final int BLOCK_ROWS = 16;

  private static final int BLOCK_CELLS = 1 << 20;

  /** The first text of a column. */
  record Remark(int row, String text) {}

  interface Filler {
    void fill(double[] column) throws IOException;
  }

  final List<String> names;
  final double[][] columns;

  /** Whether each column has a cell that is not a number. */
  final boolean[] flawed;

  final Map<Integer, Remark> firstText = new HashMap<>();

  /** Where each row is in the file. */
  final long[] places;

  /** What {@link #places} counts: "line" or "row". */
  final String unit;

  private final double[][] block;
  private int waiting;
  private int rows;

  RawTable(InputFile source, List<String> names, long capacity, String unit) {
    Memory.requireTable(source.name(), capacity, names.size());
    this.names = names;
    this.unit = unit;
    columns = new double[names.size()][(int) capacity];
    flawed = new boolean[names.size()];
    places = new long[(int) capacity];
    int blockRows = Math.max(1, Math.min(BLOCK_ROWS, BLOCK_CELLS / Math.max(1, names.size())));
    block = new double[blockRows][names.size()];
  }

  /** The array to fill with the next row. It holds stale values. */
  double[] nextRow() {
    return block[waiting];
  }

  /** Accepts the row that was filled. */
  void add(long place) {
    places[rows++] = place;
    if (++waiting == block.length) {
      flush();
    }
  }

  /** Moves the waiting rows into the columns; call it after the last row. */
  void flush() {
    for (int j = 0; j < columns.length; j++) {
      flush(j);
    }
    waiting = 0;
  }

  private void flush(int j) {
    double[] column = columns[j];
    for (int k = 0; k < waiting; k++) {
      double value = block[k][j];
      column[rows - waiting + k] = value;
      if (!Double.isFinite(value)) {
        flawed[j] = true;
      }
    }
  }

  /** Fills the whole table a column at a time, in place of adding rows. */
  void fillByColumn(Filler filler) throws IOException {
    for (int j = 0; j < columns.length; j++) {
      filler.fill(columns[j]);
      flawed[j] = !Arrays.stream(columns[j]).allMatch(Double::isFinite);
    }
    rows = places.length;
    Arrays.setAll(places, i -> i + 1L);
  }

  /** Keeps a cell of the next row for a message, if it is its column's first text. */
  void remark(int column, String text) {
    firstText.putIfAbsent(column, new Remark(rows, text));
  }

  int rowCount() {
    return rows;
  }
}
