package sparsebench.harness.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;

/**
 * What a run has stored, and so what is left for it to do on this machine. All the times of a
 * problem must come from one machine, so to add to a problem that another machine began is to
 * repeat the trials timed there.
 */
public final class FinishedWork {
  /** What is stored of a problem, with its trials by id. */
  private static final class Problem {
    final Map<String, TrialStatus> trials = new HashMap<>();
    final Set<String> timedElsewhere = new HashSet<>();
    @Nullable Ending ending;
    int lastEntry;
  }

  private final Map<List<String>, Problem> problems = new HashMap<>();
  private final boolean retryAll;
  private int entries;

  /** {@code retryAll} asks also for failures that are costly to try again. */
  public FinishedWork(StoredRun run, String machine, boolean retryAll) throws IOException {
    this(run, List.of(), machine, retryAll);
  }

  /** The same, as it will be once the {@code pending} entries are appended. */
  FinishedWork(StoredRun run, List<Entry> pending, String machine, boolean retryAll)
      throws IOException {
    this.retryAll = retryAll;
    run.forEachInJournal(pending, entry -> add(entry, machine));
  }

  private void add(Entry entry, String machine) {
    Problem problem = problem(entry.experiment(), entry.problem());
    problem.lastEntry = ++entries;
    problem.ending = entry.result() instanceof UnitResult unit ? unit.status() : null;
    if (entry.result() instanceof TrialResult trial) {
      problem.trials.put(entry.trial().intern(), trial.status());
      if (entry.isTimed() && !entry.machine().equals(machine)) {
        problem.timedElsewhere.add(entry.trial().intern());
      }
    }
  }

  private Problem problem(String experiment, String id) {
    return problems.computeIfAbsent(List.of(experiment, id), key -> new Problem());
  }

  private Problem problem(Plan plan, Unit unit) {
    return problem(plan.experiment().name(), unit.problem());
  }

  /** What is left, in order: the work of every plan that was never tried, and then the retries. */
  public List<Plan> remainder(List<Plan> plans) {
    return Stream.concat(plans.stream().map(this::untried), plans.stream().map(this::retries))
        .filter(plan -> !plan.units().isEmpty())
        .toList();
  }

  private Plan untried(Plan plan) {
    List<Unit> left = new ArrayList<>();
    for (Unit unit : plan.units()) {
      Problem stored = problem(plan, unit);
      if (isCut(unit, stored)) {
        left.add(
            only(unit, id -> !stored.trials.containsKey(id) || stored.timedElsewhere.contains(id)));
      } else if (stored.ending == null) {
        left.add(unit.withTrials(List.of()));
      }
    }
    return plan.withUnits(left);
  }

  /** The signal that stops a run also ends its forks, which may be stored as having crashed. */
  private static boolean isCut(Unit unit, Problem stored) {
    return unit.trials().stream().anyMatch(trial -> !stored.trials.containsKey(trial.id()))
        || (stored.ending == null && stored.trials.containsValue(TrialStatus.CRASHED));
  }

  /** The longest ago first, so that a job which is cut short again and again still gets to all. */
  private Plan retries(Plan plan) {
    List<Unit> left = new ArrayList<>();
    for (Unit unit : plan.units()) {
      Problem stored = problem(plan, unit);
      boolean cut = isCut(unit, stored);
      Unit failed =
          only(
              unit,
              id ->
                  isRetried(stored.trials.get(id)) && !(cut && stored.timedElsewhere.contains(id)));
      if (!failed.trials().isEmpty() && (cut || stored.timedElsewhere.isEmpty())) {
        left.add(failed);
      } else if (!failed.trials().isEmpty() && retryAll) {
        left.add(
            only(
                unit,
                id -> isRetried(stored.trials.get(id)) || stored.timedElsewhere.contains(id)));
      } else if (!cut && stored.ending == Ending.FAILED) {
        left.add(unit.withTrials(List.of()));
      }
    }
    left.sort(Comparator.comparing(unit -> problem(plan, unit).lastEntry));
    return plan.withUnits(left);
  }

  private boolean isRetried(@Nullable TrialStatus status) {
    boolean slow = status == TrialStatus.TIMEOUT || status == TrialStatus.SKIPPED;
    return status != null && status.isFailure() && (retryAll || !slow);
  }

  private static Unit only(Unit unit, Predicate<String> id) {
    return unit.withTrials(unit.trials().stream().filter(trial -> id.test(trial.id())).toList());
  }

  /** Whether a problem of the plan has a stored trial that was stopped, or found needless. */
  boolean hasProvisional(Plan plan) {
    return plan.units().stream()
        .flatMap(unit -> problem(plan, unit).trials.values().stream())
        .anyMatch(TrialStatus::restsOnOthers);
  }

  /** Whether the solver has a stored trial in the plan that did not fail. */
  boolean hasAnswerOf(Plan plan, String solver) {
    List<Unit> own =
        plan.units().stream()
            .map(
                unit ->
                    unit.withTrials(
                        unit.trials().stream()
                            .filter(trial -> trial.solver().equals(solver))
                            .toList()))
            .toList();
    return count(List.of(plan.withUnits(own)), status -> !status.isFailure()) > 0;
  }

  /** How many of these plans' trials are stored with a status that passes the test. */
  long count(List<Plan> plans, Predicate<TrialStatus> test) {
    long count = 0;
    for (Plan plan : plans) {
      for (Unit unit : plan.units()) {
        Map<String, TrialStatus> stored = problem(plan, unit).trials;
        count +=
            only(unit, id -> stored.containsKey(id) && test.test(stored.get(id))).trials().size();
      }
    }
    return count;
  }
}
