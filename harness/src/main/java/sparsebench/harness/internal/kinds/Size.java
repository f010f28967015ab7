package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.List;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.ProblemKeys;

/** The rows, columns and true non-zeros of a simulated problem. */
record Size(int n, int p, int s) {
  static final String P_OVER_N = "p_over_n";
  static final String S_OVER_P = "s_over_p";
  private static final int FEWEST_ROWS = 2;

  /** Every size that an entry of {@code sizes} stands for. Ratios round to the nearest count. */
  static List<Size> all(Keys entry) {
    if (!entry.has(P_OVER_N)) {
      return withSupports(entry, entry.integer("n", FEWEST_ROWS), entry.integer("p", 1));
    }
    boolean hasRows = entry.has("n");
    if (hasRows == entry.has("p")) {
      throw entry.mistake(P_OVER_N, "needs either 'n' or 'p', and gives the other");
    }
    List<Size> sizes = new ArrayList<>();
    for (double ratio : entry.numbers(P_OVER_N, Range.POSITIVE)) {
      if (hasRows) {
        int n = entry.integer("n", FEWEST_ROWS);
        sizes.addAll(withSupports(entry, n, count(entry, P_OVER_N, ratio, "p", n * ratio, 1)));
      } else {
        int p = entry.integer("p", 1);
        sizes.addAll(
            withSupports(entry, count(entry, P_OVER_N, ratio, "n", p / ratio, FEWEST_ROWS), p));
      }
    }
    return sizes;
  }

  /** For a kind that has one p and no {@code sizes}: its values of n. */
  static List<Integer> rowCounts(Keys keys) {
    if (!keys.has(P_OVER_N)) {
      return keys.integers("n", FEWEST_ROWS);
    } else if (keys.has("n")) {
      throw keys.mistake(P_OVER_N, "and 'n' say the same thing; give one of them");
    }
    int p = keys.integer("p", 1);
    return keys.numbers(P_OVER_N, Range.POSITIVE).stream()
        .map(ratio -> count(keys, P_OVER_N, ratio, "n", p / ratio, FEWEST_ROWS))
        .distinct()
        .toList();
  }

  /** The same where it takes only one. */
  static int rowCount(Keys keys) {
    return keys.has(P_OVER_N)
        ? only(keys, P_OVER_N, rowCounts(keys))
        : keys.integer("n", FEWEST_ROWS);
  }

  /** The one s of such a kind. */
  static int support(Keys keys, int n, int p) {
    return keys.has(S_OVER_P) ? only(keys, S_OVER_P, supports(keys, n, p)) : keys.integer("s", 1);
  }

  private static int only(Keys keys, String key, List<Integer> counts) {
    if (counts.size() > 1) {
      throw keys.mistake(key, "takes one value in this kind of experiment");
    }
    return counts.get(0);
  }

  private static int count(
      Keys entry, String key, double ratio, String name, double value, int least) {
    long count = Math.round(value);
    if (count < least || count > Integer.MAX_VALUE) {
      String fault = count < least ? "less than " + least : "more than " + Integer.MAX_VALUE;
      throw entry.mistake(key, "has " + ratio + ", which makes " + name + " " + fault);
    }
    return (int) count;
  }

  private static List<Size> withSupports(Keys entry, int n, int p) {
    return supports(entry, n, p).stream().map(s -> new Size(n, p, s)).toList();
  }

  private static List<Integer> supports(Keys entry, int n, int p) {
    boolean counted = entry.has("s");
    if (entry.has(S_OVER_P)) {
      if (counted) {
        throw entry.mistake(S_OVER_P, "and 's' say the same thing; give one of them");
      }
      return entry.numbers(S_OVER_P, Range.FRACTION).stream()
          .map(ratio -> count(entry, S_OVER_P, ratio, "s", p * ratio, 1))
          .toList();
    }
    List<Integer> supports =
        counted ? entry.integers("s", 0) : List.of((int) Math.ceil(Math.min(n, p) / 4.0));
    supports.forEach(s -> new ProblemKeys(entry).support(s, p));
    return supports;
  }
}
