package sparsebench.datagen.internal.format;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Words;

/**
 * Makes a data set of what {@link Cleaning} has left of a table.
 *
 * @param wordColumns those whose cells count as words: labels, folds and categories
 */
record Remainder(
    InputFile source, RawTable table, ColumnRoles roles, ReadOptions options, BitSet wordColumns) {
  DataSet dataSet(int[] rows) {
    if (rows.length == 0) {
      throw source.refusal("no row is left, as each has text or a missing value; try drop-columns");
    }
    var indicators = new Indicators(source, table, rows);
    wordColumns.stream()
        .filter(roles::isPredictor)
        .forEach(j -> indicators.add(j, roles.categories().get(j)));
    int[] used = roles.predictors(table.names.size()).toArray();
    int response = roles.response();
    if (used.length == 0) {
      throw source.refusal(
          "there is no column to use besides the response "
              + Words.quote(table.names.get(response)));
    }
    List<String> names = indicators.names(used);
    List<String> leftOut = roles.ignored().stream().mapToObj(table.names::get).toList();
    noteRowCounter(names.get(0), DataSet.pick(table.column(used[0]), rows));
    TwoClasses classes =
        options.roles().labels()
            ? TwoClasses.of(
                source,
                table,
                response,
                rows,
                wordColumns.get(response),
                options.hints().positive())
            : null;
    double[] y = classes == null ? DataSet.pick(table.column(response), rows) : classes.response();
    Map<String, Integer> foldNumbers = new LinkedHashMap<>();
    int[] folds = folds(rows, foldNumbers);
    var extras =
        new DataSet.Extras(
            classes == null ? null : classes.labels(),
            indicators.categories(),
            weights(rows),
            folds,
            List.copyOf(foldNumbers.keySet()),
            table.libsvm,
            Plink.sexCoding(table));
    String responseName = table.names.get(response);
    int width = names.size();
    DataSet data =
        indicators.prefersSparse(used, width)
            ? new DataSet(names, indicators.sparse(used, width), responseName, y, leftOut)
            : new DataSet(names, indicators.dense(used, width), responseName, y, leftOut);
    return data.with(extras);
  }

  private double @Nullable [] weights(int[] rows) {
    if (roles.weights() == ColumnRoles.NONE) {
      return null;
    }
    double[] weights = table.column(roles.weights());
    for (int i : rows) {
      if (weights[i] < 0) {
        throw table.refusal(
            source,
            i,
            roles.weights(),
            "a weight must be 0 or more, not " + RawTable.spell(weights[i]));
      }
    }
    return DataSet.pick(weights, rows);
  }

  /** Also writes each fold's number, by its name. */
  private int @Nullable [] folds(int[] rows, Map<String, Integer> numbers) {
    if (roles.folds() == ColumnRoles.NONE) {
      return null;
    }
    String[] words = table.spell(roles.folds());

    int[] folds =
        IntStream.of(rows)
            .map(i -> numbers.computeIfAbsent(words[i], k -> numbers.size()))
            .toArray();
    if (numbers.size() < 2) {
      throw table.refusal(
          source,
          roles.folds(),
          "cross-validation needs at least 2 folds, but column %s has only %s"
              .formatted(Words.quote(table.names.get(roles.folds())), Words.quote(words[rows[0]])));
    }
    return folds;
  }

  /** Row numbers under a name such as "X" or "id" could also be a trend that the user wants. */
  private void noteRowCounter(String name, double[] values) {
    if (countsRows(values)) {
      source.note("column " + Words.quote(name) + " counts the rows, and is used; see --exclude");
    }
  }

  static boolean countsRows(double[] values) {
    return values.length >= 5
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }
}
