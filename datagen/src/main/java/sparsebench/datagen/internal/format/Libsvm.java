package sparsebench.datagen.internal.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;

/** LIBSVM's format, "label index:value ...". Column xK has index K, counted from 0 or from 1. */
final class Libsvm {
  private static final Pattern LABEL = Pattern.compile("\\s*[-+.\\d][-+.\\deE]*(\\s|$)");
  private static final Pattern LABEL_AND_PAIR = Pattern.compile("\\s*[^\\s,;]+\\s+(qid|\\d+):");

  private interface Line {
    void accept(long number, StringTokenizer tokens);
  }

  private final InputFile source;
  private int firstIndex = 1;
  private int lastIndex;
  private long rows;

  private Libsvm(InputFile source) {
    this.source = source;
  }

  /** A table starts with a header; this format starts with a number, and soon has a pair. */
  static boolean matches(List<String> head) {
    List<String> lines = head.stream().filter(line -> !line.startsWith("#")).toList();
    return !lines.isEmpty()
        && LABEL.matcher(lines.get(0)).lookingAt()
        && lines.stream().anyMatch(line -> LABEL_AND_PAIR.matcher(line).lookingAt());
  }

  static RawTable read(InputFile source) throws IOException {
    Libsvm file = new Libsvm(source);
    file.forEachLine(file::measure);
    Memory.requireTable(source.name() + " as a dense table", file.rows, file.lastIndex + 1L);
    List<String> names = DataFiles.defaultNames(file.firstIndex, file.lastIndex);
    RawTable table = new RawTable(source, names, file.rows, "line");
    file.forEachLine((number, tokens) -> file.addRow(table, number, tokens));
    table.flush();
    return table;
  }

  private void forEachLine(Line action) throws IOException {
    try (BufferedReader reader = Text.open(source)) {
      String line;
      for (long number = 1; (line = reader.readLine()) != null; number++) {
        int comment = line.indexOf('#');
        var tokens = new StringTokenizer(comment < 0 ? line : line.substring(0, comment));
        if (tokens.hasMoreTokens()) {
          action.accept(number, tokens);
        }
      }
    }
  }

  private void measure(long line, StringTokenizer tokens) {
    rows++;
    if (tokens.nextToken().contains(":")) {
      throw source.refusal(line, "the row has no label");
    }
    while (tokens.hasMoreTokens()) {
      String pair = tokens.nextToken();
      if (!pair.startsWith("qid:")) {
        int index = index(pair, line);
        firstIndex = Math.min(firstIndex, index);
        lastIndex = Math.max(lastIndex, index);
      }
    }
  }

  private void addRow(RawTable table, long line, StringTokenizer tokens) {
    Arrays.fill(table.nextRow(), 0);
    set(table, 0, tokens.nextToken());
    BitSet seen = new BitSet();
    while (tokens.hasMoreTokens()) {
      String pair = tokens.nextToken();
      if (pair.startsWith("qid:")) {
        source.note("ignored the qid fields");
        continue;
      }
      int index = index(pair, line);
      if (seen.get(index)) {
        throw source.refusal(line, "index " + index + " occurs twice");
      }
      seen.set(index);
      set(table, index - firstIndex + 1, pair.substring(pair.indexOf(':') + 1));
    }
    table.add(line);
  }

  private static void set(RawTable table, int column, String cell) {
    double value = CellNumbers.plain(cell.toCharArray(), 0, cell.length(), DecimalMark.POINT);
    if (!Double.isFinite(value)) {
      value = CellNumbers.isMissing(cell) ? CellNumbers.MISSING : CellNumbers.TEXT;
    }
    if (value == CellNumbers.TEXT) {
      table.remark(column, cell);
    }
    table.nextRow()[column] = value;
  }

  private int index(String pair, long line) {
    int colon = pair.indexOf(':');
    double index = CellNumbers.plain(pair.toCharArray(), 0, Math.max(0, colon), null);
    if (!(index >= 0 && index == (int) index)) {
      throw source.refusal(line, Words.quote(pair) + " is not of the form index:value");
    }
    return (int) index;
  }
}
