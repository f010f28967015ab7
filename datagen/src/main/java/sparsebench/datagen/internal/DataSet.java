package sparsebench.datagen.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A response and named columns, dense or sparse. It shares the arrays that it is given. */
public final class DataSet {
  /**
   * What a file gives besides X and y.
   *
   * @param weights a positive weight for each row
   * @param folds each row's fold, counted from 0
   * @param foldNames the folds as the file spells them
   * @param libsvm whether it is a LIBSVM file, which does not mention columns after its last
   *     non-zero
   * @param joinedSex how a second file codes the sex, if it replaced a PLINK panel's; otherwise
   *     empty
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Extras(
      @Nullable Labels labels,
      List<Category> categories,
      double @Nullable [] weights,
      int @Nullable [] folds,
      List<String> foldNames,
      boolean libsvm,
      String joinedSex) {
    static final Extras NONE = new Extras(null, List.of(), null, null, List.of(), false, "");
  }

  private final List<String> names;

  /** Empty when X is sparse. */
  private final double[][] columns;

  private final @Nullable SparseTable sparse;
  private final String responseName;
  private final double[] response;
  private final List<String> leftOut;
  private final Extras extras;

  /** With X as {@code [variable][observation]}. */
  public DataSet(
      List<String> names,
      double[][] columns,
      String responseName,
      double[] response,
      List<String> leftOut) {
    this(names, columns, null, responseName, response, leftOut, Extras.NONE);
  }

  /** With a sparse X. */
  public DataSet(
      List<String> names,
      SparseTable sparse,
      String responseName,
      double[] response,
      List<String> leftOut) {
    this(names, new double[0][], sparse, responseName, response, leftOut, Extras.NONE);
  }

  private DataSet(
      List<String> names,
      double[][] columns,
      @Nullable SparseTable sparse,
      String responseName,
      double[] response,
      List<String> leftOut,
      Extras extras) {
    this.names = names;
    this.columns = columns;
    this.sparse = sparse;
    this.responseName = responseName;
    this.response = response;
    this.leftOut = leftOut;
    this.extras = extras;
  }

  /** The same X and y, with these extras. */
  public DataSet with(Extras more) {
    return new DataSet(names, columns, sparse, responseName, response, leftOut, more);
  }

  /** Calls the response y and the columns x1, x2 and so on. */
  public static DataSet of(double[][] columns, double[] response) {
    return new DataSet(numberedNames(1, columns.length), columns, "y", response, List.of());
  }

  /** Calls the response y and the columns x1, x2 and so on. */
  public static DataSet of(SparseTable sparse, double[] response) {
    return new DataSet(numberedNames(1, sparse.columnCount()), sparse, "y", response, List.of());
  }

  public static List<String> numberedNames(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(j -> "x" + j).toList();
  }

  /** Those of the columns, without the response. */
  public List<String> names() {
    return names;
  }

  /** X as {@code [variable][observation]}. A sparse X is expanded at each call, if it fits. */
  public double[][] columns() {
    SparseTable table = sparse;
    if (table == null) {
      return columns;
    }
    Memory.requireTable("the data as a dense table", rowCount(), columnCount() + 1L);
    return IntStream.range(0, columnCount()).mapToObj(table::column).toArray(double[][]::new);
  }

  /** X, if it is sparse. */
  public Optional<SparseTable> sparse() {
    return Optional.ofNullable(sparse);
  }

  public String responseName() {
    return responseName;
  }

  public double[] response() {
    return response;
  }

  /** The classes that the response's 0 and 1 stand for, if it was read as labels. */
  public Optional<Labels> labels() {
    return Optional.ofNullable(extras.labels());
  }

  /** The file's columns of words that became indicators. */
  public List<Category> categories() {
    return extras.categories();
  }

  /** Each row's weight, if a column gave them. */
  public Optional<double[]> weights() {
    return Optional.ofNullable(extras.weights());
  }

  /** Each row's fold, if a column gave them. */
  public Optional<int[]> folds() {
    return Optional.ofNullable(extras.folds());
  }

  /** Empty unless a column gave the folds. */
  public List<String> foldNames() {
    return extras.foldNames();
  }

  public String joinedSex() {
    return extras.joinedSex();
  }

  public boolean isFromLibsvm() {
    return extras.libsvm();
  }

  /** The names of the file's columns that are not used. */
  public List<String> leftOut() {
    return leftOut;
  }

  /** The columns' names, then the response's, then those of the columns that were left out. */
  public List<String> allNames() {
    return Stream.of(names, List.of(responseName), leftOut).flatMap(List::stream).toList();
  }

  /** n. */
  public int rowCount() {
    return response.length;
  }

  /** p. */
  public int columnCount() {
    return sparse == null ? columns.length : sparse.columnCount();
  }

  /** A copy that shares neither X nor y with this one. */
  public DataSet copy() {
    return new DataSet(
        names,
        Stream.of(columns).map(double[]::clone).toArray(double[][]::new),
        sparse == null ? null : sparse.copy(),
        responseName,
        response.clone(),
        List.of(),
        extras);
  }

  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }
}
