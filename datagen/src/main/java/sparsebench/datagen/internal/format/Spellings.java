package sparsebench.datagen.internal.format;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads some columns of a table again, as words. Only the first reading can tell which columns have
 * text, and it makes no String of a number.
 */
final class Spellings extends AbstractBaseCsvCallbackHandler<Boolean> {
  /** The word for a missing value. */
  static final String MISSING = "";

  private final char separator;
  private final RawTable table;
  private final MissingCodes codes;
  private final BitSet literal;
  private final String[][] columns;
  private final Map<String, String> wordOfCell = new HashMap<>();
  private int row;
  private int field;
  private boolean inTable;

  private Spellings(char separator, RawTable table, BitSet literal, MissingCodes codes) {
    this.literal = literal;
    this.separator = separator;
    this.table = table;
    this.codes = codes;
    this.columns = new String[table.names.size()][0];
  }

  /**
   * Adds the {@code wanted} columns to the table's words. In the {@code literal} ones, NA and its
   * like are words too.
   */
  static void read(
      Delimited file, RawTable table, BitSet wanted, BitSet literal, MissingCodes codes)
      throws IOException {
    if (wanted.isEmpty() || table.rowCount() == 0) {
      return;
    }
    var spellings = new Spellings(file.separator(), table, literal, codes);
    for (int j : wanted.stream().toArray()) {
      spellings.columns[j] = new String[table.rowCount()];
      Arrays.fill(spellings.columns[j], MISSING);
      table.words.put(j, spellings.columns[j]);
    }
    file.scan(spellings, more -> more);
  }

  @Override
  protected void handleBegin(long line) {
    inTable = row < table.rowCount() && line == table.places[row];
    field = 0;
  }

  @Override
  protected void handleField(int index, char[] chars, int from, int length, boolean quoted) {
    if (inTable && !Delimited.isPadding(separator, length, quoted)) {
      if (field < columns.length && columns[field].length > 0) {
        String cell = Delimited.trim(chars, from, length, quoted);
        String word = wordOfCell.computeIfAbsent(cell, this::word);
        columns[field][row] =
            literal.get(field) && word.equals(MISSING) && !codes.hasCell(cell) ? cell : word;
      }
      field++;
    }
  }

  private String word(String cell) {
    return codes.hasCell(cell) || meansMissing(cell)
        ? MISSING
        : Normalizer.normalize(cell, Normalizer.Form.NFC);
  }

  /** Among words, "None" and "-" are answers like any other: to a dose, say, or a test. */
  static boolean meansMissing(String cell) {
    return CellNumbers.isMissing(cell) && !cell.equals("-") && !cell.equalsIgnoreCase("none");
  }

  @Override
  protected Boolean buildRecord() {
    row += inTable ? 1 : 0;
    return row < table.rowCount();
  }
}
