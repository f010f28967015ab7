package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.List;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;

/** Values that stand for a missing one in a particular file, such as −999 or "unknown". */
final class MissingCodes {
  static final MissingCodes NONE = new MissingCodes(List.of());

  private final List<String> codes;
  private final double[] numbers;

  MissingCodes(List<String> codes) {
    this.codes = codes.stream().map(String::strip).toList();
    this.numbers =
        codes.stream().mapToDouble(MissingCodes::number).filter(Double::isFinite).toArray();
  }

  private static double number(String cell) {
    return CellNumbers.lenient(cell, DecimalMark.POINT);
  }

  MissingCodes with(String code) {
    List<String> more = new ArrayList<>(codes);
    more.add(code);
    return new MissingCodes(more);
  }

  boolean hasNumbers() {
    return numbers.length > 0;
  }

  boolean has(double value) {
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cell is one of the words, in any letter case, or one of the numbers. */
  boolean hasCell(String cell) {
    return codes.stream().anyMatch(cell::equalsIgnoreCase) || (hasNumbers() && has(number(cell)));
  }
}
