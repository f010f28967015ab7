package sparsebench.reports.internal.page;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import sparsebench.reports.internal.AtomicFile;
import sparsebench.reports.internal.FigureFormat;
import sparsebench.reports.internal.chart.Encoder;
import sparsebench.reports.internal.claim.JudgedClaim;
import sparsebench.reports.internal.figure.Section;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Latex;

/** Writes a report's files into a run's folder, and returns them as the page's downloads. */
public final class Publisher {
  private static final String TEMPLATES = "sparsebench.reports.internal.page.templates";

  /**
   * Lists the files that the last report wrote, which tells them from any that a user put there.
   */
  private static final String WRITTEN = ".report-files";

  private final Path folder;
  private final OptionalInt figureWidth;
  private final Set<String> written = new ConcurrentSkipListSet<>();
  private final Set<String> names = new HashSet<>(Set.of("claims"));
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  public Publisher(Path folder) {
    this(folder, OptionalInt.empty());
  }

  Publisher(Path folder, OptionalInt figureWidth) {
    this.folder = folder;
    this.figureWidth = figureWidth;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** What could not be drawn. One such failure does not cost the reader the rest of the report. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** The names of its files start with {@code stem}. */
  public Page.Chapter chapter(String name, String stem, String leftOut, Supplier<Section> source)
      throws IOException {
    Section section = new Section();
    try {
      section = source.get();
    } catch (RuntimeException e) {
      warnings.add("The results of " + name + " could not be drawn: " + e);
    }
    List<Page.Table> tables = new ArrayList<>();
    for (Section.Summary summary : section.summaries()) {
      tables.add(new Page.Table(summary, export(fileName(stem, summary.suffix()), summary.grid())));
    }
    List<Map.Entry<String, Section.Figure>> figures =
        section.figures().stream().map(f -> Map.entry(fileName(stem, f.suffix()), f)).toList();
    try {
      return new Page.Chapter(
          name,
          leftOut,
          figures.parallelStream().map(named -> figure(named.getKey(), named.getValue())).toList(),
          tables);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Experiments are named by users, so a name is made safe for any file system, and unique. */
  private String fileName(String experiment, String suffix) {
    String safe =
        experiment.replaceAll("^[^\\w-]+|[^\\w.-]+", "_").replaceFirst("(?<=^.{100}).+", "");
    String stem = safe + (suffix.isEmpty() ? "" : "-" + suffix);
    String name = stem;
    for (int copy = 2; !names.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy;
    }
    return name;
  }

  private Page.Figure figure(String name, Section.Figure figure) {
    List<Download> files = new ArrayList<>();
    try {
      for (FigureFormat format : FigureFormat.values()) {
        byte[] drawn = draw(name, figure, format);
        if (drawn.length > 0) {
          files.addAll(write("figures", name + "." + format.extension(), drawn));
        }
      }
      files.addAll(write("figures", name + ".csv", figure.numbers().csv()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Page.Figure(figure.title(), figure.caption(), files);
  }

  private byte[] draw(String name, Section.Figure figure, FigureFormat format) {
    try {
      return Encoder.encode(figure.sheet(), figureWidth, format);
    } catch (IOException e) {
      warnings.add("Figures are missing, though their CSV files are there: " + e.getMessage());
    } catch (RuntimeException e) {
      warnings.add("The figure " + name + " could not be drawn: " + e);
    }
    return new byte[0];
  }

  private List<Download> export(String name, Grid grid) throws IOException {
    List<Download> files = new ArrayList<>(write("exports", name + ".csv", grid.csv()));
    files.addAll(write("exports", name + ".tex", Latex.tabular(grid)));
    return files;
  }

  public List<Download> claims(List<JudgedClaim> claims) throws IOException {
    List<Download> files = new ArrayList<>();
    files.addAll(write("exports", "claims.csv", JudgedClaim.grid(claims, true).csv()));
    files.addAll(write("exports", "claims.tex", Latex.tabular(JudgedClaim.grid(claims, false))));
    files.addAll(write("exports", "claims.md", JudgedClaim.markdown(claims)));
    return files;
  }

  /** The table of all trials, unless it is too large to carry. */
  public List<Download> results() throws IOException {
    Path file = folder.resolve(TrialResult.FILE);
    return Files.exists(file) ? Download.of(file).stream().toList() : List.of();
  }

  public Path page(Page page) throws IOException {
    removeOutdatedFiles();
    return index("page.jte", page);
  }

  /**
   * A figure of an experiment that an update has removed would otherwise pass for a current one.
   */
  private void removeOutdatedFiles() throws IOException {
    Path list = folder.resolve(WRITTEN);
    if (Files.exists(list)) {
      for (String name : Files.readAllLines(list, StandardCharsets.ISO_8859_1)) {
        if (name.matches("(figures|exports)/\\w[\\w.-]*") && !written.contains(name)) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
    }
    AtomicFile.write(list, String.join("\n", written) + "\n");
  }

  Path index(String template, Object page) throws IOException {
    StringOutput html = new StringOutput();
    TemplateEngine.createPrecompiled(null, ContentType.Html, Page.class.getClassLoader(), TEMPLATES)
        .render(template, page, html);
    Path file = folder.resolve("index.html");
    AtomicFile.write(file, html.toString());
    return file;
  }

  private List<Download> write(String subfolder, String name, String text) throws IOException {
    return write(subfolder, name, text.getBytes(StandardCharsets.UTF_8));
  }

  private List<Download> write(String subfolder, String name, byte[] content) throws IOException {
    Path file = folder.resolve(subfolder).resolve(name);
    AtomicFile.write(file, content);
    written.add(subfolder + "/" + name);
    return Download.of(file).stream().toList();
  }
}
