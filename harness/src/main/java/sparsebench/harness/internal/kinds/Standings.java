package sparsebench.harness.internal.kinds;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.reports.internal.results.TrialResult;

/** The trials of one problem so far, as a race between the exact solver and its peers. */
record Standings(List<TrialResult> trials, Predicate<String> isPeer) {
  /** An objective that is further above the optimum, relatively, is no answer to the problem. */
  private static final double MOST_EXCESS = 0.1;

  static boolean isPlainlyWrong(TrialResult trial) {
    return trial.excess() > MOST_EXCESS;
  }

  static boolean isDefault(TrialResult trial) {
    return trial.label().equals(Trial.DEFAULT);
  }

  /**
   * The peer that is first to reach the goal, or that was stopped sooner and so might have been.
   */
  Optional<TrialResult> leader(Goal goal) {
    return peers()
        .map(TrialResult::solver)
        .distinct()
        .flatMap(peer -> goal.arrival(of(peer).toList()).stream())
        .min(Comparator.comparing(TrialResult::seconds));
  }

  Optional<TrialResult> ours() {
    return of(Exact.NAME).findFirst();
  }

  /** NaN unless the exact solver has finished. */
  double ourSeconds() {
    return ours().filter(TrialResult::ok).map(TrialResult::seconds).orElse(Double.NaN);
  }

  Stream<TrialResult> of(String solver) {
    return trials.stream().filter(trial -> trial.solver().equals(solver));
  }

  Stream<TrialResult> peers() {
    return trials.stream().filter(trial -> isPeer.test(trial.solver()));
  }

  /** The quickest of the peers' finished trials that pass the test. */
  Optional<TrialResult> fastest(Predicate<TrialResult> test) {
    return quickest(trial -> trial.ok() && test.test(trial));
  }

  /** The same, or else a trial that was stopped sooner and so might have been quicker still. */
  Optional<TrialResult> leader(Predicate<TrialResult> entered, Predicate<TrialResult> goodEnough) {
    return quickest(
        trial -> entered.test(trial) && (trial.behind() || (trial.ok() && goodEnough.test(trial))));
  }

  private Optional<TrialResult> quickest(Predicate<TrialResult> test) {
    return peers().filter(test).min(Comparator.comparing(TrialResult::seconds));
  }
}
