package sparsebench.datagen.internal.format;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;

/** Compares the levels of a category that may be one thing spelled in two ways. */
public final class Levels {
  private Levels() {}

  /**
   * The groups of levels that differ only in case, accents, width, spacing, punctuation or how a
   * number is written.
   */
  static List<List<String>> lookAlikes(List<String> levels) {
    return levels.stream()
        .collect(Collectors.groupingBy(Levels::essence, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(group -> group.size() > 1)
        .toList();
  }

  private static String essence(String level) {
    double number = value(level);
    if (Double.isFinite(number)) {
      return Double.toString(number);
    }
    // A sign at the end, as in A+ and A-, is part of the meaning.
    return Normalizer.normalize(level, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\p{M}\\p{Cf}\\p{Z}\\s.,;:!?*_'\"’]|(?<=\\p{L})\\p{Pd}(?=\\p{L})", "");
  }

  /**
   * The level that a new row's word stands for: itself, or else the only one of the same value, as
   * 1 is for 1.0.
   */
  public static Optional<String> find(String word, List<String> levels) {
    if (levels.contains(word)) {
      return Optional.of(word);
    }
    double number = value(word);
    List<String> equal =
        levels.stream().filter(level -> Double.isFinite(number) && value(level) == number).toList();
    return equal.size() == 1 ? Optional.of(equal.get(0)) : Optional.empty();
  }

  /** Whether a level is a word such as NA, which only {@code --categories} keeps. */
  public static boolean wouldBeMissing(String level) {
    return Spellings.meansMissing(level);
  }

  /** TRUE is 1, and a number may have either decimal mark. Anything else is not finite. */
  static double value(String word) {
    if (CellNumbers.isTruth(word)) {
      return CellNumbers.truth(word);
    }
    double number = CellNumbers.lenient(word, DecimalMark.POINT);
    // Adding zero makes −0 the same as 0.
    return 0.0 + (Double.isFinite(number) ? number : CellNumbers.lenient(word, DecimalMark.COMMA));
  }
}
