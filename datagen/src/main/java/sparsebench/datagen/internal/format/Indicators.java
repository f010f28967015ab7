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

  private static final int MOST_NOTES = 5;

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

  /** Whether a column has a word of its own in every row that has one, and so predicts nothing. */
  boolean identifiesRows(int column) {
    List<String> words = words(column);
    return words.size() >= FEWEST_IDENTIFIERS && levels(words).size() == words.size();
  }

  /** Whether a column is a measurement with a stray word or two, rather than a category. */
  boolean isMeasurement(int column) {
    List<String> levels = levels(words(column));
    int numbers = levels.size() - text(levels).size();
    return isMostlyNumbers(levels)
        && (areMany(levels) || (numbers >= MANY_LEVELS && !areNumbered(levels, numbers)));
  }

  /** Whether the numbers run from 1 with no gap, as do the chromosomes 1 to 22 beside X and Y. */
  private static boolean areNumbered(List<String> levels, int numbers) {
    return IntStream.rangeClosed(1, numbers).mapToObj(Integer::toString).allMatch(levels::contains);
  }

  /**
   * Codes a column, and says if it does not look like a category, unless the user has {@code named}
   * it as one.
   */
  void add(int column, boolean named) {
    List<String> levels = levels(words(column));
    String name = Words.quote(table.names.get(column));
    if (!named && isMostlyNumbers(levels)) {
      source.note(
          "column %s is coded as categories only because of %s; see --missing-code"
              .formatted(name, Words.some(text(levels))));
    } else if (!named && levels.size() >= FEWEST_IDENTIFIERS && areMany(levels)) {
      source.note(
          "column %s has %s levels in %s rows; if they are identifiers, see --exclude and --folds"
              .formatted(name, levels.size(), rows.length));
    }
    Levels.lookAlikes(levels).stream()
        .limit(MOST_NOTES)
        .forEach(
            alike ->
                source.note(
                    "in column %s, %s and %s are two levels"
                        .formatted(name, Words.quote(alike.get(0)), Words.quote(alike.get(1)))));
    for (String level : levels.stream().filter(Levels::wouldBeMissing).toList()) {
      source.note(
          "in column %s, %s is a level; --missing-code makes it a missing value"
              .formatted(name, Words.quote(level)));
    }
    categories.put(column, new Category(table.names.get(column), levels));
  }

  private List<String> words(int column) {
    String[] words = table.spell(column);
    return IntStream.of(rows)
        .mapToObj(i -> words[i])
        .filter(word -> !word.equals(Spellings.MISSING))
        .toList();
  }

  private static List<String> levels(List<String> words) {
    return words.stream().distinct().sorted().toList();
  }

  private static List<String> text(List<String> levels) {
    return levels.stream().filter(level -> !CellNumbers.isNumber(level)).toList();
  }

  private static boolean isMostlyNumbers(List<String> levels) {
    return 2 * text(levels).size() < levels.size();
  }

  private boolean areMany(List<String> levels) {
    return levels.size() == rows.length
        || (levels.size() >= MANY_LEVELS && 3L * levels.size() >= rows.length);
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
        double[] values = DataSet.pick(table.withMissing(j), rows);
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
          for (int k = 0; k < coded.size() && words[rows[i]].equals(Spellings.MISSING); k++) {
            cells.set(i, next + k, Double.NaN);
          }
        }
        next += coded.size();
      }
    }
  }
}
