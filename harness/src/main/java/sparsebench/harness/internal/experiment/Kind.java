package sparsebench.harness.internal.experiment;

import java.util.List;
import sparsebench.reports.internal.results.TableRow;

/**
 * A design of experiment that files can name. Its built-in file is the resource {@code
 * experiments/NAME.toml}, whose first line is a comment that says what it shows.
 */
public interface Kind {
  /** The value of {@code kind} in an experiment file. */
  String name();

  /**
   * Reads every key that this kind knows, needed this time or not, and lists the work. It must be
   * quick and repeatable: drawing data and solving belong in {@link Unit#prepare}.
   */
  List<Unit> plan(Experiment experiment);

  /** Those of the keys that all kinds share which this one has no use for, and so refuses. */
  default List<String> unusedKeys() {
    return List.of();
  }

  /** Whether the run also measures the machine's peak rates, and each trial's share of them. */
  default boolean measuresMachine() {
    return false;
  }

  /** Whether these rows, read from a file that may be cut, are all those of a trial that was ok. */
  default boolean areAllOfATrial(List<TableRow> rows, Experiment experiment) {
    return true;
  }

  /** Whether these rows, found in CSV files that may be cut short, are all of a problem's end. */
  default boolean areAllOfAProblem(List<TableRow> rows) {
    return true;
  }
}
