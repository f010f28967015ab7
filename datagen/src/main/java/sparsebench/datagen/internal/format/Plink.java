package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import sparsebench.datagen.internal.Words;

/** What is particular to the .raw files in which PLINK exports genotypes. */
final class Plink {
  private static final List<String> START = List.of("FID", "IID", "PAT", "MAT", "SEX", "PHENOTYPE");
  private static final int IDENTIFIERS = START.indexOf("SEX");
  private static final int PHENOTYPE = START.indexOf("PHENOTYPE");

  private Plink() {}

  private static boolean matches(List<String> names) {
    return names.size() >= START.size() && names.subList(0, START.size()).equals(START);
  }

  /** Those of the family, the individual and the parents, which may well be numbers. */
  static void ignoreIdentifiers(InputFile source, List<String> names, ColumnRoles roles) {
    List<String> ignored = new ArrayList<>();
    for (int j = 0; j < IDENTIFIERS && matches(names); j++) {
      if (roles.ignore(j)) {
        ignored.add(names.get(j));
      }
    }
    if (!ignored.isEmpty()) {
      source.note("left out PLINK's identifiers: " + Words.some(ignored));
    }
  }

  /**
   * A missing phenotype is −9. Where controls are 1 and cases 2, it may also be 0; but a response
   * of numbers could be a count, so its 0 is only pointed out.
   */
  static void markMissingPhenotypes(InputFile source, RawTable table, boolean labels) {
    if (!matches(table.names)) {
      return;
    }
    table.addMissingCode(PHENOTYPE, "-9");
    Set<Double> values =
        Arrays.stream(table.column(PHENOTYPE), 0, table.rowCount())
            .filter(value -> Double.isFinite(value) && value != -9)
            .boxed()
            .collect(Collectors.toSet());
    if (labels && values.contains(2.0)) {
      table.addMissingCode(PHENOTYPE, "0");
    } else if (values.equals(Set.of(0.0, 1.0, 2.0))) {
      source.note(
          "0 in 'PHENOTYPE' is used as a number; if it is PLINK's missing value among cases (2) and controls (1), write -9 for it or use the logistic loss");
    }
  }
}
