package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sparsebench.datagen.internal.Words;

/** PLINK's conventions, in its .bed files and in the .raw files that it exports. */
final class Plink {
  static final List<String> START = List.of("FID", "IID", "PAT", "MAT", "SEX", "PHENOTYPE");
  static final int SEX = START.indexOf("SEX");
  static final int PHENOTYPE = START.indexOf("PHENOTYPE");
  static final String MISSING_PHENOTYPE = "-9";

  // A table of covariates may code the sexes either way. Beside 1 and 2, a 0 is unknown.
  static final String ONE_AND_TWO = "1/2";
  private static final String ZERO_AND_ONE = "0/1";

  private Plink() {}

  private static boolean matches(List<String> names) {
    return names.size() >= START.size() && names.subList(0, START.size()).equals(START);
  }

  /** Those of the family, the individual and the parents, which may well be numbers. */
  static void ignoreIdentifiers(InputFile source, List<String> names, ColumnRoles roles) {
    List<String> ignored = new ArrayList<>();
    for (int j = 0; j < SEX && matches(names); j++) {
      if (!roles.categories().get(j) && roles.ignore(j)) {
        ignored.add(names.get(j));
      }
    }
    if (!ignored.isEmpty()) {
      source.note("left out PLINK's identifiers: " + Words.some(ignored));
    }
  }

  /** How a second file that replaced the panel's sex codes it; empty if none did. */
  static String sexCoding(RawTable table) {
    if (!matches(table.names) || hasOwnSex(table)) {
      return "";
    }
    return table.rowsWhere(SEX, value -> value == 2).findAny().isPresent()
        ? ONE_AND_TWO
        : ZERO_AND_ONE;
  }

  static void markUnknownSex(RawTable table) {
    if (matches(table.names)) {
      table.addMissingCode(SEX, "0");
      table.words.computeIfPresent(
          SEX,
          (j, words) ->
              Stream.of(words)
                  .map(word -> "0".equals(word) ? Spellings.MISSING : word)
                  .toArray(String[]::new));
    }
  }

  static boolean hasOwnSex(RawTable table) {
    return matches(table.names) && !table.origins.containsKey(SEX);
  }

  /** Panels of plants, and many others, know no sex at all. */
  static void ignoreUnknownSex(InputFile source, RawTable table, ColumnRoles roles) {
    if (matches(table.names)
        && table.missingRows(SEX).count() == table.rowCount()
        && roles.ignore(SEX)) {
      source.note("left out 'SEX', which is unknown in every row");
    }
  }

  /**
   * An unknown sex is 0, and a missing phenotype or covariate −9. Where controls are 1 and cases 2,
   * a missing one may also be 0; but a response of numbers could be a count, so its 0 is only
   * pointed out.
   */
  static void markMissing(InputFile source, RawTable table, int response, boolean labels) {
    if (!matches(table.names)) {
      return;
    }
    if (!sexCoding(table).equals(ZERO_AND_ONE)) {
      markUnknownSex(table);
    }
    table.addMissingCode(PHENOTYPE, MISSING_PHENOTYPE);
    table.origins.keySet().forEach(j -> table.addMissingCode(j, MISSING_PHENOTYPE));
    int trait = table.origins.containsKey(response) ? response : PHENOTYPE;
    Set<Double> values =
        Arrays.stream(table.withMissing(trait), 0, table.rowCount())
            .filter(Double::isFinite)
            .boxed()
            .collect(Collectors.toSet());
    if (labels && values.contains(2.0)) {
      table.addMissingCode(trait, "0");
    } else if (values.equals(Set.of(0.0, 1.0, 2.0))) {
      source.note(
          "0 in %s is used as a number; if it is PLINK's missing value among cases (2) and controls (1), write -9 for it or use the logistic loss"
              .formatted(Words.quote(table.names.get(trait))));
    }
  }
}
