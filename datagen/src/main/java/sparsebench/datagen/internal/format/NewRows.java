package sparsebench.datagen.internal.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataException;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Labels;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/**
 * The rows that a model is to score, with its columns found by name. Every row is kept, so that
 * predictions line up with the file, and the other columns may hold anything.
 */
public final class NewRows {
  /**
   * What a model reads.
   *
   * @param numbers its columns of numbers
   * @param words its columns of words
   * @param literal those of them in which NA is a level
   * @param id a column to carry along, if any
   * @param response the name of its response, which the file need not have
   * @param numbering the numbered columns of its own file, or null if none is known
   * @param caseTwins the names in its own file that differ from another only by letter case
   */
  public record Wanted(
      List<String> numbers,
      List<String> words,
      List<String> literal,
      @Nullable String id,
      String response,
      @Nullable Numbering numbering,
      List<String> caseTwins) {
    public List<String> columns() {
      return Stream.concat(numbers.stream(), words.stream()).toList();
    }
  }

  private final InputFile source;
  private final RawTable table;
  private final NameIndex index;
  private final int response;
  private final ReadOptions options;
  private final boolean allowsMissing;
  private final boolean allowsText;

  /** The fit's columns, if the first column of this matrix could be y or x. */
  private final @Nullable Numbering inDoubt;

  NewRows(
      InputFile source,
      RawTable table,
      NameIndex index,
      String response,
      ReadOptions options,
      @Nullable Numbering inDoubt) {
    if (table.rowCount() == 0) {
      throw source.refusal("there are no rows of data");
    }
    this.source = source;
    this.table = table;
    this.index = index;
    this.response = index.find(response);
    this.options = options;
    this.inDoubt = inDoubt;
    this.allowsMissing = options.missing() == Remedy.DROP_ROWS || options.missing() == Remedy.MEAN;
    this.allowsText = options.text() == Remedy.DROP_ROWS;
    table.setMissingCodes(new MissingCodes(options.missingCodes()));
    Plink.markMissing(source, table, this.response, options.roles().labels());
  }

  /**
   * Reads a file in any of the formats of {@link DataFiles}.
   *
   * @throws DataException if it cannot be read, or lacks a wanted column
   */
  public static NewRows read(
      Path file, Wanted wanted, ReadOptions options, Consumer<String> notes) {
    return InputFile.read(
        file,
        options.encoding(),
        notes,
        source -> NewRowsReader.read(source, wanted, options, notes));
  }

  /**
   * A LIBSVM file does not show its width, so a wider matrix may have y before the columns, or more
   * columns after them. It is y, unless the last column is mostly zero and the first is {@code
   * unlikeResponse}. A constant is a placeholder for y.
   *
   * @return these rows, or those of the other reading
   */
  public NewRows settleResponse(Predicate<NewRows> unlikeResponse, Consumer<String> notes) {
    Numbering fitted = inDoubt;
    if (fitted == null) {
      return this;
    }
    int width = table.names.size();
    if (2 * table.rowsWhere(width - 1, value -> value != 0).count() <= rowCount()
        && Arrays.stream(table.column(0), 0, rowCount()).distinct().limit(2).count() > 1
        && unlikeResponse.test(this)) {
      notes.accept(
          source.name()
              + ": read its columns as X alone, as the first is nothing like the response (--response y says that it is), and "
              + fitted.describeSurplus());
      var names = DataSet.numberedNames(fitted.first(), fitted.first() + width - 1);
      return new NewRows(
          source,
          DenseRawTable.of(
              names, IntStream.range(0, width).mapToObj(table::column).toArray(double[][]::new)),
          new NameIndex(source, names),
          "y",
          options,
          null);
    } else if (width > fitted.width() + 1) {
      throw source.refusal(
          "it has %s, but the fit's file had %s; say --response y if the first is the response, or else save X as .npz"
              .formatted(Words.count(width, "column"), fitted.range()));
    }
    notes.accept(
        source.name()
            + ": read its columns as y, then "
            + fitted.range()
            + "; if it is X alone with an empty last column, leave that out");
    return this;
  }

