package sparsebench.solvers.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.solvers.Problem;
import sparsebench.solvers.SparseColumns;

/**
 * Finds the columns that are copies but for their missing values: wherever both are known they are
 * equal, or add up to a constant, as the two alleles of a marker do. Means in the gaps would make
 * them differ by chance.
 *
 * <p>Such columns cannot be sorted together, so each is compared with those just before it, where a
 * marker's copies are.
 */
public final class AgreeingColumns {
  private static final int MOST_NEIGHBOURS = 100;

  /** Sparse columns are compared as dense ones, of which no more than this is kept. */
  private static final int MOST_CELLS = 4_000_000;

  /** A column, with two rows in which it differs, and the set that it has joined. */
  private static final class Column {
    double[] values = new double[0];
    int index;
    int oneRow;
    int otherRow;
    List<Integer> set = List.of();
  }

  private final Problem data;
  private final @Nullable SparseColumns sparse;
  private final int rows;
  private final boolean mayFlip;

  /** The last columns, each at its index modulo the length. */
  private final Column[] recent;

  private final int neighbours;

  private AgreeingColumns(Problem data, boolean mayFlip) {
    this.data = data;
    this.mayFlip = mayFlip;
    sparse = data.sparseColumns().orElse(null);
    rows = data.response().length;
    neighbours =
        sparse == null
            ? MOST_NEIGHBOURS
            : Math.max(1, Math.min(MOST_NEIGHBOURS, MOST_CELLS / rows));
    recent = new Column[neighbours + 1];
    Arrays.setAll(recent, k -> new Column());
  }

  /** The sets of two or more, each ascending. Call it while the missing values are still NaN. */
  public static List<List<Integer>> of(Problem data, boolean centred) {
    boolean complete =
        data.sparseColumns()
            .map(x -> Stream.<double[]>of(x.values()))
            .orElseGet(() -> Stream.of(data.columns()))
            .flatMapToDouble(Arrays::stream)
            .noneMatch(Double::isNaN);
    return complete
        ? List.of()
        : new AgreeingColumns(data, centred && !data.isNonNegative()).sets();
  }

  private List<List<Integer>> sets() {
    List<List<Integer>> sets = new ArrayList<>();
    for (int j = 0; j < data.columnCount(); j++) {
      Column column = load(j);
      for (int k = j - 1; k >= Math.max(0, j - neighbours) && column.otherRow >= 0; k--) {
        Column earlier = recent[k % recent.length];
        if (agree(column, earlier) && agreesWithRest(column, earlier.set)) {
          if (earlier.set.isEmpty()) {
            earlier.set = new ArrayList<>(List.of(k));
            sets.add(earlier.set);
          }
          column.set = earlier.set;
          column.set.add(j);
          break;
        }
      }
    }
    return sets;
  }

  /** A column with a gap may agree with two that differ there, and must not join them. */
  private boolean agreesWithRest(Column column, List<Integer> set) {
    return set.stream()
        .filter(k -> k >= column.index - neighbours)
        .allMatch(k -> agree(column, recent[k % recent.length]));
  }

  private Column load(int j) {
    Column column = recent[j % recent.length];
    if (sparse == null) {
      column.values = data.columns()[j];
    } else {
      if (j < recent.length) {
        column.values = new double[rows];
      } else {
        for (int k = sparse.starts()[column.index]; k < sparse.starts()[column.index + 1]; k++) {
          column.values[sparse.rowIndices()[k]] = 0;
        }
      }
      for (int k = sparse.starts()[j]; k < sparse.starts()[j + 1]; k++) {
        column.values[sparse.rowIndices()[k]] = sparse.values()[k];
      }
    }
    column.index = j;
    column.set = List.of();
    findContrast(column);
    return column;
  }

  /** {@code otherRow} is −1 in a constant column. */
  private void findContrast(Column column) {
    double[] values = column.values;
    int one = 0;
    while (one < rows && Double.isNaN(values[one])) {
      one++;
    }
    int other = one + 1;
    while (other < rows && (values[other] == values[one] || Double.isNaN(values[other]))) {
      other++;
    }
    column.oneRow = one;
    column.otherRow = other < rows ? other : -1;
  }

  private boolean agree(Column column, Column earlier) {
    double[] a = column.values;
    double[] b = earlier.values;
    // Most pairs fail on these two rows. A missing value makes the contrast NaN, which passes.
    double own = a[column.otherRow] - a[column.oneRow];
    double theirs = b[column.otherRow] - b[column.oneRow];
    return !(Math.abs(Math.abs(own) - Math.abs(theirs)) > 0)
        && (isConstant(a, -1, b) || (mayFlip && isConstant(a, 1, b)));
  }

  /**
   * Whether a + sign·b is one value where both are known, and for a difference 0. Those rows must
   * be most of all rows, and a must vary on them, or the agreement says nothing.
   */
  private boolean isConstant(double[] a, int sign, double[] b) {
    double first = Double.NaN;
    double expected = 0;
    int known = 0;
    boolean varies = false;
    for (int i = 0; i < rows; i++) {
      double sum = a[i] + sign * b[i];
      if (Double.isNaN(sum)) {
        continue;
      } else if (known++ == 0) {
        first = a[i];
        expected = sign < 0 ? 0 : sum;
      }
      if (sum != expected) {
        return false;
      }
      varies |= a[i] != first;
    }
    return varies && 2 * known > rows;
  }
}
