package sparsebench.datagen.internal.format;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparsebench.datagen.internal.Words;

/**
 * Finds a row of totals, as spreadsheets have below their data or above it, by its sums and not by
 * its label.
 */
final class Totals {
  /** A sum of fewer values is too often met by chance. */
  private static final int FEWEST_TERMS = 4;

  /** Totals may be those of values that were rounded afterwards. */
  private static final double ROUNDING = 1e-3;

  /** So many predictors show it as well as all of them would. */
  private static final int MOST_COLUMNS = 32;

  /** Totals may have a few rows, such as means, below them. */
  private static final int EDGE = 3;

  /** More different values than a rating scale has. */
  private static final int MANY_VALUES = 12;

  /**
   * The rows of a column whose value is such a sum.
   *
   * @param large those in which it is also over twice every term
   * @param telling those that chance does not explain. A few small values of both signs often meet
   *     their running sum, and a series that doubles always does.
   */
  private record Sums(int column, BitSet rows, BitSet large, BitSet telling) {
    void add(int row, double sum, double largestTerm, boolean varied) {
      rows.set(row);
      large.set(row, Math.abs(sum) > 2 * largestTerm);
      telling.set(row, varied && !isClose(Math.abs(sum), 2 * largestTerm));
    }
  }

  private final RawTable table;
  private final Sums response;
  private final List<Sums> others;

  Totals(RawTable table, int response, IntStream others) {
    this.table = table;
    this.response = sums(response);
    this.others =
        others
            .filter(
                j ->
                    table.rowsWhere(j, Totals::isTerm).count() > FEWEST_TERMS
                        && !table.words.containsKey(j))
            .limit(MOST_COLUMNS)
            .mapToObj(this::sums)
            .toList();
  }

  /**
   * The first of these rows in which the response, and at least half of the other columns that can
   * tell, are sums: of the rows above it, or for the top row of those below. Away from the edges
   * all must be.
   */
  OptionalInt find(IntPredicate rows) {
    return response.rows.stream()
        .filter(rows)
        .filter(i -> all().anyMatch(sums -> sums.large.get(i) || sums.telling.get(i)))
        .filter(
            i -> {
              long agreeing = others.stream().filter(sums -> sums.rows.get(i)).count();
              return isAtEdge(i)
                  ? agreeing > 0 && 2 * agreeing >= others.size()
                  : agreeing >= 2 && agreeing == others.size();
            })
        .findFirst();
  }

  /**
   * A note on a row at the edge with a sum in only some columns, as when the rest are means or
   * empty.
   */
  Optional<String> suspect(IntPredicate rows) {
    return all()
        .flatMap(
            sums ->
                sums.large.stream()
                    .filter(rows)
                    .filter(this::isAtEdge)
                    .mapToObj(
                        i ->
                            "%s %s has the sum of the other rows in %s, and is used; delete it if it is a row of totals"
                                .formatted(
                                    table.unit,
                                    table.places[i],
                                    Words.quote(table.names.get(sums.column)))))
        .findFirst();
  }

  private Stream<Sums> all() {
    return Stream.concat(Stream.of(response), others.stream());
  }

  private boolean isAtEdge(int row) {
    return row == 0 || row >= table.rowCount() - EDGE;
  }

  static String describe(RawTable table, int row) {
    return "%s %s has the sums of other rows, and so is a row of totals"
        .formatted(table.unit, table.places[row]);
  }

  private Sums sums(int column) {
    double[] values = table.withMissing(column);
    var found = new Sums(column, new BitSet(), new BitSet(), new BitSet());
    boolean varied =
        Arrays.stream(values, 0, table.rowCount()).distinct().limit(MANY_VALUES).count()
            == MANY_VALUES;
    double sum = 0;
    double largest = 0;
    double largestBelowTop = 0;
    int terms = 0;
    for (int i = 0; i < table.rowCount(); i++) {
      if (isTerm(values[i])) {
        if (terms >= FEWEST_TERMS && isClose(values[i], sum)) {
          found.add(i, values[i], largest, varied);
        }
        sum += values[i];
        largest = Math.max(largest, Math.abs(values[i]));
        largestBelowTop = i == 0 ? 0 : Math.max(largestBelowTop, Math.abs(values[i]));
        terms++;
      }
    }
    if (terms > FEWEST_TERMS && isTerm(values[0]) && isClose(values[0], sum - values[0])) {
      found.add(0, values[0], largestBelowTop, varied);
    }
    return found;
  }

  private static boolean isTerm(double value) {
    return value != 0 && Double.isFinite(value);
  }

  private static boolean isClose(double value, double sum) {
    return Math.abs(value - sum) <= ROUNDING * Math.abs(value);
  }
}
