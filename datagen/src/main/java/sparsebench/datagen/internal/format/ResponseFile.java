package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;
import sparsebench.datagen.internal.format.Delimited.Row;
import sparsebench.datagen.internal.format.ReadOptions.DecimalMark;
import sparsebench.datagen.internal.format.ReadOptions.Remedy;

/** The response of a matrix whose file has none: a column of text, or a vector in a file. */
final class ResponseFile {
  private final String matrix;
  private final Path file;
  private final ReadOptions options;

  private ResponseFile(String matrix, Path file, ReadOptions options) {
    this.matrix = matrix;
    this.file = file;
    this.options = options;
  }

  static ResponseFile of(InputFile matrix, ReadOptions options) {
    Path file = options.responseFile();
    if (file == null) {
      throw matrix.refusal("this file holds only X; give the response with --response-file FILE");
    }
    return new ResponseFile(matrix.name(), file, options);
  }

  /**
   * A column y with a value for each row of the matrix, and then the columns of weights and folds
   * that the file has. If y is {@code needed}, a value may be lacking only if its row may go.
   */
  DenseRawTable read(int rows, int columns, boolean needed, Consumer<String> notes) {
    return InputFile.read(
        file,
        options.encoding(),
        notes,
        source -> {
          DenseRawTable table = table(source, rows);
          IntStream.range(0, table.names.size()).forEach(j -> table.origins.put(j, source.name()));
          double[] y = table.column(0);
          if (needed) {
            refuseFlaws(source, table);
          }
          if (y.length != rows) {
            String advice = y.length == columns ? "; save its transpose" : "";
            throw source.refusal(
                "this response has %s, but %s has %s%s"
                    .formatted(
                        Words.count(y.length, "value"), matrix, Words.count(rows, "row"), advice));
          } else if (Remainder.countsRows(y)) {
            source.note("the response only counts the rows; are these row names?");
          }
          return table;
        });
  }

  private void refuseFlaws(InputFile source, RawTable table) {
    table.setMissingCodes(new MissingCodes(options.missingCodes()));
    boolean words = table.words.containsKey(0);
    if (options.missing() != Remedy.DROP_ROWS && options.missing() != Remedy.MEAN) {
      refuseAny(
          source, words ? table.missingWords(0) : table.missingRows(0), "missing", "--missing");
    }
    if (options.text() != Remedy.DROP_ROWS && !words) {
      refuseAny(source, table.textRows(0), "not a finite number", "--text");
    }
  }

  private static void refuseAny(InputFile source, IntStream rows, String flaw, String flag) {
    OptionalInt row = rows.findFirst();
    if (row.isPresent()) {
      throw source.refusal(
          "value %s is %s; mend the file, or use %s drop-rows"
              .formatted(row.getAsInt() + 1, flaw, flag));
    }
  }

  private DenseRawTable table(InputFile source, int rows) throws IOException {
    double[] y;
    if (source.startsWith(Npy.MAGIC)) {
      y = fromNpy(source);
    } else if (source.startsWith(Npz.MAGIC)) {
      y = vector(source, Npz.read(source));
    } else {
      List<String> head = Text.head(source);
      if (!MatrixMarket.matches(head)) {
        return fromText(source, head, rows);
      }
      y = vector(source, MatrixMarket.read(source));
    }
    return DenseRawTable.of(new double[][] {y});
  }

  private static double[] fromNpy(InputFile source) throws IOException {
    try (InputStream in = source.open()) {
      var array = new NpyArray(source, in);
      if (!array.isNumeric() || Arrays.stream(array.shape()).filter(n -> n != 1).count() > 1) {
        throw array.refusal("the response must be a vector");
      }
      Entries.requireRoom(source, array.remaining(), 1, 0);
      double[] y = new double[(int) array.remaining()];
      array.fill(y);
      return y;
    }
  }

  private static double[] vector(InputFile source, SparseTable table) {
    if (table.rows() > 1 && table.columnCount() > 1) {
      throw source.refusal(
          "the response must be a vector, not %s by %s"
              .formatted(table.rows(), table.columnCount()));
    }
    return (table.columnCount() == 1 ? table : table.transposed()).column(0);
  }

