package sparsebench.reports.internal.page;

import java.util.Comparator;
import java.util.EnumSet;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Table;

/** The page's tables of trials, kept to a size that a browser sorts at once. */
public final class TrialTables {
  static final int MOST_ROWS = 2000;

  private static final int LONGEST_MESSAGE = 300;

  private TrialTables() {}

  /** A sweep is planned far more steps than it takes, and those would crowd out the rest. */
  public static Table<TrialResult> needed(Table<TrialResult> all) {
    return all.where(trial -> trial.status() != TrialStatus.NOT_NEEDED);
  }

  /** How many were run: a race or a timeout makes some needless, and a problem may not exist. */
  public static int timed(Table<TrialResult> all) {
    var notRun = EnumSet.of(TrialStatus.NOT_NEEDED, TrialStatus.SKIPPED, TrialStatus.NO_REFERENCE);
    return all.where(trial -> !notRun.contains(trial.status()) || trial.seconds() > 0).size();
  }

  /** Failures first; then, if not all fit, the earliest trials of every experiment alike. */
  public static Grid trials(Table<TrialResult> all) {
    Grid grid =
        new Grid(
            "Experiment",
            "Problem",
            "Solver",
            "Tolerance",
            "Seconds",
            "CPU seconds",
            "D",
            "Gap",
            "Status");
    all.where(TrialResult::failed).rows().stream().limit(MOST_ROWS).forEach(row -> add(grid, row));
    var experiments =
        all.where(trial -> !trial.failed()).split(TrialResult::experiment).stream()
            .sorted(Comparator.comparingInt(Table::size))
            .toList();
    for (int i = 0; i < experiments.size(); i++) {
      int share = (MOST_ROWS - grid.rows().size()) / (experiments.size() - i);
      experiments.get(i).rows().stream().limit(share).forEach(row -> add(grid, row));
    }
    return grid;
  }

  private static void add(Grid grid, TrialResult row) {
    grid.add(
        row.experiment(),
        row.problem(),
        row.solver(),
        row.tolerance(),
        row.seconds(),
        row.cpuSeconds(),
        row.distance(),
        row.gap(),
        row.status().toString());
  }

  /** Every failure, counted by experiment, solver and status. */
  public static Grid failures(Table<TrialResult> all) {
    Grid grid = new Grid("Experiment", "Solver", "Status", "Trials", "First message");
    for (Table<TrialResult> alike :
        all.where(TrialResult::failed)
            .split(TrialResult::experiment, TrialResult::solver, TrialResult::status)) {
      TrialResult first = alike.first();
      String message = first.message();
      grid.add(
          first.experiment(),
          first.solver(),
          first.status().toString(),
          alike.size(),
          message.length() > LONGEST_MESSAGE
              ? message.substring(0, LONGEST_MESSAGE) + "…"
              : message);
    }
    return grid;
  }
}
