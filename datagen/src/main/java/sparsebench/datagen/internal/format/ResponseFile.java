package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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

  /** A value for each row of the matrix. One that is no number is left only if its row may go. */
  double[] read(int rows, int columns, Consumer<String> notes) {
    return InputFile.read(
        file,
        options.encoding(),
        notes,
        source -> {
          double[] y = values(source, rows);
          refuseFlaws(source, y);
          if (y.length != rows) {
            String advice = y.length == columns ? "; save its transpose" : "";
            throw source.refusal(
                "this response has %s, but %s has %s%s"
                    .formatted(
                        Words.count(y.length, "value"), matrix, Words.count(rows, "row"), advice));
          } else if (Cleaning.countsRows(y)) {
            source.note("the response only counts the rows; are these row names?");
          }
          return y;
        });
  }

  private void refuseFlaws(InputFile source, double[] y) {
    for (int i = 0; i < y.length; i++) {
      boolean missing = Double.isNaN(y[i]);
      Remedy remedy = missing ? options.missing() : options.text();
      if (!Double.isFinite(y[i]) && remedy != Remedy.DROP_ROWS) {
        throw source.refusal(
            "value %s is %s; mend the file, or use %s drop-rows"
                .formatted(
                    i + 1,
                    missing ? "missing" : "not a finite number",
                    missing ? "--missing" : "--text"));
      }
    }
  }

  private double[] values(InputFile source, int rows) throws IOException {
    if (source.startsWith(Npy.MAGIC)) {
      return fromNpy(source);
    } else if (source.startsWith(Npz.MAGIC)) {
      return vector(source, Npz.read(source));
    }
    List<String> head = Text.head(source);
    return MatrixMarket.matches(head)
        ? vector(source, MatrixMarket.read(source))
        : fromText(source, head, rows);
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

  private double[] fromText(InputFile source, List<String> head, int rows) throws IOException {
    Delimited text = new Delimited(source, head);
    if (text.separator() == ',' && options.decimalMark() == DecimalMark.COMMA) {
      text = new Delimited(source, ';');
    }
    List<Row> lines = text.rows(Integer.MAX_VALUE);
    Header header = header(text, lines, rows);
    int column = column(source, header);
    BitSet ignored = new BitSet();
    ignored.set(0, header.names().size());
    ignored.clear(column);
    RawTable table = DelimitedReader.read(text, header, ignored, options.decimalMark());
    return Arrays.copyOf(table.column(column), table.rowCount());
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
    return row.cells().stream()
        .anyMatch(
            cell -> CellNumbers.isNumber(cell) || (!cell.isEmpty() && CellNumbers.isMissing(cell)));
  }

  private int column(InputFile source, Header header) {
    List<String> names = header.names();
    var index = new NameIndex(source, names);
    if (options.response() != null || index.find(wanted()) >= 0) {
      return index.require(wanted());
    }
    int[] named =
        IntStream.range(0, names.size())
            .filter(j -> !header.isRowNames(j) && !names.get(j).isEmpty())
            .toArray();
    if (named.length != 1) {
      throw source.refusal(
          "name the response with --response; the columns are " + Words.some(names));
    }
    return named[0];
  }
}
