package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.run.Summary;
import sparsebench.harness.internal.store.StoredRun;

/** {@code report}. */
@Command(name = "report", description = "Redraws a run's report, finished or not, without timing.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    StoredRun run = StoredRun.open(folder);
    Summary.publish(run, spec.commandLine().getOut(), spec.commandLine().getErr());
    return run.hasLostResults() ? 1 : 0;
  }
}
