package sparsebench.reports.internal.table;

import java.util.List;
import java.util.function.Function;
import sparsebench.reports.internal.results.TrialResult;

/** The tables of a {@code field} experiment, which the terminal and the page share. */
public record FieldGrids(List<FieldRow> rows, Function<FieldRow, String> name) {
  /** Each row's median ratios, with their ranges over the draws. */
  public Grid leads() {
    Grid grid =
        new Grid("Work", "Peer at 1e-6", "Excess 1e-6", "Excess 1e-3", "Excess 1e-9", "Gap 1e-8");
    for (FieldRow row : rows) {
      grid.add(
          name.apply(row),
          row.at(FieldRow.HEADLINE).who(),
          row.at(FieldRow.HEADLINE).withRange(),
          row.at(1e-3).withRange(),
          row.at(1e-9).withRange(),
          row.accurate().withRange());
    }
    return grid;
  }

  /** The ratios against the peers' default settings, with what those leave. */
  public Grid atDefaults() {
    Grid grid =
        new Grid(
            "Work",
            "Peer",
            "At defaults",
            "Its excess",
            "Its gap",
            "n x p",
            "Support",
            "quadratic (ms)");
    for (FieldRow row : rows) {
      grid.add(
          name.apply(row),
          row.atDefaults().who(),
          row.fault().isEmpty() ? row.atDefaults().withRange() : "no result",
          Numbers.gap(row.defaultExcess()),
          Numbers.gap(row.defaultGap()),
          row.size().replace('×', 'x'),
          Numbers.whole((double) row.support()),
          row.milliseconds());
    }
    return grid;
  }

  public Grid firstCalls() {
    Grid grid = new Grid("Work", "Solver", "Warm (ms)", "First call (ms)");
    for (FieldRow row : rows) {
      for (TrialResult trial : row.firstCalls()) {
        grid.add(
            name.apply(row), trial.solver(), 1e3 * trial.seconds(), 1e3 * trial.firstCallSeconds());
      }
    }
    return grid;
  }
}
