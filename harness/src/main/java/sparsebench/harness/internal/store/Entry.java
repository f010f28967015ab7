package sparsebench.harness.internal.store;

import java.util.List;
import sparsebench.harness.internal.experiment.Row;

/**
 * A line of the journal: a finished trial, or the end of a problem.
 *
 * @param trial the trial's id, or empty at the end of a problem
 * @param result the row of results.csv; at the end of a problem, only a status and a message
 * @param measured how the time was taken
 */
public record Entry(
    String experiment,
    String problem,
    String trial,
    Row result,
    Row measured,
    List<TableRow> tables) {

  /** Stands in for a problem in the entry that holds the machine's peak rates. */
  public static final String MACHINE = "machine";

  /** A row for {@code tables/TABLE.csv}, whose arrays are not yet spread over lines. */
  public record TableRow(String table, Row row) {}

  public boolean endsProblem() {
    return trial.isEmpty();
  }

  public boolean succeeded() {
    return result.text("status").equals("ok");
  }

  String key() {
    return experiment + "\n" + problem + "\n" + trial;
  }
}
