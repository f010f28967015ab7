package sparsebench.harness.internal.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import sparsebench.harness.internal.store.Entry;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.figure.View;
import sparsebench.reports.internal.page.Report;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.PeerStatus;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.UnitResult;
import sparsebench.reports.internal.results.UnitResult.Ending;

/** Draws a stored run's report, and says in a few lines how the run went. */
public final class Summary {
  private static final int FAILURES_SHOWN = 5;

  private final Map<String, Integer> succeeded = new HashMap<>();
  private final Map<String, Integer> failed = new HashMap<>();
  private final Map<String, Integer> behind = new HashMap<>();
  private final Map<String, Integer> notNeeded = new HashMap<>();
  private final List<String> failures = new ArrayList<>();
  private final RaceTable race = new RaceTable();
  private final FieldTable field = new FieldTable();

  private Summary() {}

  /** Returns whether every planned trial is stored, and nothing failed. */
  public static boolean publish(StoredRun run, View view, PrintWriter out, PrintWriter err)
      throws IOException {
    Consumer<String> warn = warning -> err.println("warning: " + warning);
    run.faults().forEach(warn);
    if (!run.filesAheadOfJournal().isEmpty()) {
      warn.accept(
          "those files are kept, and the report is drawn from them; to mend the journal, copy it again, or repeat the run's command");
    }
    err.println("Drawing the report");
    run.export(warn);
    Report.Summary report = Report.write(run.folder(), view);
    report.warnings().forEach(warn);
    Summary summary = new Summary();
    run.forEach(summary::add);
    boolean complete = summary.print(run.manifest(), out);
    report.claims().forEach(out::println);
    out.println("Report: " + report.page().toAbsolutePath().normalize());
    return complete;
  }

  private void add(Entry entry) {
    race.add(entry);
    field.add(entry);
    String place = entry.experiment() + " " + entry.problem();
    if (entry.result() instanceof TrialResult trial) {
      Map<String, Integer> alike =
          switch (trial.status()) {
            case OK -> succeeded;
            case BEHIND -> behind;
            case NOT_NEEDED -> notNeeded;
            default -> failed;
          };
      alike.merge(entry.experiment(), 1, Integer::sum);
      if (trial.failed()) {
        String tolerance = Double.isNaN(trial.tolerance()) ? "" : " at " + trial.tolerance();
        failures.add(
            place
                + " "
                + trial.solver()
                + tolerance
                + ": "
                + trial.status()
                + ", "
                + trial.message());
      }
    } else if (entry.result() instanceof UnitResult unit && unit.status() == Ending.FAILED) {
      failures.add(place + ": failed, " + unit.message());
    }
  }

  private boolean print(Manifest manifest, PrintWriter out) {
    boolean complete = failures.isEmpty();
    for (Manifest.Experiment experiment : manifest.experiments()) {
      int ok = succeeded.getOrDefault(experiment.name(), 0);
      int bad = failed.getOrDefault(experiment.name(), 0);
      int stopped = behind.getOrDefault(experiment.name(), 0);
      int spared = notNeeded.getOrDefault(experiment.name(), 0);
      int missing = experiment.plannedTrials() - ok - bad - stopped - spared;
      complete &= missing <= 0;
      out.println(
          experiment.name()
              + ": "
              + (experiment.plannedTrials() == 0 ? "no timed trials" : ok + " trials ok")
              + (stopped > 0 ? ", " + stopped + " far behind" : "")
              + (spared > 0 ? ", " + spared + " not needed" : "")
              + (bad > 0 ? ", " + bad + " failed" : "")
              + (missing > 0 ? ", " + missing + " not run yet" : ""));
      if (!experiment.leftOut().isEmpty()) {
        out.println("  Left out: " + experiment.leftOut());
      }
    }
    List<String> absent =
        manifest.peers().stream().filter(p -> !p.installed()).map(PeerStatus::name).toList();
    if (!absent.isEmpty()) {
      out.println("Not installed: " + String.join(", ", absent) + " ('list' says what they need)");
    }
    failures.stream().limit(FAILURES_SHOWN).forEach(line -> out.println("FAILED " + line));
    if (failures.size() > FAILURES_SHOWN) {
      out.println("... and " + (failures.size() - FAILURES_SHOWN) + " more in results.csv");
    }
    race.print(manifest.peers(), out);
    field.print(manifest, out);
    return complete;
  }
}
