package sparsebench.datagen.internal.format;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The numbered columns of a fit's file, whatever their roles. New rows that have no header are
 * matched by place, and so must have the same ones.
 *
 * @param first 0 if they start at x0, or else 1
 * @param libsvm whether they are those of a LIBSVM file, which may have had empty ones after them
 */
public record Numbering(int first, int width, boolean libsvm) {
  private static final Pattern NUMBERED = Pattern.compile("[xX]\\d{1,9}");

  /** Null if none of the names is numbered. */
  public static @Nullable Numbering of(List<String> names, boolean libsvm) {
    IntSummaryStatistics numbers =
        names.stream()
            .filter(Numbering::isNumbered)
            .mapToInt(name -> Integer.parseInt(name.substring(1)))
            .summaryStatistics();
    int first = Math.min(1, numbers.getMin());
    return numbers.getCount() == 0
        ? null
        : new Numbering(first, numbers.getMax() - first + 1, libsvm);
  }

  static boolean isNumbered(String name) {
    return NUMBERED.matcher(name).matches();
  }

  int last() {
    return first + width - 1;
  }

  String range() {
    return width == 1 ? "x" + first : "x" + first + " to x" + last();
  }

  /** For a matrix that is wider than the LIBSVM file of the fit. */
  String describeSurplus() {
    return "ignored the columns after x%s, where the fit's LIBSVM file had no values%s"
        .formatted(
            last(), first == 0 ? "" : "; if that file counts from 0, fit it with --index-base 0");
  }
}
