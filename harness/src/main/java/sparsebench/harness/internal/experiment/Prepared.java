package sparsebench.harness.internal.experiment;

import java.util.List;
import java.util.Optional;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;

/** A unit with its data in memory. The run times and scores its trials, and stores its rows. */
public interface Prepared {
  /** What the trials solve; needed if the unit has any. */
  default Optional<Task> task() {
    return Optional.empty();
  }

  /** Asked just before a trial runs, with the unit's trials so far. */
  default Cutoff cutoff(Trial trial, List<TrialResult> earlier) {
    return Cutoff.NONE;
  }

  /** Table rows about a trial whose status is ok; they are stored with the trial. */
  default List<TableRow> afterTrial(Trial trial, Timing timing) {
    return List.of();
  }

  /**
   * Table rows about the whole unit, asked for once its trials are stored.
   *
   * @param trials all of them: failures too, and those stored before the run was resumed
   */
  default List<TableRow> finish(List<TrialResult> trials) {
    return List.of();
  }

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
