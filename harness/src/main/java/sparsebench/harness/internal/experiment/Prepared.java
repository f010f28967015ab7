package sparsebench.harness.internal.experiment;

import java.util.List;
import java.util.Optional;

/** A unit with its data in memory. The run times and scores its trials, and stores its rows. */
public interface Prepared {
  /** What the trials solve; needed if the unit has any. */
  default Optional<Task> task() {
    return Optional.empty();
  }

  /** Adds rows about a trial whose status is ok; they are stored with the trial. */
  default void afterTrial(Trial trial, Timing timing, Tables tables) {}

  /**
   * Adds rows about the whole unit, once its trials are stored.
   *
   * @param trials their rows of results.csv, failures and those of earlier sittings included
   */
  default void finish(List<Row> trials, Tables tables) {}

  /** A unit that has trials and no tables. */
  static Prepared of(Task task) {
    return new Prepared() {
      @Override
      public Optional<Task> task() {
        return Optional.of(task);
      }
    };
  }
}
