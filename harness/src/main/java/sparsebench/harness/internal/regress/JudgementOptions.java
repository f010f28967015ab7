package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.RatioChart;

/** The options and the output that {@code regress} and {@code compare} share. */
final class JudgementOptions {
  private static final String MARKDOWN = "summary.md";
  private static final String JUNIT = "junit.xml";
  private static final List<String> CHARTS = List.of("ratios.png", "ratios.svg");

  @Option(
      names = "--solvers",
      split = ",",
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
      description = "Where the Markdown, JUnit XML and chart go (default: results/COMMAND).")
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
    Path folder = folder(command);
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new UsageException("--out " + folder + " is a file, not a folder");
    }
    for (String name : List.of(MARKDOWN, JUNIT, CHARTS.get(0), CHARTS.get(1), "ratios.csv")) {
      Files.deleteIfExists(folder.resolve(name));
    }
    if (!Files.isWritable(Files.createDirectories(folder))) {
      throw new UsageException("cannot write in " + folder + "; choose another --out");
    }
  }

  /** Prints and writes the judgement, and returns the exit status. */
  int publish(Judgement judgement, CommandLine command) throws IOException {
    PrintWriter terminal = command.getOut();
    terminal.print(Formats.terminal(judgement));
    terminal.flush();
    Path folder = folder(command);
    Files.writeString(folder.resolve(MARKDOWN), Formats.markdown(judgement));
    Files.writeString(folder.resolve(JUNIT), Formats.junit(judgement));
    List<RatioChart.Ratio> ratios =
        judgement.findings().stream()
            .flatMap(finding -> finding.time().map(time -> bar(finding, time)).stream())
            .toList();
    for (String chart : ratios.isEmpty() ? List.<String>of() : CHARTS) {
      RatioChart.write(folder.resolve(chart), ratios, judgement.threshold());
    }
    command.getErr().println("wrote " + folder.resolve(MARKDOWN) + " and the files beside it");
    if (judgement.findings().stream().allMatch(finding -> finding.verdict().isOneSided())) {
      throw new UsageException("nothing was compared: the two sides share no benchmark");
    }
    return judgement.hasRegression() ? 1 : 0;
  }

  private static RatioChart.Ratio bar(Finding finding, TimeRatio time) {
    return new RatioChart.Ratio(
        finding.name(), time.ratio(), time.low(), time.high(), finding.verdict().label());
  }

  private Path folder(CommandLine command) {
    return out != null ? out : Path.of("results", command.getCommandName());
  }
}
