package sparsebench.reports.internal.figure;

import java.util.List;
import java.util.Optional;
import sparsebench.reports.internal.chart.Style;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Table;

/**
 * What a user asks a report to show. What is empty is left to each kind of experiment.
 *
 * @param solvers the only ones to show
 * @param baseline the solver whose time the others' are divided by
 */
public record View(
    List<String> solvers, Optional<Measure> measure, Optional<String> baseline, Style style) {
  public static final View WHOLE =
      new View(List.of(), Optional.empty(), Optional.empty(), Style.PLAIN);

  Table<TrialResult> shown(Table<TrialResult> trials) {
    return trials.where(trial -> solvers.isEmpty() || solvers.contains(trial.solver()));
  }

  /** Without a choice, the exact solver if it was timed, and otherwise the first that was. */
  String baselineAmong(Table<TrialResult> trials) {
    List<String> timed = trials.distinct(TrialResult::solver);
    return baseline.orElse(
        timed.isEmpty() || timed.contains("quadratic") ? "quadratic" : timed.get(0));
  }
}
