package sparsebench.reports.internal.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.claim.JudgedClaim;
import sparsebench.reports.internal.figure.Section;
import sparsebench.reports.internal.figure.View;
import sparsebench.reports.internal.results.Manifest;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Run;
import sparsebench.reports.internal.table.Table;

/** Writes the report of a run: {@code index.html}, {@code figures/} and {@code exports/}. */
public final class Report {
  private static final String PROFILE = "performance-profile";

  /**
   * What to tell the user.
   *
   * @param claims a line for each claim that the run has measured
   * @param warnings a line for each thing that could not be drawn
   */
  public record Summary(Path page, List<String> claims, List<String> warnings) {}

  private Report() {}

  /** Draws whatever the folder holds, which may be only part of a run. */
  public static Summary write(Path folder, View view) throws IOException {
    Run run = Run.read(folder);
    Palette palette = new Palette(run.solvers(), view.style());
    Publisher publisher = new Publisher(folder, view.style().width());
    boolean chosen =
        !view.solvers().isEmpty() || view.measure().isPresent() || view.baseline().isPresent();
    List<Page.Chapter> chapters = new ArrayList<>();
    for (ExperimentResults experiment : run.experiments()) {
      Manifest.Experiment plan = experiment.plan();
      Supplier<Section> section = () -> Section.of(experiment, palette, view);
      chapters.add(publisher.chapter(plan.name(), fileStem(plan), plan.leftOut(), section));
      if (chosen && !Section.followsView(plan.kind()) && !experiment.trials().isEmpty()) {
        publisher.warn(
            plan.name()
                + " is drawn as usual: a "
                + plan.kind()
                + " experiment takes no --solvers, --measure or --baseline.");
      }
    }
    // `field` stops every peer that cannot win, which a profile would show as failing.
    Table<TrialResult> profiled =
        run.experiments().stream()
            .filter(experiment -> !experiment.plan().kind().equals("field"))
            .map(ExperimentResults::trials)
            .reduce(Table.empty(), Table::and);
    Page.Chapter profile =
        publisher.chapter(PROFILE, PROFILE, "", () -> Section.profile(profiled, palette, view));
    if (!profile.isEmpty()) {
      chapters.add(profile);
    }
    List<JudgedClaim> claims =
        JudgedClaim.of(run).stream().filter(JudgedClaim::isMeasured).toList();
    Page page =
        new Page(
            run,
            claims,
            publisher.claims(claims),
            chapters,
            publisher.results(),
            publisher.warnings());
    return new Summary(
        publisher.page(page),
        claims.stream().map(JudgedClaim::line).toList(),
        publisher.warnings());
  }

  /** A study's files all start with that word, whatever its name. */
  private static String fileStem(Manifest.Experiment plan) {
    boolean unmarked = plan.kind().equals("study") && !plan.name().startsWith("study");
    return unmarked ? "study-" + plan.name() : plan.name();
  }
}
