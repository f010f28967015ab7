package sparsebench.harness.internal.regress;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import sparsebench.harness.internal.UsageException;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.figure.RatioChart;

/** The folder that receives a judgement's Markdown, JUnit XML and chart. */
public record JudgementFolder(Path path) {
  private static final String MARKDOWN = "summary.md";
  private static final String JUNIT = "junit.xml";
  private static final List<String> CHARTS = List.of("ratios.png", "ratios.svg");

  /** Makes the folder if it is missing, and returns it. */
  public Path create() throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new UsageException("--out " + path + " is a file, not a folder");
    }
    if (!Files.isWritable(Files.createDirectories(path))) {
      throw new UsageException("cannot write in " + path + "; choose another --out");
    }
    return path;
  }

  /** Makes the folder, or removes the files of an earlier judgement from it. */
  public void clear() throws IOException {
    create();
    for (String name : List.of(MARKDOWN, JUNIT, CHARTS.get(0), CHARTS.get(1), "ratios.csv")) {
      Files.deleteIfExists(path.resolve(name));
    }
  }

  /** Returns the Markdown file. */
  public Path write(Judgement judgement) throws IOException {
    AtomicFile.write(path.resolve(JUNIT), Formats.junit(judgement));
    List<RatioChart.Ratio> ratios =
        Stream.concat(judgement.solvers().stream(), judgement.findings().stream())
            .flatMap(finding -> finding.time().map(time -> bar(finding, time)).stream())
            .toList();
    for (String chart : ratios.isEmpty() ? List.<String>of() : CHARTS) {
      RatioChart.write(path.resolve(chart), ratios, judgement.threshold());
    }
    AtomicFile.write(path.resolve(MARKDOWN), Formats.markdown(judgement));
    return path.resolve(MARKDOWN);
  }

  private static RatioChart.Ratio bar(Finding finding, TimeRatio time) {
    return new RatioChart.Ratio(
        finding.name(), time.ratio(), time.low(), time.high(), finding.verdict().label());
  }
}
