package sparsebench.harness.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.ResultCsv;
import sparsebench.reports.internal.results.TrialResult;

/** A run's folder, for reading. The run may be partial, or still going on. */
public record StoredRun(Path folder, Manifest manifest) {
  /** Refuses a folder that holds no run, or one of a newer format. */
  public static StoredRun open(Path folder) throws IOException {
    return new StoredRun(folder, Manifest.read(folder));
  }

  /** The rows of results.csv: from the journal, which is never behind, if the folder has it. */
  public List<TrialResult> results() throws IOException {
    if (!new Journal(folder).exists()) {
      return ResultCsv.trials(folder);
    }
    List<TrialResult> trials = new ArrayList<>();
    forEach(
        entry -> {
          if (entry.result() instanceof TrialResult trial) {
            trials.add(trial);
          }
        });
    return trials;
  }

  /** Whether every planned problem has come to an end, good or bad. */
  public boolean isFinished() throws IOException {
    int[] ended = {0};
    forEach(e -> ended[0] += e.endsProblem() && !e.problem().equals(Entry.MACHINE) ? 1 : 0);
    var experiments = manifest.experiments().stream();
    return ended[0] >= experiments.mapToInt(Manifest.Experiment::plannedProblems).sum();
  }

  /** Visits the last entry of each trial and problem. */
  public void forEach(Consumer<Entry> visitor) throws IOException {
    new Journal(folder).forEachLatest(visitor::accept);
  }

  /** Brings results.csv and the tables up to date. Without a journal they are all there is. */
  public void export() throws IOException {
    Journal journal = new Journal(folder);
    if (journal.exists()) {
      CsvExport.write(folder, journal);
    }
  }
}
