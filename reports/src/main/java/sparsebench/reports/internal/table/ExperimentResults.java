package sparsebench.reports.internal.table;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/**
 * All that a run's folder holds about one experiment.
 *
 * @param leftOut what this scale leaves out of the paper's protocol
 */
public record ExperimentResults(
    String name,
    String kind,
    String leftOut,
    JsonNode settings,
    long plannedProblems,
    long plannedTrials,
    Table trials,
    Map<String, Table> tables,
    SpeedRatios speedRatios) {

  public Table table(String table) {
    return tables.getOrDefault(table, Table.EMPTY);
  }

  public boolean isPartial() {
    return trials.size() < plannedTrials || storedProblems() < plannedProblems;
  }

  /** How far an unfinished experiment got, as a phrase. */
  public String progress() {
    return trials.size() < plannedTrials
        ? Numbers.whole(trials.size()) + " of " + Numbers.count(plannedTrials, "trial")
        : Numbers.whole(storedProblems()) + " of " + Numbers.count(plannedProblems, "problem");
  }

  /** A problem that is not timed shows only in a table, as a replicate of some size. */
  private int storedProblems() {
    return tables.values().stream()
        .mapToInt(table -> table.split("replicate", "n").size())
        .reduce(trials.distinct("problem").size(), Math::max);
  }
}