  /**
   * For a model whose SEX came from a second file, where it may be coded otherwise than in a panel.
   */
  public void readSexAs(String coding, List<String> used) {
    if (coding.equals(Plink.ONE_AND_TWO)) {
      Plink.markUnknownSex(table);
    }
    if (Plink.hasOwnSex(table) && used.contains(Plink.START.get(Plink.SEX))) {
      throw source.refusal(
          "the fit took 'SEX' from its --response-file and not from the panel; give that column in a --response-file here too");
    }
  }

  public int rowCount() {
    return table.rowCount();
  }

  /** A wanted column of numbers. A missing value or text is NaN, if the options allow it. */
  public double[] numbers(String name) {
    int column = index.find(name);
    if (column < 0) {
      return new double[rowCount()];
    }
    table.missingRows(column).findFirst().ifPresent(row -> refuseMissing(row, column));
    return values(column);
  }

  private double[] values(int column) {
    double[] values = withMissing(column);
    for (int row : table.textRows(column).toArray()) {
      if (!allowsText) {
        throw table.refusal(source, row, column, table.describeText(row, column));
      }
      values[row] = Double.NaN;
    }
    return values;
  }

  private double[] withMissing(int column) {
    return Arrays.copyOf(table.withMissing(column), rowCount());
  }

  /** A wanted column of words. A missing value is empty, if the options allow one. */
  public List<String> words(String name) {
    int column = index.require(name);
    table.missingWords(column).findFirst().ifPresent(row -> refuseMissing(row, column));
    return List.of(table.spell(column));
  }

  /** A column as its file has it. */
  public List<String> ids(String name) {
    return List.of(table.spell(index.require(name)));
  }

  /** The rows in which a wanted column of numbers has a missing value, and not text. */
  public IntStream missingRows(String name) {
    return index.find(name) < 0 ? IntStream.empty() : table.missingRows(index.find(name));
  }

  private void refuseMissing(int row, int column) {
    if (!allowsMissing) {
      throw table.refusal(
          source,
          row,
          column,
          table.describeMissing(row, column)
              + "; mend the file, or use --missing drop-rows to predict NA for such rows");
    }
  }

  /**
   * The response, NaN where it is missing; or nothing if the file has no value of it.
   *
   * @param labels the classes to code as 0 and 1, or null for a response of numbers
   * @throws DataException if a value is not a number, or is neither label
   */
  public Optional<double[]> response(@Nullable Labels labels) {
    if (response < 0) {
      return Optional.empty();
    }
    double[] y = labels == null ? values(response) : classes(labels);
    return Optional.of(y).filter(all -> !Arrays.stream(all).allMatch(Double::isNaN));
  }

  private double[] classes(Labels labels) {
    String[] words = table.spell(response);
    double[] values = withMissing(response);
    double[] y = new double[rowCount()];
    for (int i = 0; i < y.length; i++) {
      if (isLabel(labels.one(), words[i], values[i])) {
        y[i] = 1;
      } else if (!isLabel(labels.zero(), words[i], values[i])) {
        if (!Double.isNaN(values[i]) && !(allowsText && Double.isInfinite(values[i]))) {
          throw table.refusal(
              source,
              i,
              response,
              "%s is neither of the model's labels, %s and %s"
                  .formatted(
                      Words.quote(words[i]),
                      Words.quote(labels.zero()),
                      Words.quote(labels.one())));
        }
        y[i] = Double.NaN;
      }
    }
    return y;
  }

  /** The label 1 is also 1.0 and TRUE. */
  private static boolean isLabel(String label, String word, double value) {
    return label.equals(word) || (Double.isFinite(value) && value == Levels.value(label));
  }
}
