package sparsebench.harness.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import sparsebench.harness.internal.UsageException;
import sparsebench.harness.internal.regress.Formats;
import sparsebench.harness.internal.regress.Judgement;
import sparsebench.harness.internal.regress.JudgementFolder;

/** The options and the output that {@code regress}, {@code compare} and {@code history} share. */
final class JudgementOptions {

  @Option(
      names = "--solvers",
      split = Converters.BETWEEN_SOLVERS,
      splitSynopsisLabel = ",",
      paramLabel = "NAME",
      description = "Judge only these solvers.")
  private @Nullable List<String> solvers;

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The growth in time or work that is a regression (default: 5).")
  private double percent = 5;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the tables and charts go (default: results/COMMAND).")
  private @Nullable Path out;

  /** Empty for all. */
  List<String> solvers() {
    return solvers == null ? List.of() : solvers;
  }

  double threshold() {
    if (!(percent > 0 && Double.isFinite(percent))) {
      throw new UsageException("--threshold must be a positive percentage, not " + percent);
    }
    return percent / 100;
  }

  /** Removes an earlier verdict, which must not pass for this one's if the run is cut short. */
  void clearFolder(CommandLine command) throws IOException {
    folder(command).clear();
  }

  /** Prints and writes the judgement, and returns the exit status. */
  int publish(Judgement judgement, CommandLine command) throws IOException {
    command.getOut().print(Formats.terminal(judgement));
    command.getOut().flush();
    command
        .getErr()
        .println("wrote " + folder(command).write(judgement) + " and the files beside it");
    Optional<String> cause = judgement.whyNothingWasCompared();
    if (cause.isPresent()) {
      throw new UsageException("nothing was compared: " + cause.get());
    }
    return judgement.hasRegression() ? 1 : 0;
  }

  JudgementFolder folder(CommandLine command) {
    return new JudgementFolder(out != null ? out : Path.of("results", command.getCommandName()));
  }
}
