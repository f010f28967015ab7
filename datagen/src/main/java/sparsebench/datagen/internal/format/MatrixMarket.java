package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;

/** The Matrix Market format: a banner, a line of sizes, and then a line for each entry. */
final class MatrixMarket {
  private static final Pattern BANNER =
      Pattern.compile(
          "%+matrixmarket matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern)"
              + " (general|symmetric|hermitian|skew-symmetric)");

  /** What R's writeMM makes of NA, NaN and Inf. */
  private static final double R_MISSING = 1e308;

  private final InputFile source;
  private final Tokens tokens;
  private final boolean pattern;

  /** What an entry is multiplied by across the diagonal; 0 if the file has both halves. */
  private final int mirror;

  private final Entries entries = new Entries();
  private long rows;
  private long columns;

  private MatrixMarket(InputFile source, Tokens tokens, String field, String symmetry) {
    this.source = source;
    this.tokens = tokens;
    this.pattern = field.equals("pattern");
    this.mirror = symmetry.equals("general") ? 0 : symmetry.startsWith("skew") ? -1 : 1;
  }

  static boolean matches(List<String> head) {
    return head.get(0).strip().matches("(?is)%+MatrixMarket.*");
  }

  static SparseTable read(InputFile source) throws IOException {
    String first = Text.head(source).get(0).strip().replaceAll("\\h+", " ");
    Matcher banner = BANNER.matcher(first.toLowerCase(Locale.ROOT));
    if (!banner.matches()) {
      throw source.refusal(
          "the first line must name a matrix of real, integer or pattern entries, as in"
              + " '%%MatrixMarket matrix coordinate real general', but is "
              + Words.quote(first));
    }
    try (Tokens tokens = new Tokens(source, '%')) {
      var file = new MatrixMarket(source, tokens, banner.group(2), banner.group(3));
      return file.readBody(banner.group(1).equals("array"));
    }
  }

  private SparseTable readBody(boolean array) throws IOException {
    if (!tokens.nextLine()) {
      throw source.refusal("the file is cut short: it has no line of sizes");
    }
    rows = size();
    tokens.next();
    columns = size();
    if (mirror != 0 && rows != columns) {
      throw tokens.refusal("a symmetric matrix must be square, not " + rows + " by " + columns);
    }
    if (array) {
      readArray();
    } else {
      tokens.next();
      readCoordinates(size());
    }
    if (tokens.nextLine()) {
      throw tokens.refusal("there are more entries than the line of sizes says");
    }
    return entries.toColumns(source, (int) rows, (int) columns);
  }

  private long size() {
    double size = tokens.whole(tokens.length());
    if (size < 0) {
      throw tokens.refusal(
          "this line must give the numbers of rows, of columns and, for coordinates, of entries");
    }
    return (long) Math.min(size, 1e18);
  }

  /** Column by column; of a symmetric matrix, only the lower triangle. */
  private void readArray() throws IOException {
    requireLineEnd();
    Entries.requireRoom(source, rows, columns, 0);
    for (int j = 0; j < columns; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
        nextEntry();
        add(i, j, value());
      }
    }
  }

  private void readCoordinates(long count) throws IOException {
    requireLineEnd();
    Entries.requireRoom(source, rows, columns, mirror == 0 ? count : 2 * count);
    for (long k = 0; k < count; k++) {
      nextEntry();
      int row = index("row", rows);
      tokens.next();
      int column = index("column", columns);
      if (!pattern && !tokens.next()) {
        throw tokens.refusal("the entry has no value");
      }
      add(row, column, pattern ? 1 : value());
    }
  }

  private void nextEntry() throws IOException {
    if (!tokens.nextLine()) {
      throw source.refusal("the file is cut short: it has fewer entries than its sizes say");
    }
  }

  private int index(String kind, long most) {
    double index = tokens.whole(tokens.length());
    if (index < 1 || index > most) {
      throw tokens.refusal(
          "the %s index %s is %s: the %ss count from 1 to %s"
              .formatted(
                  kind, Words.quote(tokens.word()), index < 1 ? "wrong" : "too large", kind, most));
    }
    return (int) index - 1;
  }

  /** An infinity or a missing value is left to {@link Cleaning}. */
  private double value() {
    double value = tokens.number(0);
    if (value == CellNumbers.TEXT && !tokens.word().matches("(?i)[-+]?inf(inity)?")) {
      throw tokens.refusal(Words.quote(tokens.word()) + " is not a number");
    }
    return value == R_MISSING ? CellNumbers.MISSING : value;
  }

  private void add(int row, int column, double value) {
    requireLineEnd();
    entries.add(row, column, value);
    if (mirror != 0 && row != column) {
      entries.add(/* row= */ column, /* column= */ row, mirror * value);
    }
  }

  private void requireLineEnd() {
    if (tokens.next()) {
      throw tokens.refusal(Words.quote(tokens.word()) + " is more than this line should have");
    }
  }
}
