package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.Category;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;

/**
 * Reads tables that give each of the data's columns a group or a weight, by name, in any order. The
 * name of a category stands for all its indicators.
 */
public final class ColumnFiles {
  private record Entry(long line, String value) {}

  private ColumnFiles() {}

  /** Each column's group, numbered from 0, from a table "column,group" that has them all. */
  public static int[] groups(Path file, DataSet data, ReadOptions options, Consumer<String> notes) {
    return InputFile.read(file, options.encoding(), notes, source -> groups(source, data));
  }

  /** Each column's weight from a table "column,weight"; 1 for a column that it does not have. */
  public static double[] weights(
      Path file, DataSet data, ReadOptions options, Consumer<String> notes) {
    return InputFile.read(
        file, options.encoding(), notes, source -> weights(source, data, options));
  }

  /**
   * The columns that these names stand for, where a category's stands for all its indicators.
   * {@code flag} gave them.
   */
  public static int[] named(List<String> wanted, DataSet data, String flag) {
    List<String> names = new ArrayList<>(data.names());
    data.categories().forEach(category -> names.add(category.column()));
    var columns = new NameIndex(cause -> new DataException(flag + ": " + cause), names, Set.of());
    return wanted.stream()
        .flatMapToInt(
            name -> {
              if (columns.find(name) < 0
                  && data.allNames().stream().anyMatch(name::equalsIgnoreCase)) {
                throw new DataException(
                    flag + ": " + Words.quote(name) + " is the response, or was left out");
              }
              int column = columns.require(name);
              return column < data.columnCount()
                  ? IntStream.of(column)
                  : indicators(data.categories().get(column - data.columnCount()), columns);
            })
        .toArray();
  }

  private static int[] groups(InputFile source, DataSet data) throws IOException {
    Map<Integer, Entry> entries = entries(new Delimited(source, Text.head(source)), "group", data);
    List<String> absent = absent(entries, data);
    if (!absent.isEmpty()) {
      throw source.refusal(
          "every column needs a group, but there is none for " + Words.some(absent));
    }
    Map<String, Integer> numbers = new HashMap<>();
    int[] groups = new int[data.columnCount()];
    entries.forEach(
        (column, entry) ->
            groups[column] = numbers.computeIfAbsent(label(entry), k -> numbers.size()));
    return groups;
  }

  /** The label 1 is also 1.0, as pandas writes it, and a full-width 1. */
  private static String label(Entry entry) {
    return Normalizer.normalize(entry.value(), Normalizer.Form.NFKC)
        .replaceFirst("^(\\d+)\\.0$", "$1");
  }

  private static double[] weights(InputFile source, DataSet data, ReadOptions options)
      throws IOException {
    Delimited file = new Delimited(source, Text.head(source));
    Map<Integer, Entry> entries = entries(file, "weight", data);
    var style = new NumberStyle(source, file.separator(), options.decimalMark());
    double[] weights = new double[data.columnCount()];
    do {
      for (int j = 0; j < weights.length; j++) {
        Entry entry = entries.get(j);
        weights[j] = entry == null ? 1 : weight(source, style, entry);
      }
    } while (style.needsSecondReading());
    List<String> absent = absent(entries, data);
    if (!absent.isEmpty()) {
      source.note("gave the weight 1 to the columns that it does not list: " + Words.some(absent));
    }
    return weights;
  }

  private static double weight(InputFile source, NumberStyle style, Entry entry) {
    double weight = style.read(entry.value(), entry.line());
    if (!(Double.isFinite(weight) && weight >= 0)) {
      throw source.refusal(
          entry.line(), "a weight must be a number, 0 or more, not " + Words.quote(entry.value()));
    }
    return weight;
  }

  private static List<String> absent(Map<Integer, Entry> entries, DataSet data) {
    return IntStream.range(0, data.columnCount())
        .filter(j -> !entries.containsKey(j))
        .mapToObj(data.names()::get)
        .toList();
  }

  /** By column, ascending. It skips rows about the response or a column that was left out. */
  private static Map<Integer, Entry> entries(Delimited file, String field, DataSet data)
      throws IOException {
    InputFile source = file.source();
    List<Row> rows = file.rows(Integer.MAX_VALUE);
    Header header = Header.find(source, rows, "column");
    NameIndex fields = new NameIndex(source, header.names());
    int nameAt = fields.find("column");
    int valueAt = fields.find(field);
    if (nameAt < 0 || valueAt < 0) {
      throw source.refusal(
          header.line(),
          "the header must be 'column," + field + "', not " + Words.some(header.names()));
    }
    List<String> names = new ArrayList<>(data.allNames());
    int firstCategory = names.size();
    data.categories().forEach(category -> names.add(category.column()));
    NameIndex columns = new NameIndex(source, names);
    Map<Integer, Entry> entries = new TreeMap<>();
    for (Row row : rows.subList(header.rowsAbove() + 1, rows.size())) {
      String name = row.cell(nameAt);
      int column = name.isEmpty() ? -1 : columns.find(name);
      // A decimal comma in every row looks like R's row names, until the names turn out wrong.
      boolean splitValue = column < 0 && nameAt == 1 && columns.find(row.cell(0)) >= 0;
      if (splitValue
          || row.cells().stream().skip(header.names().size()).anyMatch(c -> !c.isEmpty())) {
        throw source.refusal(row.line(), "this row has more cells than the header");
      } else if (name.isEmpty()) {
        throw source.refusal(row.line(), "this row names no column");
      } else if (column < 0) {
        throw source.refusal(row.line(), "in the data " + Words.unknownColumn(name, data.names()));
      } else if (CellNumbers.isMissing(row.cell(valueAt))) {
        throw source.refusal(
            row.line(), "the " + field + " of " + Words.quote(name) + " is missing");
      }
      IntStream meant =
          column < firstCategory
              ? IntStream.of(column)
              : indicators(data.categories().get(column - firstCategory), columns);
      for (int j : meant.filter(k -> k < data.columnCount()).toArray()) {
        if (entries.put(j, new Entry(row.line(), row.cell(valueAt))) != null) {
          throw source.refusal(
              row.line(), Words.quote(names.get(j)) + " is listed for the second time");
        }
      }
    }
    if (entries.isEmpty()) {
      throw source.refusal("the file gives no column a " + field);
    }
    return entries;
  }

  private static IntStream indicators(Category category, NameIndex columns) {
    return category.coded().stream().map(category::indicator).mapToInt(columns::require);
  }
}
