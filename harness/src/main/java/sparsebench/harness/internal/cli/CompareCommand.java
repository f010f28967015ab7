package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.regress.Judgement;
import sparsebench.harness.internal.regress.StoredComparison;
import sparsebench.harness.internal.store.RunIdentity;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.TrialResult;

/** {@code sparsebench compare}. */
@Command(
    name = "compare",
    sortOptions = false,
    description = "Judges two stored runs as regress judges two builds; exits 1 on a regression.")
@SuppressWarnings("NullAway.Init")
public final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "OLD", description = "The folder of the earlier run.")
  private Path oldFolder;

  @Parameters(index = "1", paramLabel = "NEW", description = "The folder of the run to judge.")
  private Path newFolder;

  @Mixin private JudgementOptions options;

  @Override
  public Integer call() throws IOException {
    double threshold = options.threshold();
    StoredRun before = StoredRun.open(oldFolder);
    StoredRun after = StoredRun.open(newFolder);
    List<TrialResult> was = trials(before);
    List<TrialResult> now = trials(after);
    requireSolvers(Stream.concat(was.stream(), now.stream()));
    options.clearFolder(spec.commandLine());
    String title = "New: " + newFolder + ". Old: " + oldFolder + ".";
    List<String> notes = notes(before.manifest(), after.manifest());
    Judgement judgement =
        new StoredComparison(threshold, otherData(before.manifest(), after.manifest()))
            .judge(title, notes, selected(was), selected(now));
    return options.publish(judgement, spec.commandLine());
  }

  private List<TrialResult> trials(StoredRun run) throws IOException {
    run.faults().forEach(fault -> spec.commandLine().getErr().println("warning: " + fault));
    List<TrialResult> rows = run.results();
    if (rows.isEmpty()) {
      throw new UsageException(run.folder() + " has no timed trial to compare");
    }
    return rows;
  }

  private void requireSolvers(Stream<TrialResult> rows) {
    List<String> known = rows.map(TrialResult::solver).distinct().toList();
    for (String name : options.solvers()) {
      if (External.matching(name, known).isEmpty()) {
        throw new UsageException(
            "neither run has the solver '" + name + "'; " + Keys.suggestion(name, known));
      }
    }
  }

  private List<TrialResult> selected(List<TrialResult> rows) {
    List<String> solvers = options.solvers();
    return rows.stream()
        .filter(
            row ->
                solvers.isEmpty()
                    || solvers.contains(row.solver())
                    || solvers.contains(External.family(row.solver())))
        .toList();
  }

  private static boolean aRowsFileDiffers(Manifest.Experiment was, Manifest.Experiment now) {
    return was.settings()
        .path("rows")
        .valueStream()
        .anyMatch(
            old ->
                now.settings()
                    .path("rows")
                    .valueStream()
                    .anyMatch(
                        row ->
                            row.path("name").equals(old.path("name"))
                                && !row.path("data_digest").equals(old.path("data_digest"))));
  }

  private static Set<String> otherData(Manifest before, Manifest after) {
    Set<String> names = new HashSet<>();
    for (Manifest.Experiment was : before.experiments()) {
      for (Manifest.Experiment now : after.experiments()) {
        boolean sameDigest =
            was.settings().path("data_digest").equals(now.settings().path("data_digest"))
                && !aRowsFileDiffers(was, now);
        boolean sameSeed =
            before.seed() == after.seed()
                && was.settings().path("seed").equals(now.settings().path("seed"));
        if (was.name().equals(now.name()) && !(sameDigest && sameSeed)) {
          names.add(now.name());
        }
      }
    }
    return names;
  }

  private static List<String> notes(Manifest before, Manifest after) {
    List<String> notes = new ArrayList<>();
    for (String difference : RunIdentity.of(after).differencesFrom(RunIdentity.of(before))) {
      // Another build is the very thing to be judged.
      if (!difference.startsWith("build:")) {
        notes.add("The new run differs in " + difference + ".");
      }
    }
    for (String fact : List.of("CPU", "Cores", "OS", "JVM", "Kernel")) {
      String was = before.environment().get(fact);
      String now = after.environment().get(fact);
      String start = "The new run differs in " + fact + ": ";
      if (!Objects.equals(was, now) && notes.stream().noneMatch(note -> note.startsWith(start))) {
        notes.add(start + now + ", not " + was + ".");
      }
    }
    if (!otherData(before, after).isEmpty()) {
      notes.add("Where the seed or the data differ, gaps and counts are not compared.");
    }
    notes.add("Stored runs are not interleaved: a change in the machine's load counts as time.");
    return notes;
  }
}
