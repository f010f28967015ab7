package sparsebench.reports.internal.table;

import java.util.Map;

/**
 * All that a run's folder holds about one experiment.
 *
 * @param leftOut what this scale leaves out of the paper's protocol
 */
public record Experiment(
    String name,
    String kind,
    String leftOut,
    long plannedTrials,
    Table trials,
    Map<String, Table> tables,
    SpeedRatios speedRatios) {

  public Table table(String table) {
    return tables.getOrDefault(table, Table.EMPTY);
  }

  public boolean isPartial() {
    return trials.size() < plannedTrials || isEmpty();
  }

  private boolean isEmpty() {
    return trials.isEmpty() && tables.isEmpty() && speedRatios.surfaces().isEmpty();
  }

  /** How far the experiment got, as a phrase. */
  public String progress() {
    if (plannedTrials == 0 && trials.isEmpty()) {
      return isEmpty() ? "no results yet" : "done, no timed trials";
    }
    return Numbers.whole(trials.size())
        + " of "
        + Numbers.count(Math.max(plannedTrials, trials.size()), "trial");
  }
}
