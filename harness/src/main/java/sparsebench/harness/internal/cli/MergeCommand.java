package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.run.Summary;
import sparsebench.harness.internal.store.Merger;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.figure.View;
import sparsebench.reports.internal.results.Manifest;

/** {@code merge}. */
@Command(name = "merge", description = "Joins the shards of a run, and writes its report.")
@SuppressWarnings("NullAway.Init")
final class MergeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' folders.")
  private List<Path> folders;

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The merged run.")
  private Path out;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    List<StoredRun> shards = new ArrayList<>();
    for (Path folder : folders) {
      // A job that never started left no folder, and is best named by its shard.
      if (Files.exists(folder)) {
        shards.add(StoredRun.open(folder));
      } else {
        err.println("note: there is no folder " + folder);
      }
    }
    if (shards.isEmpty()) {
      throw new UsageException("nothing was merged: every shard is missing");
    }
    StoredRun merged = Merger.merge(shards, out);
    boolean finished = true;
    for (StoredRun shard : shards) {
      Manifest manifest = shard.manifest();
      shard.faults().forEach(fault -> err.println("warning: " + fault));
      if (!shard.isFinished()) {
        finished = false;
        err.println(
            "warning: shard %s (%s) is unfinished; resume it, and merge again"
                .formatted(manifest.shard(), shard.folder()));
      }
    }
    return Summary.publish(merged, View.WHOLE, spec.commandLine().getOut(), err) && finished
        ? 0
        : 1;
  }
}
