package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;

/** LIBSVM's format, "label index:value ...". Column xK has index K, counted from 0 or from 1. */
final class Libsvm {
  private static final Pattern LABEL = Pattern.compile("\\s*[-+.\\d][-+.\\deE]*(\\s|$)");
  private static final Pattern LABEL_AND_PAIR = Pattern.compile("\\s*[^\\s,;]+\\s+(qid|\\d+):");
  private static final Pattern SEVERAL_LABELS = Pattern.compile("\\s*\\d+,[\\d,]+\\s+\\d+:");

  /** Leaves room for the label and for index 0. */
  private static final int LARGEST_INDEX = Memory.LONGEST_ARRAY - 2;

  private static final int QUERY_ID = -1;

  private static final Pattern PAIRS_ALONE =
      Pattern.compile("\\s*(\\d+:[-+.\\w]+(\\s+|$))++(#.*)?");
  private static final Pattern LABEL_ALONE =
      Pattern.compile("\\s*([-+.\\d][-+.\\deE]*\\s*)?(#.*)?");

  private final InputFile source;
  private final @Nullable Integer base;

  /** Whether no row has a label, as new rows need not. */
  private boolean unlabelled;

  private int firstIndex;
  private int lastIndex;
  private long lineOfLastIndex;
  private long rows;
  private long pairs;

  private Libsvm(InputFile source, @Nullable Integer base) {
    this.source = source;
    this.base = base;
    firstIndex = base == null ? 1 : base;
  }

  /**
   * A table starts with a header; this format starts with a pair, or with a number and has a pair
   * in its first row that is not empty.
   */
  static boolean matches(InputFile source, List<String> head) throws IOException {
    List<String> lines = head.stream().filter(line -> !line.startsWith("#")).toList();
    if (lines.isEmpty()) {
      return false;
    } else if (SEVERAL_LABELS.matcher(lines.get(0)).lookingAt()
        || PAIRS_ALONE.matcher(lines.get(0)).matches()) {
      return true;
    } else if (lines.stream().allMatch(LABEL_ALONE.asMatchPredicate())) {
      try (BufferedReader text = Text.open(source)) {
        return text.lines()
            .dropWhile(LABEL_ALONE.asMatchPredicate())
            .limit(1)
            .anyMatch(line -> LABEL_AND_PAIR.matcher(line).lookingAt());
      }
    }
    return LABEL.matcher(lines.get(0)).lookingAt()
        && lines.stream().anyMatch(line -> LABEL_AND_PAIR.matcher(line).lookingAt());
  }

  /**
   * Measures the file first, to refuse it early and to choose how its cells are stored.
   *
   * @param base where the indices start, if the user says
   * @param shift what to add to an index for its column's name
   */
  static RawTable read(InputFile source, @Nullable Integer base, int shift, boolean needsLabels)
      throws IOException {
    Libsvm file = new Libsvm(source, base);
    try (Tokens tokens = new Tokens(source, '#')) {
      while (tokens.nextLine()) {
        file.unlabelled |= file.rows == 0 && !needsLabels && tokens.indexOf(':') >= 0;
        file.measure(tokens);
      }
    }
    RawTable table = file.emptyTable(shift);
    table.libsvm = true;
    long[] lastLineWith = new long[table.names.size()];
    try (Tokens tokens = new Tokens(source, '#')) {
      while (tokens.nextLine()) {
        file.addRow(table, tokens, lastLineWith);
      }
    }
    table.flush();
    return table;
  }

