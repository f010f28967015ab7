package sparsebench.reports.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import sparsebench.reports.internal.Cells;

/** Rows of a result table, to filter and group. */
public record Table(List<Row> rows) {
  public static final Table EMPTY = new Table(List.of());

  /** Reads a CSV file. A missing one is an empty table, as a partial run may lack any. */
  public static Table read(Path file) throws IOException {
    List<Row> rows = new ArrayList<>();
    // Most cells repeat, and a full run has hundreds of thousands of rows.
    Map<String, String> seen = new HashMap<>();
    scan(file, cell -> seen.computeIfAbsent(cell, Cells::restore), rows::add);
    return new Table(rows);
  }

  /** Visits the rows of a file that may be too large to hold. */
  public static void scan(Path file, Consumer<Row> visitor) throws IOException {
    scan(file, Cells::restore, visitor);
  }

  private static void scan(Path file, Function<String, String> decode, Consumer<Row> visitor)
      throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    Map<String, Integer> columns = new HashMap<>();
    try (CsvReader<CsvRecord> csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      for (CsvRecord record : csv) {
        String[] cells = new String[record.getFieldCount()];
        Arrays.setAll(cells, i -> decode.apply(record.getField(i)));
        if (columns.isEmpty()) {
          for (int i = 0; i < cells.length; i++) {
            columns.put(cells[i], i);
          }
        } else {
          visitor.accept(new Row(columns, cells));
        }
      }
    } catch (CsvParseException | UncheckedIOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new IOException(file + " is damaged: " + cause.getMessage(), e);
    }
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public int size() {
    return rows.size();
  }

  public Row first() {
    return rows.get(0);
  }

  public Table where(Predicate<Row> test) {
    return new Table(rows.stream().filter(test).toList());
  }

  public Table where(String column, String value) {
    return where(row -> row.is(column, value));
  }

  /** The trials that succeeded. */
  public Table ok() {
    return where(Row::ok);
  }

  public Table and(Table more) {
    return new Table(Stream.concat(rows.stream(), more.rows.stream()).toList());
  }

  public Table failed() {
    return where(row -> !row.ok());
  }

  public double median(String column) {
    return Spread.median(numbers(column));
  }

  /**
   * For each row, its value over that of the row of {@code other} with the same problem, or NaN.
   */
  public double[] ratiosTo(Table other, ToDoubleFunction<Row> value) {
    Map<String, Table> partners = other.groups(row -> row.text("problem"));
    return numbers(
        row -> {
          Table partner = partners.get(row.text("problem"));
          return partner == null
              ? Double.NaN
              : value.applyAsDouble(row) / value.applyAsDouble(partner.first());
        });
  }

  /** The column's values in the order they first appear. */
  public List<String> distinct(String column) {
    return rows.stream().map(row -> row.text(column)).distinct().toList();
  }

  /** The column's numbers, with NaN where there is none. */
  public double[] numbers(String column) {
    return numbers(row -> row.number(column));
  }

  public double[] numbers(ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  /** Groups with equal cells in these columns, in the order they first appear. */
  public List<Table> split(String... columns) {
    return List.copyOf(groups(row -> Arrays.stream(columns).map(row::text).toList()).values());
  }

  /** Groups by a key, in the order the keys first appear. */
  public <K> Map<K, Table> groups(Function<Row, K> key) {
    Map<K, Table> groups = new LinkedHashMap<>();
    for (Row row : rows) {
      groups.computeIfAbsent(key.apply(row), k -> new Table(new ArrayList<>())).rows().add(row);
    }
    return groups;
  }

  /** Groups by a numeric column, ascending, with NaN last. */
  public SortedMap<Double, Table> along(String column) {
    return new TreeMap<>(groups(row -> row.number(column)));
  }
}
