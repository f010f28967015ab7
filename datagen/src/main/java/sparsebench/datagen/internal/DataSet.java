package sparsebench.datagen.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A response and named columns. It shares the arrays that it is given. */
public final class DataSet {
  private final List<String> names;
  private final double[][] columns;
  private final String responseName;
  private final double[] response;
  private final List<String> leftOut;

  public DataSet(List<String> names, double[][] columns, String responseName, double[] response) {
    this(names, columns, responseName, response, List.of());
  }

  public DataSet(
      List<String> names,
      double[][] columns,
      String responseName,
      double[] response,
      List<String> leftOut) {
    this.leftOut = leftOut;
    this.names = List.copyOf(names);
    this.columns = columns;
    this.responseName = responseName;
    this.response = response;
  }

  /** Calls the response y and the columns x1, x2 and so on. */
  public static DataSet of(double[][] columns, double[] response) {
    return new DataSet(numberedNames(1, columns.length), columns, "y", response);
  }

  public static List<String> numberedNames(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(j -> "x" + j).toList();
  }

  /** The names of the columns, without the response. */
  public List<String> names() {
    return names;
  }

  /** X as {@code [variable][observation]}. */
  public double[][] columns() {
    return columns;
  }

  public String responseName() {
    return responseName;
  }

  public double[] response() {
    return response;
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
    return columns.length;
  }

  /** A copy that shares no array with this one. */
  public DataSet copy() {
    double[][] copied = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      copied[j] = columns[j].clone();
    }
    return new DataSet(names, copied, responseName, response.clone());
  }

  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }
}