  private DenseRawTable fromText(InputFile source, List<String> head, int rows) throws IOException {
    Delimited text = new Delimited(source, head);
    if ((text.separator() == ',' && options.decimalMark() == DecimalMark.COMMA)
        || (text.separator() == ' ' && isListOfLabels(head))) {
      text = new Delimited(source, ';');
    }
    List<Row> lines = text.rows(Integer.MAX_VALUE);
    Header header = header(text, lines, rows);
    var index = new NameIndex(source, header.names());
    int weights = find(index, options.roles().weights());
    int folds = find(index, options.roles().folds());
    var roles =
        new ColumnRoles(
            column(source, header, weights, folds), weights, folds, new BitSet(), new BitSet());
    IntStream.range(0, header.names().size()).forEach(roles::ignore);
    RawTable all = DataFiles.cells(text, header, lines, roles, options);
    int[] kept = IntStream.of(roles.response(), weights, folds).filter(j -> j >= 0).toArray();
    List<String> names = new ArrayList<>(IntStream.of(kept).mapToObj(all.names::get).toList());
    names.set(0, "y");
    var table =
        DenseRawTable.of(
            names,
            IntStream.of(kept)
                .mapToObj(j -> Arrays.copyOf(all.column(j), all.rowCount()))
                .toArray(double[][]::new));
    for (int k = 0; k < kept.length; k++) {
      if (all.words.containsKey(kept[k])) {
        table.words.put(k, all.spell(kept[k]));
      }
    }
    return table;
  }

  /** Only a numbered column may be the matrix's instead. */
  private static int find(NameIndex index, @Nullable String name) {
    if (name == null) {
      return ColumnRoles.NONE;
    }
    return Numbering.isNumbered(name) ? index.find(name) : index.require(name);
  }

  /** Whether the lines are a few phrases over and over, such as "not spam", and so not cells. */
  private boolean isListOfLabels(List<String> lines) {
    return options.roles().labels()
        && lines.stream().skip(1).noneMatch(line -> line.matches(".*\\d.*"))
        && lines.stream().skip(1).filter(line -> !CellNumbers.isMissing(line)).distinct().count()
            <= 2
        && options.roles().weights() == null
        && options.roles().folds() == null;
  }

  private String wanted() {
    return Objects.requireNonNullElse(options.response(), "y");
  }

  /** The row that has the response's name, or else the last above the numbers, if any is. */
  private Header header(Delimited text, List<Row> lines, int rows) {
    int above = (int) lines.stream().takeWhile(row -> !hasValue(row)).count();
    Row first = lines.get(0);
    if (first.cells().equals(List.of("", "0"))
        || (first.cells().equals(List.of("0")) && lines.size() == rows + 1)) {
      text.source().note("took the 0 on line " + first.line() + " for the header that pandas adds");
      above = 1;
    } else if (options.roles().labels()
        && above > 0
        && lines.stream().noneMatch(ResponseFile::hasNumber)) {
      // Among words, a header is the one that does not come again.
      boolean recurs = lines.stream().skip(1).anyMatch(row -> row.cells().equals(first.cells()));
      if (first.filled() == 1 && (recurs || lines.size() == rows)) {
        return new Header(0, List.of(wanted()), 0);
      }
      above = 1;
    } else if (above == lines.size()) {
      above = 1;
    } else if (above == 0 && first.filled() > 1) {
      throw text.source()
          .refusal(
              first.line(),
              "a response without a header has one number on each line; if its commas are"
                  + " decimal marks, say --decimal comma");
    } else if (above == 0) {
      return new Header(0, List.of(wanted()), 0);
    }
    String folded = Words.fold(wanted());
    int at =
        IntStream.range(0, above)
            .filter(k -> lines.get(k).cells().stream().map(Words::fold).anyMatch(folded::equals))
            .findFirst()
            .orElse(above - 1);
    List<String> names = new ArrayList<>(lines.get(at).cells());
    // R's write.table has no heading for its row names. After a comma, that is too like 1,5.
    if (text.separator() != ',' && lines.get(lines.size() - 1).filled() == names.size() + 1) {
      names.add(0, "");
    }
    return new Header(lines.get(at).line(), names, at);
  }

  private static boolean hasValue(Row row) {
    return hasNumber(row)
        || row.cells().stream().anyMatch(cell -> !cell.isEmpty() && CellNumbers.isMissing(cell));
  }

  private static boolean hasNumber(Row row) {
    return row.cells().stream()
        .anyMatch(cell -> CellNumbers.isNumber(cell) || CellNumbers.isTruth(cell));
  }

  private int column(InputFile source, Header header, int weights, int folds) {
    List<String> names = header.names();
    var index = new NameIndex(source, names);
    if (options.response() != null || index.find(wanted()) >= 0) {
      return index.require(wanted());
    }
    int[] named =
        IntStream.range(0, names.size())
            .filter(j -> !header.isRowNames(j) && !names.get(j).isEmpty())
            .filter(j -> j != weights && j != folds)
            .toArray();
    if (named.length != 1) {
      throw source.refusal(
          "name the response with --response; the columns are " + Words.some(names));
    }
    return named[0];
  }
}
