package sparsebench.reports.internal.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import sparsebench.reports.internal.figure.HistoryFigures;
import sparsebench.reports.internal.results.CommitResult;

/** The page of {@code history}, which needs no other file and no network. */
public record HistoryPage(
    String range, List<String> conclusion, Page.Chapter chapter, List<String> warnings) {

  /** Writes {@code index.html}, with {@code figures/} and {@code exports/}, and returns it. */
  public static Path write(
      Path folder,
      String range,
      List<CommitResult> commits,
      List<String> conclusion,
      double threshold)
      throws IOException {
    Publisher publisher = new Publisher(folder);
    Page.Chapter chapter =
        publisher.chapter(
            "history", "history", "", () -> HistoryFigures.section(commits, threshold));
    return publisher.index(
        "history.jte", new HistoryPage(range, conclusion, chapter, publisher.warnings()));
  }
}
