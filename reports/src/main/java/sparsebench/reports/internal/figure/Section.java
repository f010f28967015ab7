package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/** The figures and tables made from one experiment. */
public final class Section {
  /**
   * A figure with the numbers it shows; {@code suffix} follows the section's name in file names.
   */
  public record Figure(String suffix, String title, String caption, Sheet sheet, Grid numbers) {}

  /** A table to show and export. */
  public record Summary(String suffix, String title, String caption, Grid grid) {}

  private final List<Figure> figures = new ArrayList<>();
  private final List<Summary> summaries = new ArrayList<>();

  /** Whatever the experiment's results allow; nothing, if it has none yet. */
  public static Section of(ExperimentResults experiment, Palette palette, View view) {
    Section section = new Section();
    switch (experiment.plan().kind()) {
      case "geometry" -> GeometryFigures.add(section, experiment);
      case "convergence" -> ConvergenceFigures.add(section, experiment);
      case "qtl" -> QtlFigures.add(section, experiment, palette);
      case "speed-ratio" -> SpeedRatioFigures.add(section, experiment, palette);
      case "support" -> SupportFigures.add(section, experiment, palette);
      case "field" -> FieldFigures.add(section, experiment);
      case "race" -> RaceFigures.add(section, experiment, palette);
      case "study" -> StudyFigures.add(section, experiment, palette, view);
      case "penalties" -> AccuracyFigures.addGaps(section, experiment, palette, view);
      default -> AccuracyFigures.addDistances(section, experiment, palette, view);
    }
    return section;
  }

  /** Whether the figures of this kind follow a view's solvers, measure and baseline. */
  public static boolean followsView(String kind) {
    return Set.of("study", "accuracy-cpu", "classification", "penalties").contains(kind);
  }

  /** The performance profile of all these trials. */
  public static Section profile(Table<TrialResult> trials, Palette palette, View view) {
    Section section = new Section();
    ProfileFigure.add(section, view.shown(trials), palette);
    return section;
  }

  public List<Figure> figures() {
    return figures;
  }

  public List<Summary> summaries() {
    return summaries;
  }

  void figure(String suffix, String title, String caption, Sheet sheet, Grid numbers) {
    figures.add(new Figure(suffix, title, caption, sheet, numbers));
  }

  void summary(String suffix, String title, String caption, Grid grid) {
    summaries.add(new Summary(suffix, title, caption, grid));
  }

  /** The sentence of a caption that owns up to failed trials, or nothing. */
  static String failures(Table<TrialResult> trials) {
    int failed = trials.where(TrialResult::failed).size();
    return failed == 0
        ? ""
        : " " + failed + " of " + Numbers.count(trials.size(), "trial") + " failed.";
  }

  static String cuts(Table<TrialResult> trials) {
    int cut = trials.where(trial -> trial.status().restsOnOthers()).size();
    return cut == 0
        ? ""
        : " Sweeps were cut for time by "
            + Numbers.count(cut, "step")
            + ", so a solver may reach more than is shown, and a last point may be of its easier problems.";
  }

  /** The sentence of a caption that explains points with bars. */
  static String quartiles(Table<TrialResult> trials) {
    int replicates = trials.distinct(TrialResult::replicate).size();
    return replicates == 1
        ? "There is one replicate, so the spread across replicates is unknown."
        : "Points are medians and bars span the quartiles, over "
            + Numbers.count(replicates, "replicate")
            + ".";
  }

  static String replicates(Table<? extends TableRow> rows) {
    return Numbers.count(rows.distinct(TableRow::replicate).size(), "replicate");
  }
}
