package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.peer.External;
import sparsebench.harness.internal.run.Summary;
import sparsebench.harness.internal.store.StoredRun;
import sparsebench.reports.internal.chart.Style;
import sparsebench.reports.internal.figure.Measure;
import sparsebench.reports.internal.figure.View;
import sparsebench.reports.internal.results.TrialResult;

/** {@code report}. */
@Command(
    name = "report",
    sortOptions = false,
    description = "Redraws a run's report, finished or not, without timing.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  private Path folder;

  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = Converters.BETWEEN_SOLVERS,
      splitSynopsisLabel = ",",
      description = "Show only these.")
  private List<String> solvers = new ArrayList<>();

  @Option(
      names = "--measure",
      paramLabel = "MEASURE",
      description = "The accuracy to show: excess, gap or distance.")
  private @Nullable Measure measure;

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description = "The solver whose time the others' are divided by. Default: quadratic.")
  private @Nullable String baseline;

  @Option(
      names = "--style",
      paramLabel = "FILE.toml",
      description = "Labels, colours and the figures' width.")
  private @Nullable Path style;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    StoredRun run = StoredRun.open(folder);
    boolean plain = solvers.isEmpty() && baseline == null && style == null;
    List<String> timed =
        plain ? List.of() : run.results().stream().map(TrialResult::solver).distinct().toList();
    List<String> shown =
        solvers.stream()
            .flatMap(name -> matching("--solvers", name.strip(), timed).stream())
            .distinct()
            .toList();
    View view =
        new View(
            shown,
            Optional.ofNullable(measure),
            Optional.ofNullable(baseline).map(name -> onlyOne(name, timed)),
            style == null
                ? Style.PLAIN
                : StyleFile.read(style, timed, note -> err.println("note: " + note)));
    Summary.publish(run, view, spec.commandLine().getOut(), err);
    return run.hasLostResults() ? 1 : 0;
  }

  private static List<String> matching(String flag, String name, List<String> timed) {
    List<String> found = External.matching(name, timed);
    if (found.isEmpty()) {
      throw new UsageException(
          flag
              + " names '"
              + name
              + "', which this run did not time; "
              + Keys.suggestion(name, timed));
    }
    return found;
  }

  private static String onlyOne(String name, List<String> timed) {
    List<String> found = matching("--baseline", name, timed);
    if (found.size() > 1) {
      throw new UsageException(
          "--baseline must be one solver; choose from " + String.join(", ", found));
    }
    return found.get(0);
  }
}
