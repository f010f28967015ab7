package sparsebench.datagen.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Users' text, as it is compared and as it appears in one-line messages. */
public final class Words {
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_LISTED = 8;

  private Words() {}

  /** The names that differ from another only by letter case. */
  public static List<String> caseTwins(List<String> names) {
    // Of two such names, one at least is changed by folding. Millions of plain ones then need no
    // table.
    Set<String> suspect =
        names.stream()
            .filter(name -> !fold(name).equals(name))
            .map(Words::fold)
            .collect(Collectors.toSet());
    return names.stream()
        .filter(name -> suspect.contains(fold(name)))
        .distinct()
        .collect(Collectors.groupingBy(Words::fold))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .flatMap(List::stream)
        .sorted()
        .toList();
  }

  /** With no character that could break a line or steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  /** In quotes, and cut short if it is long. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The first few items, and how many more there are. */
  public static String some(List<?> items) {
    String first =
        items.stream()
            .limit(MOST_LISTED)
            .map(item -> item instanceof String text ? quote(text) : item.toString())
            .collect(Collectors.joining(", "));
    int more = items.size() - MOST_LISTED;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  /** What is left of a name when letter case and the coding of accents do not count. */
  public static String fold(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Says that a column is unknown, and offers the nearest name or else lists the names. */
  public static String unknownColumn(String wanted, List<String> names) {
    var distance = new LevenshteinDistance(Math.min(3, wanted.length() / 3));
    String advice = "the columns are " + some(names);
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      int edits = distance.apply(fold(wanted), fold(name));
      if (edits >= 0 && edits < least) {
        least = edits;
        advice = "did you mean " + quote(name) + "?";
      }
    }
    return "there is no column " + quote(wanted) + "; " + advice;
  }
}
