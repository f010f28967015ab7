package sparsebench.reports.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of a result table, to filter and group. */
public record Table<T>(List<T> rows) {
  public static <T> Table<T> empty() {
    return new Table<>(List.of());
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  public int size() {
    return rows.size();
  }

  public T first() {
    return rows.get(0);
  }

  public Table<T> where(Predicate<T> test) {
    return new Table<>(rows.stream().filter(test).toList());
  }

  public Table<T> where(Function<T, String> column, String value) {
    return where(row -> column.apply(row).equals(value));
  }

  public Table<T> and(Table<T> more) {
    return new Table<>(Stream.concat(rows.stream(), more.rows.stream()).toList());
  }

  public double median(ToDoubleFunction<T> column) {
    return Spread.median(numbers(column));
  }

  /** For each row, its value over that of the row of {@code other} with the same key, or NaN. */
  public double[] ratiosTo(Table<T> other, Function<T, String> key, ToDoubleFunction<T> value) {
    Map<String, Table<T>> partners = other.groups(key);
    return numbers(
        row -> {
          Table<T> partner = partners.get(key.apply(row));
          return partner == null
              ? Double.NaN
              : value.applyAsDouble(row) / value.applyAsDouble(partner.first());
        });
  }

  /** The column's values in the order they first appear. */
  public <V> List<V> distinct(Function<T, V> column) {
    return rows.stream().map(column).distinct().toList();
  }

  public double[] numbers(ToDoubleFunction<T> column) {
    return rows.stream().mapToDouble(column).toArray();
  }

  /** The arrays of a column, end to end. */
  public double[] joined(Function<T, double[]> column) {
    return rows.stream().map(column).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Groups with equal cells in these columns, in the order they first appear. */
  @SafeVarargs
  @SuppressWarnings("varargs")
  public final List<Table<T>> split(Function<T, ? extends @Nullable Object>... columns) {
    return List.copyOf(groups(row -> Stream.of(columns).map(c -> c.apply(row)).toList()).values());
  }

  /** A table whose rows are the groups with equal keys. */
  public Table<Table<T>> grouped(Function<T, ?> key) {
    return new Table<>(split(key));
  }

  /** Groups by a key, in the order the keys first appear. */
  public <K> Map<K, Table<T>> groups(Function<T, K> key) {
    Map<K, Table<T>> groups = new LinkedHashMap<>();
    for (T row : rows) {
      groups.computeIfAbsent(key.apply(row), k -> new Table<>(new ArrayList<>())).rows().add(row);
    }
    return groups;
  }

  /** Groups by a number, ascending, with NaN last. */
  public SortedMap<Double, Table<T>> along(ToDoubleFunction<T> column) {
    return new TreeMap<>(groups(column::applyAsDouble));
  }
}
