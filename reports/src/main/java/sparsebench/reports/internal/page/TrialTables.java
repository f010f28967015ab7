package sparsebench.reports.internal.page;

import java.util.Comparator;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Row;
import sparsebench.reports.internal.table.Table;

/** The page's tables of trials, kept to a size that a browser sorts at once. */
public final class TrialTables {
  static final int MOST_ROWS = 2000;

  private static final int LONGEST_MESSAGE = 300;

  private TrialTables() {}

  /** Failures first; then, if not all fit, the earliest trials of every experiment alike. */
  public static Grid trials(Table all) {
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
    all.failed().rows().stream().limit(MOST_ROWS).forEach(row -> add(grid, row));
    var experiments =
        all.ok().split("experiment").stream().sorted(Comparator.comparingInt(Table::size)).toList();
    for (int i = 0; i < experiments.size(); i++) {
      int share = (MOST_ROWS - grid.rows().size()) / (experiments.size() - i);
      experiments.get(i).rows().stream().limit(share).forEach(row -> add(grid, row));
    }
    return grid;
  }

  private static void add(Grid grid, Row row) {
    grid.add(
        row.text("experiment"),
        row.text("problem"),
        row.text("solver"),
        row.number("tolerance"),
        row.number("seconds"),
        row.number("cpu_seconds"),
        row.number("distance"),
        row.number("gap"),
        row.text("status"));
  }

  /** Every failure, counted by experiment, solver and status. */
  public static Grid failures(Table all) {
    Grid grid = new Grid("Experiment", "Solver", "Status", "Trials", "First message");
    for (Table alike : all.failed().split("experiment", "solver", "status")) {
      Row first = alike.first();
      String message = first.text("message");
      grid.add(
          first.text("experiment"),
          first.text("solver"),
          first.text("status"),
          alike.size(),
          message.length() > LONGEST_MESSAGE
              ? message.substring(0, LONGEST_MESSAGE) + "…"
              : message);
    }
    return grid;
  }
}
