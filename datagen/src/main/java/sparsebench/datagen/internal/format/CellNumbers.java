package sparsebench.datagen.internal.format;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;

/** The number in one cell. A cell that has none is {@link #MISSING} or {@link #TEXT}. */
final class CellNumbers {
  static final double MISSING = Double.NaN;
  static final double TEXT = Double.POSITIVE_INFINITY;

  /** Any whole number of this many digits fits in a long. */
  private static final int LONG_DIGITS = 18;

  private static final Set<String> MISSING_WORDS =
      Set.of(
          "", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "none", ".", "?", "-", "#null!");

  /** Stata's and SAS's further kinds of missing value: .a to .z, and ._ in SAS. */
  private static final Pattern EXTENDED_MISSING = Pattern.compile("\\.[a-zA-Z_]");

  /** Thousands separators, which need a group of three digits after each. */
  private static final Pattern GROUPED_WITH_POINT = grouped("[, ']", "\\.");

  private static final Pattern GROUPED_WITH_COMMA = grouped("[. ']", ",");

  private CellNumbers() {}

  private static Pattern grouped(String separator, String mark) {
    return Pattern.compile("[+-]?[1-9]\\d{0,2}(" + separator + "\\d{3}){1,6}(" + mark + "\\d*)?");
  }

  /**
   * A number as programs write it, with no String made; for anything else, a value that is not
   * finite. With no mark, it takes only numbers that have none.
   */
  static double plain(char[] chars, int from, int length, @Nullable DecimalMark mark) {
    long whole = 0;
    for (int k = from; k < from + length; k++) {
      int digit = chars[k] - '0';
      if (digit < 0 || digit > 9) {
        return decimal(chars, from, length, mark);
      }
      whole = 10 * whole + digit;
    }
    return length > 0 && length <= LONG_DIGITS
        ? (double) whole
        : decimal(chars, from, length, mark);
  }

  /** Screens the characters first, as Java's own syntax would take "1d", "2f" and "0x1p3". */
  private static double decimal(char[] chars, int from, int length, @Nullable DecimalMark mark) {
    boolean hasComma = false;
    for (int k = from; k < from + length; k++) {
      char c = chars[k];
      if (c == ',' && mark == DecimalMark.COMMA) {
        hasComma = true;
      } else if (!((c >= '0' && c <= '9')
          || (c == '.' && mark == DecimalMark.POINT)
          || "-+eE ".indexOf(c) >= 0)) {
        return TEXT;
      }
    }
    try {
      if (hasComma) {
        return JavaDoubleParser.parseDouble(new String(chars, from, length).replace(',', '.'));
      }
      return length == 0 ? MISSING : JavaDoubleParser.parseDouble(chars, from, length);
    } catch (NumberFormatException e) {
      return TEXT;
    }
  }

  /** A cell of a format that only programs write: a number, or one of the two marks. */
  static double strict(char[] chars, int from, int length) {
    double value = plain(chars, from, length, DecimalMark.POINT);
    if (Double.isFinite(value)) {
      return value;
    }
    return isMissing(new String(chars, from, length)) ? MISSING : TEXT;
  }

  /** A number as people and spreadsheets write it: typographic signs and thousands separators. */
  static double lenient(String cell, DecimalMark mark) {
    String text = cell.chars().allMatch(c -> c < 128) ? cell.strip() : toAscii(cell);
    if (isMissing(text)) {
      return MISSING;
    }
    if (isGrouped(text, mark)) {
      text = text.replaceAll(mark == DecimalMark.POINT ? "[, ']" : "[. ']", "");
    }
    double value = plain(text.toCharArray(), 0, text.length(), mark);
    return Double.isFinite(value) ? value : TEXT;
  }

  /** Whether the cell is a number under either decimal mark. */
  static boolean isNumber(String cell) {
    return Double.isFinite(lenient(cell, DecimalMark.POINT))
        || Double.isFinite(lenient(cell, DecimalMark.COMMA));
  }

  static boolean isMissing(String cell) {
    return MISSING_WORDS.contains(cell.toLowerCase(Locale.ROOT))
        || (cell.length() == 2 && EXTENDED_MISSING.matcher(cell).matches());
  }

  static boolean isTruth(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  /** 1 for TRUE and 0 for FALSE. */
  static double truth(String cell) {
    return cell.equalsIgnoreCase("true") ? 1 : 0;
  }

  static boolean isGrouped(String text, DecimalMark mark) {
    return (mark == DecimalMark.POINT ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA)
        .matcher(text)
        .matches();
  }

  /** Folds wide digits and spaces, but not superscripts: 10² is not 102. */
  private static String toAscii(String cell) {
    if (cell.chars().anyMatch(c -> Character.getType(c) == Character.OTHER_NUMBER)) {
      return cell;
    }
    return Normalizer.normalize(cell, Normalizer.Form.NFKC)
        .replace('−', '-')
        .replace('’', '\'')
        .strip();
  }
}
