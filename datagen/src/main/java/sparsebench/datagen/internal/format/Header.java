package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;

/**
 * The row that names the columns, which may lie below a title.
 *
 * @param names one for each field of a data row; "" where there is none
 * @param rowsAbove how many rows that are not blank come before it
 */
record Header(long line, List<String> names, int rowsAbove) {
  /** What pandas and readr call row names that they have read back as a column. */
  private static final Pattern ROW_NAMES = Pattern.compile("|Unnamed: 0(\\.\\d+)?|\\.\\.\\.1");

  /** The first wide row that has the {@code wanted} name; or else the best guess, for a message. */
  static Header find(InputFile source, List<Row> rows, @Nullable String wanted) {
    int widest = rows.stream().mapToInt(Row::filled).max().orElse(0);
    int best = 0;
    int bestRank = -1;
    for (int k = 0; k < rows.size() && bestRank < 3; k++) {
      Row row = rows.get(k);
      int rank = (has(names(row), wanted) ? 2 : 0) + (2 * row.filled() > widest ? 1 : 0);
      if (rank > bestRank) {
        best = k;
        bestRank = rank;
      }
    }
    Row row = rows.get(best);
    if (row.cells().stream().allMatch(cell -> cell.isEmpty() || CellNumbers.isNumber(cell))) {
      if (bestRank < 2) {
        throw source.refusal(
            row.line(), "there are numbers where a header should name the columns");
      }
      source.note("took line " + row.line() + " for the header, though it has only numbers");
    }
    if (best > 0) {
      source.note(
          "skipped " + Words.count(best, "line") + " above the header on line " + row.line());
    }
    List<String> names = names(row);
    List<Row> data = rows.subList(best + 1, rows.size());
    if (isCommentMark(names, data)) {
      names.remove(0);
    } else if (omitsRowNames(names.size(), data)) {
      names.add(0, "");
    }
    return new Header(row.line(), names, best);
  }

  /** Whether a row has this name among its cells. */
  static boolean isNamedIn(Row row, String name) {
    return has(names(row), name);
  }

  /** Without the "#" that NumPy puts before a header. */
  private static List<String> names(Row row) {
    List<String> names = new ArrayList<>(row.cells());
    if (names.get(0).startsWith("# ")) {
      names.set(0, names.get(0).substring(2).strip());
    }
    return names;
  }

  /** Between spaces, NumPy's "#" is a cell of its own, with no column below it. */
  private static boolean isCommentMark(List<String> names, List<Row> data) {
    return names.size() > 1
        && names.get(0).equals("#")
        && data.stream().allMatch(row -> row.cells().size() < names.size());
  }

  private static boolean has(List<String> names, @Nullable String wanted) {
    if (wanted == null) {
      return false;
    }
    String folded = Words.fold(wanted);
    return names.contains(wanted) || names.stream().anyMatch(n -> Words.fold(n).equals(folded));
  }

  /** R's write.table starts each row with a name of its own, and leaves the header one short. */
  private static boolean omitsRowNames(int width, List<Row> data) {
    List<String> firsts = data.stream().map(row -> row.cell(0)).toList();
    return data.stream().allMatch(row -> row.cells().size() == width + 1)
        && data.stream().anyMatch(row -> !row.cell(width).isEmpty())
        && firsts.stream().distinct().count() == firsts.size()
        && firsts.stream().allMatch(first -> first.matches("\\d+") || !CellNumbers.isNumber(first));
  }

  /** Whether the column holds the row names that R and pandas write. */
  boolean isRowNames(int column) {
    return (column == 0 || (column < 4 && isRowNames(column - 1)))
        && ROW_NAMES.matcher(names.get(column)).matches();
  }
}
