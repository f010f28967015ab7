package sparsebench.datagen.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/** Leaves out the flawed rows and columns that the user allowed, says so, and refuses the rest. */
final class Cleaning {
  private enum Flaw {
    TEXT("--text", "text"),
    MISSING("--missing", "missing values");

    final String flag;
    final String plural;

    Flaw(String flag, String plural) {
      this.flag = flag;
      this.plural = plural;
    }

    Remedy remedy(ReadOptions options) {
      return this == MISSING ? options.missing() : options.text();
    }
  }

  private final InputFile source;
  private final RawTable table;
  private final ColumnRoles roles;
  private final ReadOptions options;
  private final BitSet droppedRows = new BitSet();

  /** The columns whose cells count as words: labels, folds and categories. */
  private final BitSet wordColumns = new BitSet();

  private Cleaning(InputFile source, RawTable table, ColumnRoles roles, ReadOptions options) {
    this.source = source;
    this.table = table;
    this.roles = roles;
    this.options = options;
  }

  /** Columns go first, so that no row is lost to a column that is not used. */
  static DataSet clean(InputFile source, RawTable table, ColumnRoles roles, ReadOptions options) {
    if (table.rowCount() == 0) {
      throw source.refusal("there are no rows of data");
    }
    table.setMissingCodes(new MissingCodes(options.missingCodes()));
    Plink.markMissing(source, table, roles.response(), options.roles().labels());
    Plink.ignoreUnknownSex(source, table, roles);
    if (options.hints().positive() != null && !options.roles().labels()) {
      throw source.refusal("--positive needs the logistic loss");
    }
    var cleaning = new Cleaning(source, table, roles, options);
    cleaning.dropWeightlessRows();
    cleaning.findWordColumns();
    cleaning.dropUnnamedColumns();
    for (Flaw flaw : Flaw.values()) {
      if (flaw.remedy(options) == Remedy.DROP_COLUMNS) {
        cleaning.dropColumns(flaw);
      }
    }
    for (Flaw flaw : Flaw.values()) {
      if (flaw.remedy(options) == Remedy.DROP_ROWS) {
        cleaning.dropRows(flaw, j -> true);
      } else if (flaw.remedy(options) == Remedy.MEAN) {
        // No mean can stand in for a response, a weight or a fold.
        cleaning.dropRows(flaw, j -> !roles.isPredictor(j));
      }
    }
    cleaning.refuseTotals();
    for (Flaw flaw : Flaw.values()) {
      if (flaw.remedy(options) == Remedy.MEAN) {
        cleaning.noteMissing();
      } else {
        cleaning.refuse(flaw);
      }
    }
    return new Remainder(source, table, roles, options, cleaning.wordColumns)
        .dataSet(cleaning.keptRows().toArray());
  }

  /** A row of weight 0 has no say in anything, just as if the file did not have it. */
  private void dropWeightlessRows() {
    if (roles.weights() == ColumnRoles.NONE) {
      return;
    }
    double[] weights = table.column(roles.weights());
    IntStream.range(0, table.rowCount()).filter(i -> weights[i] == 0).forEach(droppedRows::set);
    if (keptRows().findAny().isEmpty()) {
      throw table.refusal(
          source, roles.weights(), "every weight in " + quotedName(roles.weights()) + " is 0");
    } else if (!droppedRows.isEmpty()) {
      source.note("left out " + Words.count(droppedRows.cardinality(), "row") + " of weight 0");
    }
  }

  private void findWordColumns() {
    var indicators = new Indicators(source, table, keptRows().toArray());
    wordColumns.or(roles.categories());
    for (int j : new TreeSet<>(table.words.keySet())) {
      boolean hasText = rowsWith(Flaw.TEXT, j).findAny().isPresent();
      if (roles.categories().get(j) || roles.ignored().get(j)) {
        continue;
      }
      if (roles.isPredictor(j)) {
        wordColumns.set(j, hasText && !indicators.isMeasurement(j));
        if (wordColumns.get(j) && indicators.identifiesRows(j) && roles.ignore(j)) {
          source.note(
              "left out column " + quotedName(j) + ", taken for identifiers as no two rows agree");
        }
      } else {
        wordColumns.set(j, j == roles.folds() || (hasText && !dropsWordsOf(j)));
      }
    }
  }

  /** Among numbers, a word that the user asked to drop is no label. */
  private boolean dropsWordsOf(int column) {
    return options.text() == Remedy.DROP_ROWS
        && Arrays.stream(table.column(column), 0, table.rowCount()).anyMatch(Double::isFinite);
  }

  /** Separators at the ends of lines make empty columns with no name. */
  private void dropUnnamedColumns() {
    for (int j = 0; j < table.names.size(); j++) {
      if (table.names.get(j).isEmpty() && roles.ignore(j)) {
        if (rowsWith(Flaw.MISSING, j).count() < keptRows().count()) {
          throw source.refusal("column " + (j + 1) + " has values but no name in the header");
        }
      }
    }
  }

