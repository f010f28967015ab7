package sparsebench.harness.internal.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.TrialResult;

/** What a run has stored and need not repeat. Failures do not count, and so are tried again. */
public final class FinishedWork {
  private final Set<List<String>> finished = new HashSet<>();
  private final Map<List<String>, Set<String>> finishedTrials = new HashMap<>();
  private final Map<List<String>, Map<String, TrialResult>> rowsOfUnfinished = new HashMap<>();

  public FinishedWork(StoredRun run) throws IOException {
    run.forEach(this::add);
  }

  private void add(Entry entry) {
    List<String> key = List.of(entry.experiment(), entry.problem());
    if (entry.result().ok() && entry.endsProblem()) {
      finished.add(key);
      rowsOfUnfinished.remove(key);
    } else if (entry.result() instanceof TrialResult trial && trial.ok()) {
      finishedTrials.computeIfAbsent(key, k -> new HashSet<>()).add(entry.trial().intern());
      rowsOfUnfinished.computeIfAbsent(key, k -> new LinkedHashMap<>()).put(entry.trial(), trial);
    }
  }

  /** The plan without what is done. */
  public Plan remainder(Plan plan) {
    List<Unit> left = new ArrayList<>();
    for (Unit unit : plan.units()) {
      List<String> key = List.of(plan.experiment().name(), unit.problem());
      Set<String> done = finishedTrials.getOrDefault(key, Set.of());
      List<Trial> trials = unit.trials().stream().filter(t -> !done.contains(t.id())).toList();
      if (!finished.contains(key)) {
        left.add(unit.withTrials(trials));
      } else if (!trials.isEmpty()) {
        // A damaged line has cost the problem a trial, and its other rows were not kept in memory.
        left.add(unit);
      }
    }
    return plan.withUnits(left);
  }

  /** The trials of an unfinished problem that need not be run again. */
  List<TrialResult> trials(String experiment, Unit unit) {
    List<String> key = List.of(experiment, unit.problem());
    return List.copyOf(rowsOfUnfinished.getOrDefault(key, Map.of()).values());
  }
}
