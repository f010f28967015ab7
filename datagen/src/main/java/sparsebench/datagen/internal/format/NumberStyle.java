package sparsebench.datagen.internal.format;

import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;

/**
 * Reads a file's numbers while it learns their decimal mark, from the first number that makes sense
 * only one way. A cell such as 1,234 that comes earlier is read with a point for the time being.
 */
final class NumberStyle {
  private record Cell(long line, String text) {}

  private final InputFile source;
  private final char separator;
  private final MissingCodes codes;
  private @Nullable DecimalMark mark;
  private @Nullable Cell evidence;
  private @Nullable Cell doubtful;
  private boolean notedGrouping;

  NumberStyle(InputFile source, char separator, @Nullable DecimalMark mark) {
    this(source, separator, mark, MissingCodes.NONE);
  }

  private NumberStyle(
      InputFile source, char separator, @Nullable DecimalMark mark, MissingCodes codes) {
    this.source = source;
    this.separator = separator;
    this.mark = mark;
    this.codes = codes;
  }

  /** For a file of observations, to which the user's missing codes apply. */
  static NumberStyle of(Delimited file, ReadOptions options) {
    var codes = new MissingCodes(options.missingCodes());
    return new NumberStyle(file.source(), file.separator(), options.decimalMark(), codes);
  }

  /** The quick way: see {@link CellNumbers#plain}. */
  double plain(char[] chars, int from, int length) {
    return CellNumbers.plain(chars, from, length, mark);
  }

  /** A number, {@link CellNumbers#MISSING} or {@link CellNumbers#TEXT}. */
  double read(String cell, long line) {
    if (CellNumbers.isTruth(cell)) {
      return CellNumbers.truth(cell);
    }
    DecimalMark known = mark;
    double value = known == null ? learn(cell, line) : readWith(known, cell, line);
    return value == CellNumbers.TEXT && codes.hasCell(cell) ? CellNumbers.MISSING : value;
  }

  private double learn(String cell, long line) {
    double point = CellNumbers.lenient(cell, DecimalMark.POINT);
    double comma = CellNumbers.lenient(cell, DecimalMark.COMMA);
    if (Double.isFinite(point) != Double.isFinite(comma)) {
      mark = Double.isFinite(point) ? DecimalMark.POINT : DecimalMark.COMMA;
      evidence = new Cell(line, cell);
      return read(cell, line);
    }
    boolean inDoubt = Double.compare(point, comma) != 0;
    if (!inDoubt) {
      noteGrouping(DecimalMark.POINT, cell, line);
    } else if (doubtful == null || !needsAnswer(doubtful)) {
      doubtful = new Cell(line, cell);
    }
    return point;
  }

  /** Only a file with semicolons is likely to mean a thousand by 1.000. */
  private boolean needsAnswer(Cell cell) {
    return separator == ';' || cell.text().contains(",");
  }

  private double readWith(DecimalMark known, String cell, long line) {
    double value = CellNumbers.lenient(cell, known);
    if (value == CellNumbers.TEXT && evidence != null && CellNumbers.isNumber(cell)) {
      throw source.refusal(
          line,
          "%s has another decimal mark than %s on line %s; use one mark throughout"
              .formatted(Words.quote(cell), Words.quote(evidence.text()), evidence.line()));
    }
    noteGrouping(known, cell, line);
    return value;
  }

  private void noteGrouping(DecimalMark known, String cell, long line) {
    if (!notedGrouping && CellNumbers.isGrouped(cell, known)) {
      notedGrouping = true;
      source.note(
          "took " + Words.quote(cell) + " on line " + line + " to have thousands separators");
    }
  }

  /**
   * Called after the last cell: whether cells that were in doubt must now be read again. It refuses
   * a file that left them in doubt.
   */
  boolean needsSecondReading() {
    Cell cell = doubtful;
    doubtful = null;
    if (cell != null && mark == null && needsAnswer(cell)) {
      throw source.refusal(
          cell.line(),
          Words.quote(cell.text())
              + " may have a decimal mark or a thousands separator;"
              + " say which mark the file uses with --decimal point or --decimal comma");
    }
    return cell != null && (mark == DecimalMark.COMMA || cell.text().contains(","));
  }
}