  private void measure(Tokens tokens) {
    rows++;
    if (unlabelled && tokens.followsBlankLine()) {
      throw tokens.refusal(
          "a blank line comes before this one; in rows without labels it could be a row of zeros, so write 1:0 for that, or else delete it");
    } else if (!unlabelled && tokens.indexOf(':') >= 0) {
      throw tokens.refusal("the row has no label");
    } else if (tokens.indexOf(',') >= 0 && tokens.word().matches("\\d+,[\\d,]+")) {
      throw tokens.refusal(
          Words.quote(tokens.word()) + " is several labels, but the response must be one number");
    }
    for (boolean more = unlabelled || tokens.next(); more; more = tokens.next()) {
      int index = index(tokens);
      if (index == 0 && base != null && base == 1) {
        throw tokens.refusal("there is an index 0, but --index-base is 1");
      } else if (index != QUERY_ID) {
        pairs++;
        firstIndex = Math.min(firstIndex, index);
      }
      if (index > lastIndex) {
        lastIndex = index;
        lineOfLastIndex = tokens.line();
      }
    }
  }

  private RawTable emptyTable(int shift) {
    long columns = lastIndex + 1L;
    Memory.require(
        "%s, line %s: the index %s is large, and a column for each index up to it"
            .formatted(source.name(), lineOfLastIndex, lastIndex),
        Memory.ofSparse(0, columns));
    // Collecting entries takes 3.5 times the room of as many dense cells.
    if (3.5 * pairs > (double) rows * lastIndex) {
      return DenseRawTable.empty(source, names(shift), rows, "line");
    }
    Entries.requireRoom(source, rows, columns, pairs);
    return new SparseRawTable(names(shift), (int) rows, "line");
  }

  private List<String> names(int shift) {
    return DataFiles.defaultNames(firstIndex + shift, lastIndex + shift);
  }

  private void addRow(RawTable table, Tokens tokens, long[] lastLineWith) {
    if (table.rowCount() == rows) {
      throw source.refusal("the file grew while it was read");
    }
    table.startRow();
    if (unlabelled) {
      table.set(0, CellNumbers.MISSING);
    } else {
      set(table, 0, tokens, 0);
    }
    for (boolean more = unlabelled || tokens.next(); more; more = tokens.next()) {
      int index = index(tokens);
      if (index == QUERY_ID) {
        source.note("ignored the qid fields");
        continue;
      }
      int column = index - firstIndex + 1;
      if (lastLineWith[column] == tokens.line()) {
        throw tokens.refusal("index " + index + " occurs twice");
      }
      lastLineWith[column] = tokens.line();
      set(table, column, tokens, tokens.indexOf(':') + 1);
    }
    table.add(tokens.line());
  }

  private static void set(RawTable table, int column, Tokens tokens, int offset) {
    double value = tokens.number(offset);
    if (value == CellNumbers.TEXT) {
      table.remark(column, tokens.word().substring(offset));
    }
    table.set(column, value);
  }

  private static int index(Tokens tokens) {
    int colon = tokens.indexOf(':');
    double index = tokens.whole(Math.max(0, colon));
    if (index > LARGEST_INDEX) {
      throw tokens.refusal(
          "the index %s is too large, as the most is %s; number the columns from 1 without gaps"
              .formatted(Words.quote(tokens.word().substring(0, colon)), LARGEST_INDEX));
    } else if (index >= 0) {
      return (int) index;
    } else if (tokens.word().startsWith("qid:")) {
      return QUERY_ID;
    }
    throw tokens.refusal(Words.quote(tokens.word()) + " is not of the form index:value");
  }

  /** The first line always has the last index, which tells a reader the number of columns. */
  static void write(DataSet data, Rows rows, OutputStream out) throws IOException {
    int last = data.columnCount();
    for (int i = 0; i < data.rowCount(); i++) {
      StringBuilder line = new StringBuilder(RawTable.spell(data.response()[i]));
      rows.forEachStored(
          i,
          (column, value) -> {
            if (value != 0) {
              line.append(' ').append(column + 1).append(':').append(RawTable.spell(value));
            }
          });
      if (i == 0 && rows.whole(0)[last] == 0) {
        line.append(' ').append(last).append(":0");
      }
      out.write(line.append('\n').toString().getBytes(US_ASCII));
    }
  }
}
