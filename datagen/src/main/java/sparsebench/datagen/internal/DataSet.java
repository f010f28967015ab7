package sparsebench.datagen.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A response and named columns, dense or sparse. It shares the arrays that it is given. */
public final class DataSet {
  private final List<String> names;

  /** Empty when X is sparse. */
  private final double[][] columns;

  private final @Nullable SparseTable sparse;
  private final String responseName;
  private final double[] response;
  private final List<String> leftOut;

  /** With X as {@code [variable][observation]}. */
  public DataSet(
      List<String> names,
      double[][] columns,
      String responseName,
      double[] response,
      List<String> leftOut) {
    this(names, columns, null, responseName, response, leftOut);
  }

  /** With a sparse X. */
  public DataSet(
      List<String> names,
      SparseTable sparse,
      String responseName,
      double[] response,
      List<String> leftOut) {
    this(names, new double[0][], sparse, responseName, response, leftOut);
  }

  private DataSet(
      List<String> names,
      double[][] columns,
      @Nullable SparseTable sparse,
      String responseName,
      double[] response,
      List<String> leftOut) {
    this.names = names;
    this.columns = columns;
    this.sparse = sparse;
    this.responseName = responseName;
    this.response = response;
    this.leftOut = leftOut;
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

  /** A copy that shares no array with this one. */
  public DataSet copy() {
    return new DataSet(
        names,
        Stream.of(columns).map(double[]::clone).toArray(double[][]::new),
        sparse == null ? null : sparse.copy(),
        responseName,
        response.clone(),
        List.of());
  }

  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }
}
