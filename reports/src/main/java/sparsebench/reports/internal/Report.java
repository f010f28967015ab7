package sparsebench.reports.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sparsebench.reports.internal.table.Table;

/** Writes the report of a run's folder. */
public final class Report {
  /** What to tell the user: the page, a line for each claim, and what could not be drawn. */
  public record Summary(Path page, List<String> claims, List<String> warnings) {}

  private Report() {}

  public static Summary write(Path folder) throws IOException {
    Path page = folder.resolve("index.html");
    Table trials = Table.read(folder.resolve("results.csv"));
    Files.writeString(
        page, "<!DOCTYPE html><title>sparsebench</title>" + trials.size() + " trials");
    return new Summary(page, List.of(), List.of());
  }
}
