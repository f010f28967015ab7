package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.SparseTable;

/** Collects a matrix's non-zeros in any order, and sorts them into columns. */
final class Entries {
  /** Blocks grow without being copied. */
  private static final int BLOCK = 1 << 13;

  /** An entry is here, and for a moment also in its column. */
  private static final int BYTES_EACH = 28;

  private static final class Block {
    final int[] rows = new int[BLOCK];
    final int[] columns = new int[BLOCK];
    final double[] values = new double[BLOCK];
  }

  private final List<Block> blocks = new ArrayList<>();
  private int size;
  private int repeats;

  /** Refuses a matrix that has no cell, or that could not be read, before any of it is. */
  static void requireRoom(InputFile source, long rows, long columns, long entries) {
    String shape = "%s rows by %s columns, with %s entries".formatted(rows, columns, entries);
    if (rows == 0 || columns == 0) {
      throw source.refusal("the matrix is empty");
    } else if (Math.max(columns, Math.max(rows, rows + entries)) > Memory.LONGEST_ARRAY) {
      throw source.refusal(
          shape + ", is too large: a Java array holds at most " + Memory.LONGEST_ARRAY);
    }
    Memory.require(
        source.name() + " (" + shape + ")",
        Memory.ofSparse(rows, columns) + (double) BYTES_EACH * entries);
  }

  /** Skips a zero. */
  void add(int row, int column, double value) {
    if (value == 0) {
      return;
    } else if (size == Memory.LONGEST_ARRAY) {
      throw new DataException("the data has more non-zeros than a Java array can hold");
    } else if (size % BLOCK == 0) {
      blocks.add(new Block());
    }
    Block block = blocks.get(size / BLOCK);
    int k = size++ % BLOCK;
    block.rows[k] = row;
    block.columns[k] = column;
    block.values[k] = value;
  }

  int size() {
    return size;
  }

  /** The matrix of a file that may repeat a cell. Repeats are added up, as SciPy and R do. */
  SparseTable toColumns(InputFile source, int rows, int columns) {
    SparseTable table = toColumns(rows, columns);
    if (repeats > 0) {
      source.note("added up the entries that share a cell (" + repeats + " repeated)");
    }
    return table;
  }

  SparseTable toColumns(int rows, int columns) {
    int[] starts = new int[columns + 1];
    for (int k = 0; k < size; k++) {
      starts[blocks.get(k / BLOCK).columns[k % BLOCK] + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      starts[j + 1] += starts[j];
    }
    int[] next = starts.clone();
    int[] rowIndices = new int[size];
    double[] values = new double[size];
    boolean ascending = true;
    for (int k = 0; k < size; k++) {
      Block block = blocks.get(k / BLOCK);
      int column = block.columns[k % BLOCK];
      int at = next[column]++;
      rowIndices[at] = block.rows[k % BLOCK];
      values[at] = block.values[k % BLOCK];
      ascending &= at == starts[column] || rowIndices[at - 1] < rowIndices[at];
    }
    blocks.clear();
    var table = new SparseTable(rows, starts, rowIndices, values);
    // Transposing sorts.
    return ascending ? table : addRepeats(table.transposed().transposed());
  }

  private SparseTable addRepeats(SparseTable sorted) {
    int[] rowIndices = sorted.rowIndices();
    double[] values = sorted.values();
    int[] starts = new int[sorted.starts().length];
    int kept = 0;
    for (int j = 0; j < sorted.columnCount(); j++) {
      for (int k = sorted.starts()[j]; k < sorted.starts()[j + 1]; k++) {
        if (kept > starts[j] && rowIndices[kept - 1] == rowIndices[k]) {
          values[kept - 1] += values[k];
          repeats++;
        } else {
          rowIndices[kept] = rowIndices[k];
          values[kept++] = values[k];
        }
      }
      starts[j + 1] = kept;
    }
    return new SparseTable(
        sorted.rows(), starts, Arrays.copyOf(rowIndices, kept), Arrays.copyOf(values, kept));
  }
}
