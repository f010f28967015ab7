package sparsebench.reports.internal.table;

import java.util.List;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;

/** All that a run's folder holds about one experiment. */
public record ExperimentResults(
    Manifest.Experiment plan,
    Table<TrialResult> trials,
    Table<TableRow> rows,
    SpeedRatios speedRatios,
    List<PeerStatus> peers) {

  public <T extends TableRow> Table<T> table(Class<T> type) {
    return new Table<>(rows.rows().stream().filter(type::isInstance).map(type::cast).toList());
  }

  public Table<TrialResult> trialsOf(String solver) {
    return trials.where(TrialResult::solver, solver);
  }

  public boolean isPartial() {
    return trials.size() < plan.plannedTrials() || storedProblems() < plan.plannedProblems();
  }

  /** How far an unfinished experiment got, as a phrase. */
  public String progress() {
    return trials.size() < plan.plannedTrials()
        ? Numbers.whole(trials.size()) + " of " + Numbers.count(plan.plannedTrials(), "trial")
        : Numbers.whole(storedProblems())
            + " of "
            + Numbers.count(plan.plannedProblems(), "problem");
  }

  /** A problem that is not timed shows only in a table, as a replicate of some size. */
  private int storedProblems() {
    return Math.max(
        rows.split(TableRow::replicate, TableRow::n).size(),
        trials.distinct(TrialResult::problem).size());
  }
}
