package sparsebench.datagen.internal.format;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import sparsebench.datagen.internal.DataException;

/** Text whose cells are separated by commas, semicolons, tabs, bars or spaces. */
final class Delimited {
  /** Commas come last, since they also occur inside numbers. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

  private static final int SAMPLE_LINES = 10;
  private static final int SAMPLE_CHARACTERS = 300;

  /** A row that is not blank, with trimmed cells. */
  record Row(long line, List<String> cells) {
    int filled() {
      return cells.size() - Collections.frequency(cells, "");
    }

    /** The cell, or "" beyond the row's end. */
    String cell(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }
  }

  private final InputFile source;
  private final char separator;

  Delimited(InputFile source, List<String> head) {
    this(source, separator(head.subList(Math.max(0, head.size() - SAMPLE_LINES), head.size())));
  }

  Delimited(InputFile source, char separator) {
    this.source = source;
    this.separator = separator;
  }

  /** Of the separators that most lines have, the one that leaves the most numbers whole. */
  private static char separator(List<String> lines) {
    char best = ',';
    long bestScore = -1;
    for (char candidate : SEPARATORS) {
      int split = 0;
      long numbers = 0;
      for (String line : lines) {
        List<String> cells = firstCells(line, candidate);
        if (cells.size() > 1) {
          split++;
          numbers += cells.stream().filter(CellNumbers::isNumber).count();
        }
      }
      long score = 2 * split >= lines.size() ? 1 + numbers : 0;
      if (split > 0 && score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    // Spaces also occur in names and after other separators, so they are the last resort.
    return bestScore < 1 && firstCells(lines.get(lines.size() - 1), ' ').size() > 1 ? ' ' : best;
  }

  private static List<String> firstCells(String line, char separator) {
    String start = line.substring(0, Math.min(line.length(), SAMPLE_CHARACTERS));
    if (start.indexOf(separator) < 0) {
      return List.of(start);
    }
    return reader(separator, new RowHandler(separator), new StringReader(start))
        .iterator()
        .next()
        .cells();
  }

  private static <T> CsvReader<T> reader(char separator, CsvCallbackHandler<T> handler, Reader in) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .build(handler, in);
  }

  InputFile source() {
    return source;
  }

  char separator() {
    return separator;
  }

  /** Gives each record to {@code more} until it returns false. */
  <T> void scan(CsvCallbackHandler<T> handler, Predicate<T> more) throws IOException {
    try (CsvReader<T> records = reader(separator, handler, Text.open(source))) {
      for (T record : records) {
        if (!more.test(record)) {
          return;
        }
      }
    } catch (CsvParseException e) {
      // FastCSV wraps whatever a handler throws, even a lack of memory.
      if (e.getCause() instanceof DataException refusal) {
        throw refusal;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw source.refusal(e.getMessage() + "; is a quote left open?");
    }
  }

  /** The first rows that are not blank. */
  List<Row> rows(int limit) throws IOException {
    List<Row> rows = new ArrayList<>();
    scanRows(row -> rows.add(row) && rows.size() < limit);
    if (rows.isEmpty()) {
      throw source.refusal("the file has only empty cells");
    }
    return rows;
  }

  /** Gives each row that is not blank to {@code more} until it returns false. */
  void scanRows(Predicate<Row> more) throws IOException {
    scan(new RowHandler(separator), row -> row.filled() == 0 || more.test(row));
  }

  /** Without the spaces around it, or the quotes that a space hid from the parser. */
  static String trim(char[] chars, int from, int length, boolean quoted) {
    String cell = new String(chars, from, length).replace('\u00A0', ' ').strip();
    boolean wrapped = !quoted && cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return wrapped ? cell.substring(1, cell.length() - 1).strip() : cell;
  }

  /** Whether a field is only the gap between two of the spaces that align a table. */
  static boolean isPadding(char separator, int length, boolean quoted) {
    return length == 0 && separator == ' ' && !quoted;
  }

  private static final class RowHandler extends AbstractBaseCsvCallbackHandler<Row> {
    private final char separator;
    private List<String> cells = new ArrayList<>();

    RowHandler(char separator) {
      this.separator = separator;
    }

    @Override
    protected void handleBegin(long line) {
      cells = new ArrayList<>();
    }

    @Override
    protected void handleField(int index, char[] chars, int from, int length, boolean quoted) {
      if (!isPadding(separator, length, quoted)) {
        cells.add(trim(chars, from, length, quoted));
      }
    }

    @Override
    protected Row buildRecord() {
      return new Row(getStartingLineNumber(), cells);
    }
  }
}
