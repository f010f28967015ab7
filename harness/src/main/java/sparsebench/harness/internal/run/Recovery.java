package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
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
 * samples are gone for good. The files may be cut too, so only what is known to be whole comes
 * back, and the run does the rest again.
 */
final class Recovery {
  private final Map<List<String>, List<TrialResult>> trials = new HashMap<>();
  private final Map<List<String>, List<TableRow>> rows = new HashMap<>();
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
      plan.units().forEach(unit -> recovery.restore(plan.experiment(), unit));
    }
    folder.restore(recovery.entries);
    err.println(
        "Put " + recovery.entries.size() + " lines back into the journal from those files.");
    StoredRun mended = folder.stored();
    for (String file : mended.filesAheadOfJournal()) {
      err.println(
          "warning: "
              + file
              + " has rows that will be made again, or are not of this run; it is now "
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
      if (row instanceof MachineRates rates && !Double.isNaN(rates.fma())) {
        entries.add(end(experiment, Entry.MACHINE, List.of(row)));
      } else if (!row.problem().isEmpty()) {
        List<String> owner = List.of(experiment, row.problem(), row.solver());
        rows.computeIfAbsent(owner, key -> new ArrayList<>()).add(row);
      }
    }
  }

  /**
   * A row that names its problem is a trial's, or else of the problem's end. Other tables do not
   * show where a problem's rows end, but they rest on no clock, and so can be computed again.
   */
  private void restore(Experiment experiment, Unit unit) {
    String name = experiment.name();
    String problem = unit.problem();
    Kind kind = Kinds.named(experiment.kind());
    for (TrialResult result : trials.getOrDefault(List.of(name, problem), List.of())) {
      for (Trial trial : unit.trials()) {
        List<TableRow> own = result.ok() ? rowsOf(name, problem, trial.solver()) : List.of();
        if (isOf(trial, result) && (!result.ok() || kind.areAllOfATrial(own, experiment))) {
          entries.add(new Entry(name, problem, trial.id(), result, Measurement.NONE, own));
        }
      }
    }
    if (!rowsOf(name, problem, "").isEmpty() && kind.areAllOfAProblem(rowsOf(name, problem, ""))) {
      entries.add(end(name, problem, rowsOf(name, problem, "")));
    }
  }

  private static boolean isOf(Trial trial, TrialResult result) {
    return trial.solver().equals(result.solver())
        && trial.label().equals(result.label())
        && trial.tolerance().stream().allMatch(own -> (float) own == (float) result.tolerance());
  }

  private List<TableRow> rowsOf(String experiment, String problem, String solver) {
    return rows.getOrDefault(List.of(experiment, problem, solver), List.of());
  }

  private static Entry end(String experiment, String problem, List<TableRow> tables) {
    return new Entry(
        experiment, problem, "", new UnitResult(Ending.OK, ""), Measurement.NONE, tables);
  }
}