  private void dropColumns(Flaw flaw) {
    List<String> names = new ArrayList<>();
    for (int j : columnsWith(flaw)) {
      if (roles.ignore(j)) {
        names.add(table.names.get(j));
      }
    }
    noteLeftOut("column", flaw, names, "");
  }

  private void dropRows(Flaw flaw, IntPredicate columns) {
    BitSet rows = new BitSet();
    IntStream.of(columnsWith(flaw))
        .filter(columns)
        .flatMap(j -> rowsWith(flaw, j))
        .forEach(rows::set);
    droppedRows.or(rows);
    List<Long> places = rows.stream().mapToObj(i -> table.places[i]).toList();
    noteLeftOut("row", flaw, places, table.unit + (places.size() == 1 ? " " : "s "));
  }

  private void noteLeftOut(String noun, Flaw flaw, List<?> items, String label) {
    if (!items.isEmpty()) {
      String what = Words.count(items.size(), noun) + " with " + flaw.plural;
      source.note("left out " + what + ": " + label + Words.some(items));
    }
  }

  private void refuseTotals() {
    var totals = new Totals(table, roles.response(), roles.predictors(table.names.size()));
    totals
        .find(i -> !droppedRows.get(i))
        .ifPresent(
            row -> {
              throw source.refusal(Totals.describe(table, row) + "; delete it");
            });
    totals.suspect(i -> !droppedRows.get(i)).ifPresent(source::note);
  }

  private void noteMissing() {
    int[] columns = columnsWith(Flaw.MISSING);
    long cells = IntStream.of(columns).mapToLong(j -> rowsWith(Flaw.MISSING, j).count()).sum();
    if (cells > 0) {
      source.note(
          "means stand in for "
              + Words.count(cells, "missing value")
              + " in "
              + Words.count(columns.length, "column"));
    }
  }

  private void refuse(Flaw flaw) {
    int[] columns = columnsWith(flaw);
    int row = Integer.MAX_VALUE;
    int column = -1;
    long cells = 0;
    for (int j : columns) {
      int first = rowsWith(flaw, j).findFirst().orElseThrow();
      cells += rowsWith(flaw, j).count();
      if (first < row) {
        row = first;
        column = j;
      }
    }
    if (column < 0) {
      return;
    }
    String extent =
        cells == 1
            ? ""
            : " (" + cells + " such cells in " + Words.count(columns.length, "column") + ")";
    String cause =
        flaw == Flaw.MISSING ? table.describeMissing(row, column) : table.describeText(row, column);
    throw table.refusal(
        source, row, column, cause + extent + "; mend the file, or use " + remedies(flaw, column));
  }

  private String remedies(Flaw flaw, int column) {
    String rows = flaw.flag + " drop-rows";
    boolean hasWords = flaw == Flaw.TEXT && table.firstText.containsKey(column);
    if (flaw == Flaw.TEXT && options.text() == Remedy.CATEGORIES && roles.isPredictor(column)) {
      return "--missing-code or --exclude, as a column of so many numbers is no category";
    } else if (roles.isPredictor(column)) {
      String keeping =
          flaw == Flaw.MISSING ? "--missing mean, " : hasWords ? "--text categories, " : "";
      return keeping
          + rows
          + " or "
          + flaw.flag
          + " drop-columns"
          + (flaw == Flaw.MISSING && wordColumns.get(column) && !roles.categories().get(column)
              ? "; --categories makes NA a level"
              : "");
    }
    boolean mayBeLabels = hasWords && column == roles.response() && !options.roles().labels();
    if (flaw == Flaw.MISSING && IntStream.of(columnsWith(flaw)).anyMatch(roles::isPredictor)) {
      return rows + ", or --missing mean to keep the rows that lack only predictors";
    }
    return rows + (mayBeLabels ? "; two classes need the logistic loss" : "");
  }

  private String quotedName(int column) {
    return Words.quote(table.names.get(column));
  }

  private int[] columnsWith(Flaw flaw) {
    return IntStream.range(0, table.names.size())
        .filter(j -> (table.mayLackNumbers(j) || wordColumns.get(j)) && !roles.ignored().get(j))
        .filter(j -> rowsWith(flaw, j).findAny().isPresent())
        .toArray();
  }

  private IntStream rowsWith(Flaw flaw, int column) {
    IntStream rows;
    if (wordColumns.get(column)) {
      rows = flaw == Flaw.MISSING ? table.missingWords(column) : IntStream.empty();
    } else {
      rows = flaw == Flaw.MISSING ? table.missingRows(column) : table.textRows(column);
    }
    return rows.filter(i -> !droppedRows.get(i));
  }

  private IntStream keptRows() {
    return IntStream.range(0, table.rowCount()).filter(i -> !droppedRows.get(i));
  }
}
