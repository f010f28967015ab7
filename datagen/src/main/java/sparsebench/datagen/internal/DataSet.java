package sparsebench.datagen.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A response and named columns. It shares the arrays that it is given.
 *
 * @param names those of the columns, without the response
 * @param columns X as {@code [variable][observation]}
 * @param leftOut the names of the file's columns that are not used
 */
@SuppressWarnings("ArrayRecordComponent")
public record DataSet(
    List<String> names,
    double[][] columns,
    String responseName,
    double[] response,
    List<String> leftOut) {

  /** Calls the response y and the columns x1, x2 and so on. */
  public static DataSet of(double[][] columns, double[] response) {
    return new DataSet(numberedNames(1, columns.length), columns, "y", response, List.of());
  }

  public static List<String> numberedNames(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(j -> "x" + j).toList();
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
    double[][] copied = Stream.of(columns).map(double[]::clone).toArray(double[][]::new);
    return new DataSet(names, copied, responseName, response.clone(), List.of());
  }

  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
    return picked;
  }
}
