package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.List;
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

  /** A missing phenotype is −9. Where controls are 1 and cases 2, it may also be 0. */
  static void markMissingPhenotypes(RawTable table, boolean labels) {
    if (matches(table.names)) {
      table.addMissingCode(PHENOTYPE, "-9");
      if (labels && table.rowsWhere(PHENOTYPE, value -> value == 2).findAny().isPresent()) {
        table.addMissingCode(PHENOTYPE, "0");
      }
    }
  }
}
