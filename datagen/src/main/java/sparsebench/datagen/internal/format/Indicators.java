package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;

/** Puts indicators, columns of 0 and 1, in the place of a table's columns of words. */
final class Indicators {
  /** Fewer rows than this could all differ by chance. */
  private static final int FEWEST_IDENTIFIERS = 5;

  private static final int MANY_LEVELS = 10;

  private interface Cells {
    void set(int row, int column, double value);
  }

  private final InputFile source;
  private final RawTable table;
  private final int[] rows;
  private final Map<Integer, Category> categories = new LinkedHashMap<>();

  /** For those rows of the table. */
  Indicators(InputFile source, RawTable table, int[] rows) {
    this.source = source;
    this.table = table;
    this.rows = rows;
  }

  /** Codes a column, unless it only tells the rows apart. Says which it did. */
  boolean add(int column) {
    String[] words = table.spell(column);
    List<String> levels = IntStream.of(rows).mapToObj(i -> words[i]).distinct().sorted().toList();
    String name = Words.quote(table.names.get(column));
    List<String> text = levels.stream().filter(level -> !CellNumbers.isNumber(level)).toList();
    if (2 * text.size() < levels.size()) {
      source.note(
          "column %s would be numbers but for %s; see --missing-code"
              .formatted(name, Words.some(text)));
    }
    if (rows.length >= FEWEST_IDENTIFIERS && levels.size() == rows.length) {
      source.note("left out column " + name + ", taken for identifiers as no two rows agree");
      return false;
    } else if (levels.size() >= MANY_LEVELS && 3L * levels.size() >= rows.length) {
      source.note(
          "column %s has %s levels in %s rows; if they are identifiers, see --exclude and --folds"
              .formatted(name, levels.size(), rows.length));
    }
    categories.put(column, new Category(table.names.get(column), levels));
    return true;
  }

  List<Category> categories() {
    return List.copyOf(categories.values());
  }

  /** The names of the {@code used} columns, with indicators for the coded ones. */
  List<String> names(int[] used) {
    Set<String> taken = new HashSet<>(categories.isEmpty() ? List.of() : table.names);
    List<String> names = new ArrayList<>();
    for (int j : used) {
      Category category = categories.get(j);
      if (category == null) {
        names.add(table.names.get(j));
        continue;
      }
      for (String level : category.coded()) {
        String name = category.indicator(level);
        if (!taken.add(name)) {
          throw source.refusal(
              "an indicator and a column would both be called %s; rename the column"
                  .formatted(Words.quote(name)));
        }
        names.add(name);
      }
    }
    return names;
  }

  /** Whether the {@code width} columns that the {@code used} ones become are better kept sparse. */
  boolean prefersSparse(int[] used, int width) {
    if (categories.isEmpty()) {
      return table.prefersSparse(rows.length, used);
    }
    long[] nonZeros = {0};
    fill(used, (row, column, value) -> nonZeros[0]++);
    return DenseRawTable.isWorthConverting((double) nonZeros[0], (double) rows.length * width);
  }

  double[][] dense(int[] used, int width) {
    if (categories.isEmpty()) {
      return table.dense(rows, used);
    }
    Memory.requireTable(
        source.name() + " with its indicators", rows.length, width + (long) used.length);
    double[][] columns = new double[width][rows.length];
    fill(used, (row, column, value) -> columns[column][row] = value);
    return columns;
  }

  SparseTable sparse(int[] used, int width) {
    if (categories.isEmpty()) {
      return table.sparse(rows, used);
    }
    var entries = new Entries();
    fill(used, entries::add);
    return entries.toColumns(rows.length, width);
  }

  /** Sets the cells that are not zero. */
  private void fill(int[] used, Cells cells) {
    int next = 0;
    for (int j : used) {
      Category category = categories.get(j);
      if (category == null) {
        double[] values = DataSet.pick(table.column(j), rows);
        for (int i = 0; i < rows.length; i++) {
          if (values[i] != 0) {
            cells.set(i, next, values[i]);
          }
        }
        next++;
      } else {
        String[] words = table.spell(j);
        List<String> coded = category.coded();
        for (int i = 0; i < rows.length; i++) {
          int level = Collections.binarySearch(coded, words[rows[i]]);
          if (level >= 0) {
            cells.set(i, next + level, 1);
          }
        }
        next += coded.size();
      }
    }
  }
}
