package sparsebench.datagen.internal.format;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

  private Totals() {}

  /**
   * The first of these rows in which the response, and at least half of the other columns that can
   * tell, are sums: of the rows above it, or for the top row of those below.
   */
  static OptionalInt find(RawTable table, int response, IntStream others, IntPredicate rows) {
    BitSet suspects = sums(table, response);
    if (suspects.isEmpty()) {
      return OptionalInt.empty();
    }
    List<BitSet> columns =
        others
            .filter(
                j ->
                    table.rowsWhere(j, Totals::isTerm).count() > FEWEST_TERMS
                        && !table.words.containsKey(j))
            .limit(MOST_COLUMNS)
            .mapToObj(j -> sums(table, j))
            .toList();
    return suspects.stream()
        .filter(rows)
        .filter(
            i -> {
              long agreeing = columns.stream().filter(sums -> sums.get(i)).count();
              // Small whole numbers of both signs meet their running sum by chance, so within the
              // table every column must agree.
              boolean atEdge = i == 0 || i >= table.rowCount() - EDGE;
              return atEdge
                  ? agreeing > 0 && 2 * agreeing >= columns.size()
                  : agreeing >= 2 && agreeing == columns.size();
            })
        .findFirst();
  }

  static String describe(RawTable table, int row) {
    return "%s %s has the sums of other rows, and so is a row of totals"
        .formatted(table.unit, table.places[row]);
  }

  /** The rows whose value is such a sum. */
  private static BitSet sums(RawTable table, int column) {
    double[] values = table.withMissing(column);
    BitSet found = new BitSet();
    double sum = 0;
    int terms = 0;
    for (int i = 0; i < table.rowCount(); i++) {
      if (isTerm(values[i])) {
        found.set(i, terms >= FEWEST_TERMS && isClose(values[i], sum));
        sum += values[i];
        terms++;
      }
    }
    found.set(0, terms > FEWEST_TERMS && isTerm(values[0]) && isClose(values[0], sum - values[0]));
    return found;
  }

  private static boolean isTerm(double value) {
    return value != 0 && Double.isFinite(value);
  }

  private static boolean isClose(double value, double sum) {
    return Math.abs(value - sum) <= ROUNDING * Math.abs(value);
  }
}
