package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.regress.Formats;
import sparsebench.harness.internal.regress.Gate;
import sparsebench.harness.internal.regress.History;
import sparsebench.harness.internal.regress.Revision;
import sparsebench.harness.internal.regress.Scratch;
import sparsebench.harness.internal.regress.Suite;
import sparsebench.harness.internal.regress.Workload;
import sparsebench.harness.internal.timing.JmhLock;
import sparsebench.reports.internal.page.HistoryPage;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;

/** {@code sparsebench history}. */
@Command(
    name = "history",
    sortOptions = false,
    description =
        "Judges a range of commits against its first; exits 1 if it ends in a regression.")
@SuppressWarnings("NullAway.Init")
public final class HistoryCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "OLD..NEW", description = "The reference, and the last commit.")
  private String range;

  @Option(
      names = "--bisect",
      description = "Measure only what it takes to name the first regressed commit.")
  private boolean bisect;

  @Option(names = "--counts", description = "Judge answers and work, not time.")
  private boolean countsOnly;

  @Mixin private SuiteOptions suiteOptions;

  @Mixin private JudgementOptions options;

  @Override
  public Integer call() throws IOException {
    double threshold = options.threshold();
    Suite suite =
        suiteOptions.read(options.solvers(), Solvers.all().stream().map(Solver::name).toList());
    CommandLine command = spec.commandLine();
    Path out = options.folder(command).create();
    // An earlier page must not pass for this call's if it fails.
    Files.deleteIfExists(out.resolve("index.html"));
    History.Result result;
    try (JmhLock lock = countsOnly ? null : JmhLock.acquire();
        Scratch scratch = new Scratch()) {
      Gate gate = new Gate(Workload.of(suite), threshold, command.getErr()::println);
      Revision revisions = new Revision(SuiteOptions.checkout(), scratch.folder());
      History history = new History(gate, lock != null, revisions, range, out);
      result = bisect ? history.bisect() : history.measureAll();
    }
    command.getOut().print(Formats.terminal(result));
    command.getOut().flush();
    Path page = HistoryPage.write(out, range, result.commits(), result.conclusion(), threshold);
    command.getErr().println("wrote " + page);
    return result.regressed() ? 1 : 0;
  }
}
