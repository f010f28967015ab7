package sparsebench.datagen.internal.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.SparseTable;
import sparsebench.datagen.internal.Words;

/** The formats that have no header, whose columns are called y, x1, x2 and so on. */
final class NumberedColumns {
  private final InputFile source;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final List<String> head;
  private final boolean libsvm;

  /** Whether the first column of new rows was taken for y, though it could be x. */
  private boolean responseInDoubt;

  NumberedColumns(InputFile source, ReadOptions options, Consumer<String> notes)
      throws IOException {
    this.source = source;
    this.options = options;
    this.notes = notes;
    boolean binary = source.startsWith(Npy.MAGIC) || source.startsWith(Npz.MAGIC);
    this.head = binary ? List.of() : Text.head(source);
    libsvm = Libsvm.matches(source, head);
    if (!libsvm) {
      refuseIndexBase(source, options);
    }
  }

  static void refuseIndexBase(InputFile source, ReadOptions options) {
    if (options.hints().indexBase() != null) {
      throw source.refusal("--index-base is for LIBSVM files, and this is none");
    }
  }

  /** The first lines, if the file is text. */
  List<String> head() {
    return head;
  }

  boolean isLibsvm() {
    return libsvm;
  }

  boolean isResponseInDoubt() {
    return responseInDoubt;
  }

  /** The table with its response, or nothing if the file is delimited text. */
  Optional<RawTable> read() throws IOException {
    return read(true, null);
  }

  private Optional<RawTable> read(boolean needsResponse, @Nullable Numbering fitted)
      throws IOException {
    if (source.startsWith(Npy.MAGIC)) {
      double[][] columns = Npy.columns(source);
      boolean hasY =
          options.responseFile() == null && (fitted == null || columns.length != fitted.width());
      responseInDoubt =
          hasY
              && fitted != null
              && fitted.libsvm()
              && columns.length > fitted.width()
              && options.response() == null;
      List<String> numbered =
          responseInDoubt && fitted != null
              ? DataSet.numberedNames(fitted.first(), fitted.first() + columns.length - 2)
              : number(columns.length, hasY, needsResponse, fitted);
      if (hasY) {
        return Optional.of(DenseRawTable.of(names(List.of("y"), numbered), columns));
      }
      DenseRawTable first = besideX(columns[0].length, columns.length, needsResponse);
      double[][] all =
          Stream.concat(Stream.of(first.columns), Stream.of(columns)).toArray(double[][]::new);
      return Optional.of(withDetails(DenseRawTable.of(names(first.names, numbered), all), first));
    } else if (source.startsWith(Npz.MAGIC) || MatrixMarket.matches(head)) {
      SparseTable x = head.isEmpty() ? Npz.read(source) : MatrixMarket.read(source);
      List<String> numbered = number(x.columnCount(), false, needsResponse, fitted);
      DenseRawTable first = besideX(x.rows(), x.columnCount(), needsResponse);
      var table = SparseRawTable.of(names(first.names, numbered), first.columns, x);
      return Optional.of(withDetails(table, first));
    } else if (options.responseFile() != null) {
      throw source.refusal(
          "--response-file goes with a Matrix Market, .npz, .npy or .bed file, and this is none of them");
    }
    Integer base = options.hints().indexBase();
    int shift = base == null || fitted == null ? 0 : fitted.first() - base;
    if (base != null && shift != 0) {
      source.note("matched its index " + base + " with the fit's x" + (base + shift));
    }
    return libsvm ? Optional.of(Libsvm.read(source, base, shift, needsResponse)) : Optional.empty();
  }

  /**
   * Like {@link #read()}, but a file of X alone needs no response: y is then missing throughout.
   *
   * @param fitted the columns of the fit's own file, if they are known
   */
  Optional<RawTable> readNewRows(@Nullable Numbering fitted) throws IOException {
    Optional<RawTable> table = read(false, fitted);
    if (fitted != null && isLibsvm()) {
      table
          .map(rows -> Numbering.of(rows.names, true))
          .ifPresent(own -> compareIndices(own, fitted));
    }
    return table;
  }

  /** A LIBSVM file mentions only its non-zeros, so its width proves nothing. */
  private void compareIndices(Numbering own, Numbering fitted) {
    if (own.first() < fitted.first()) {
      throw source.refusal(
          "its indices start at 0, but the fit's file had %s; %s"
              .formatted(
                  fitted.range(),
                  fitted.libsvm()
                      ? "if that too counts from 0, fit it again with --index-base 0"
                      : "if index 0 is its first column, say --index-base 0"));
    } else if (own.last() > fitted.last()) {
      source.note(
          "ignored the indices above %s, as the fit's file had %s"
              .formatted(fitted.last(), fitted.range()));
    } else if (options.hints().indexBase() == null
        && !fitted.libsvm()
        && own.first() == 1
        && own.last() < fitted.width()) {
      source.note(
          "the base of its indices is in doubt, as it has neither 0 nor %s; index 1 was taken for the fit's x1, so say --index-base %s if that is wrong, or --index-base %s if it is right"
              .formatted(fitted.width(), 1 - fitted.first(), fitted.first()));
    }
  }

  /** Names the columns of X in a matrix of that width. For new rows, it says how. */
  private List<String> number(int width, boolean hasY, boolean forFit, @Nullable Numbering fitted) {
    var own = new Numbering(fitted == null ? 1 : fitted.first(), hasY ? width - 1 : width, false);
    if (fitted != null && fitted.libsvm() && own.width() > fitted.width()) {
      source.note(fitted.describeSurplus());
    } else if (fitted != null && own.width() != fitted.width()) {
      throw source.refusal(
          "it has %s, but the fit's file had %s%s; columns without names are matched by place, so give them all"
              .formatted(
                  Words.count(width, "column"),
                  fitted.range(),
                  hasY ? ", which y may precede" : ""));
    } else if (!forFit) {
      source.note("read its columns as " + (hasY ? "y, then " : "X alone, ") + own.range());
    }
    return DataSet.numberedNames(own.first(), own.last());
  }

  private DenseRawTable besideX(int rows, int columns, boolean needsResponse) {
    if (needsResponse || options.responseFile() != null) {
      return ResponseFile.of(source, options).read(rows, columns, needsResponse, notes);
    }
    double[] unknown = new double[rows];
    Arrays.fill(unknown, CellNumbers.MISSING);
    return DenseRawTable.of(new double[][] {unknown});
  }

  private static List<String> names(List<String> first, List<String> numbered) {
    return Stream.concat(first.stream(), numbered.stream()).toList();
  }

  private static RawTable withDetails(RawTable table, RawTable first) {
    table.words.putAll(first.words);
    table.origins.putAll(first.origins);
    return table;
  }
}
