package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.RunFolder;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.Measurement;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.MachineRates;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;

/**
 * Puts back into a journal the results that it has lost and the CSV files still have. Their raw
 * samples are gone for good.
 */
final class Recovery {
  private final Map<List<String>, List<TrialResult>> trials = new HashMap<>();
  private final Map<List<?>, List<TableRow>> rows = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  private Recovery() {}

  /** Returns the run as it is afterwards. */
  static StoredRun mend(List<Plan> plans, RunFolder folder, PrintWriter err) throws IOException {
    StoredRun run = folder.stored();
    run.faults().forEach(fault -> err.println("warning: " + fault));
    if (run.filesAheadOfJournal().isEmpty()) {
      return run;
    }
    Recovery recovery = new Recovery();
    run.forEachMissingFromJournal(recovery::collect);
    for (Plan plan : plans) {
      plan.units().forEach(unit -> recovery.restore(plan.experiment().name(), unit));
    }
    folder.restore(recovery.entries);
    err.println(
        "Put " + recovery.entries.size() + " lines back into the journal from those files.");
    StoredRun mended = folder.stored();
    for (String file : mended.filesAheadOfJournal()) {
      err.println(
          "warning: "
              + file
              + " has rows that are not of this run; it is now "
              + mended.setAside(file));
    }
    return folder.stored();
  }

  private void collect(Entry entry) {
    String experiment = entry.experiment();
    if (entry.result() instanceof TrialResult trial) {
      trials
          .computeIfAbsent(List.of(experiment, trial.problem()), key -> new ArrayList<>())
          .add(trial);
    }
    for (TableRow row : entry.tables()) {
      if (row instanceof MachineRates) {
        entries.add(end(experiment, Entry.MACHINE, List.of(row)));
      } else {
        List<?> owner =
            row.problem().isEmpty()
                ? List.of(experiment, row.replicate(), row.n())
                : List.of(experiment, row.problem(), row.solver());
        rows.computeIfAbsent(owner, key -> new ArrayList<>()).add(row);
      }
    }
  }

  /** A row names its problem and solver, or its problem, or just its replicate and perhaps n. */
  private void restore(String experiment, Unit unit) {
    String problem = unit.problem();
    for (TrialResult result : trials.getOrDefault(List.of(experiment, problem), List.of())) {
      for (Trial trial : unit.trials()) {
        if (isOf(trial, result)) {
          List<TableRow> own = take(experiment, problem, trial.solver());
          entries.add(new Entry(experiment, problem, trial.id(), result, Measurement.NONE, own));
        }
      }
    }
    List<TableRow> own = take(experiment, problem, "");
    own.addAll(take(experiment, unit.replicate(), unit.shape().n()));
    own.addAll(take(experiment, unit.replicate(), 0));
    if (!own.isEmpty()) {
      entries.add(end(experiment, problem, own));
    }
  }

  private static boolean isOf(Trial trial, TrialResult result) {
    return trial.solver().equals(result.solver())
        && trial.label().equals(result.label())
        && trial.tolerance().stream().allMatch(own -> (float) own == (float) result.tolerance());
  }

  private List<TableRow> take(Object... owner) {
    return Objects.requireNonNullElseGet(rows.remove(List.of(owner)), ArrayList::new);
  }

  private static Entry end(String experiment, String problem, List<TableRow> tables) {
    return new Entry(
        experiment, problem, "", new UnitResult(Ending.OK, ""), Measurement.NONE, tables);
  }
}
