package sparsebench.harness.internal.experiment;

/** Takes rows for the files {@code tables/NAME.csv}. */
public interface Tables {
  /**
   * Adds a row; the column {@code experiment} is put before it. A row that holds arrays or lists,
   * all of one length, stands for that many rows, in which its other cells repeat.
   */
  void add(String table, Row row);
}
