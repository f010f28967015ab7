package sparsebench.reports.internal;

import java.util.regex.Pattern;

/** Keeps users' text from being run as a formula when a spreadsheet opens a CSV file. */
public final class Cells {
  private static final Pattern FORMULA_START = Pattern.compile("'*+(?:[\\t\\r]|\\s*+[-=+@])");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(?:(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|Infinity)");

  private Cells() {}

  /** The text, after an apostrophe if a spreadsheet would otherwise evaluate it. */
  public static String inert(String text) {
    return needsApostrophe(text) ? "'" + text : text;
  }

  /** Undoes {@link #inert}. */
  public static String restore(String cell) {
    return cell.startsWith("'") && needsApostrophe(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean needsApostrophe(String text) {
    return FORMULA_START.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
  }
}
