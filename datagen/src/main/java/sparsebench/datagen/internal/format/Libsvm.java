package sparsebench.datagen.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Pattern;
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

  private final InputFile source;
  private int firstIndex = 1;
  private int lastIndex;
  private long lineOfLastIndex;
  private long rows;
  private long pairs;

  private Libsvm(InputFile source) {
    this.source = source;
  }

  /** A table starts with a header; this format starts with a number, and soon has a pair. */
  static boolean matches(List<String> head) {
    List<String> lines = head.stream().filter(line -> !line.startsWith("#")).toList();
    return !lines.isEmpty()
        && (SEVERAL_LABELS.matcher(lines.get(0)).lookingAt()
            || (LABEL.matcher(lines.get(0)).lookingAt()
                && lines.stream().anyMatch(line -> LABEL_AND_PAIR.matcher(line).lookingAt())));
  }

  /** Measures the file first, to refuse it early and to choose how its cells are stored. */
  static RawTable read(InputFile source) throws IOException {
    Libsvm file = new Libsvm(source);
    try (Tokens tokens = new Tokens(source, '#')) {
      while (tokens.nextLine()) {
        file.measure(tokens);
      }
    }
    RawTable table = file.emptyTable();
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
    if (tokens.indexOf(':') >= 0) {
      throw tokens.refusal("the row has no label");
    } else if (tokens.indexOf(',') >= 0 && tokens.word().matches("\\d+,[\\d,]+")) {
      throw tokens.refusal(
          Words.quote(tokens.word()) + " is several labels, but the response must be one number");
    }
    while (tokens.next()) {
      int index = index(tokens);
      if (index != QUERY_ID) {
        pairs++;
        firstIndex = Math.min(firstIndex, index);
      }
      if (index > lastIndex) {
        lastIndex = index;
        lineOfLastIndex = tokens.line();
      }
    }
  }

  private RawTable emptyTable() {
    long columns = lastIndex + 1L;
    Memory.require(
        "%s, line %s: the index %s is large, and a column for each index up to it"
            .formatted(source.name(), lineOfLastIndex, lastIndex),
        Memory.ofSparse(0, columns));
    // Collecting entries takes 3.5 times the room of as many dense cells.
    if (3.5 * pairs > (double) rows * lastIndex) {
      return DenseRawTable.empty(source, names(), rows, "line");
    }
    Entries.requireRoom(source, rows, columns, pairs);
    return new SparseRawTable(names(), (int) rows, "line");
  }

  private List<String> names() {
    return DataFiles.defaultNames(firstIndex, lastIndex);
  }

  private void addRow(RawTable table, Tokens tokens, long[] lastLineWith) {
    if (table.rowCount() == rows) {
      throw source.refusal("the file grew while it was read");
    }
    table.startRow();
    set(table, 0, tokens, 0);
    while (tokens.next()) {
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
