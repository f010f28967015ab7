package sparsebench.datagen.internal.format;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.Words;

/** Steps through the words of a text's lines, past comments, with no String made for each. */
final class Tokens implements Closeable {
  private final InputFile source;
  private final BufferedReader reader;
  private final char comment;
  private char[] chars = {};
  private int lineLength;
  private long line;
  private boolean afterBlank;
  private int start;
  private int end;

  Tokens(InputFile source, char comment) throws IOException {
    this.source = source;
    this.reader = Text.open(source);
    this.comment = comment;
  }

  /** For a text that has no comments. */
  Tokens(InputFile source) throws IOException {
    this(source, '\n');
  }

  /**
   * So many words, from the present one on, without the quotes that R adds. {@code wanted} names
   * them if the line has fewer.
   */
  String[] words(int count, String wanted) {
    String[] words = new String[count];
    for (int k = 0; k < count; k++) {
      if (k > 0 && !next()) {
        throw refusal(
            "this line has " + Words.count(k, "field") + ", but needs " + count + ": " + wanted);
      }
      boolean quoted = length() > 1 && chars[start] == '"' && chars[end - 1] == '"';
      words[k] = quoted ? word().substring(1, length() - 1) : word();
    }
    return words;
  }

  /** Moves to the first word of the next line that has one. */
  boolean nextLine() throws IOException {
    afterBlank = false;
    for (String text; (text = reader.readLine()) != null; afterBlank |= text.isBlank()) {
      line++;
      chars = text.toCharArray();
      lineLength = text.indexOf(comment) < 0 ? chars.length : text.indexOf(comment);
      end = 0;
      if (next()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the line's next word. */
  boolean next() {
    start = end;
    while (start < lineLength && isSpace(chars[start])) {
      start++;
    }
    end = start;
    while (end < lineLength && !isSpace(chars[end])) {
      end++;
    }
    return start < end;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == '\u00A0';
  }

  /** Where a character first is in the word, or −1. */
  int indexOf(char c) {
    for (int k = start; k < end; k++) {
      if (chars[k] == c) {
        return k - start;
      }
    }
    return -1;
  }

  int length() {
    return end - start;
  }

  /** The word from an offset on, as {@link CellNumbers#strict} reads it. */
  double number(int offset) {
    return CellNumbers.strict(chars, start + offset, length() - offset);
  }

  /** The word's first characters as a whole number, 0 or more; or else −1. */
  double whole(int length) {
    double value = CellNumbers.plain(chars, start, length, null);
    return Double.isFinite(value) && value >= 0 && value == Math.rint(value) ? value : -1;
  }

  String word() {
    return new String(chars, start, length());
  }

  /** Whether a blank line lies between this one and the last that had a word. */
  boolean followsBlankLine() {
    return afterBlank;
  }

  long line() {
    return line;
  }

  DataException refusal(String cause) {
    return source.refusal(line, cause);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
