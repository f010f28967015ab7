package sparsebench.reports.internal.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.CommitResult;
import sparsebench.reports.internal.results.CommitResult.SolverChange;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;

/** Time and work by commit, as ratios to the reference build. */
public final class HistoryFigures {
  private static final Color BAND = new Color(0, 0, 0, 24);

  private final List<CommitResult> commits;
  private final List<String> solvers;
  private final Palette palette;
  private final double limit;

  private HistoryFigures(List<CommitResult> commits, double threshold) {
    this.commits = commits;
    this.solvers = CommitResult.solvers(commits);
    this.palette = new Palette(solvers);
    this.limit = 1 + threshold;
  }

  /** {@code commits} start with the reference; {@code threshold} is a share, such as 0.05. */
  public static Section section(List<CommitResult> commits, double threshold) {
    Section section = new Section();
    HistoryFigures figures = new HistoryFigures(commits, threshold);
    if (!figures.solvers.isEmpty()) {
      section.figure(
          "",
          "Time and work by commit",
          "The oldest commit is on the left. A point is a geometric mean over the solver's"
              + " problems, and a bar its 95% interval. One problem can regress while the mean"
              + " stays in the band.",
          figures.sheet(),
          figures.numbers());
    }
    Grid table = new Grid("Commit", "Date", "Subject", "Verdict", "Detail");
    for (CommitResult c : commits) {
      table.add(c.id(), c.date(), c.subject(), c.comparison().verdict(), c.comparison().detail());
    }
    section.summary(
        "commits", "Commits", "Commits with the same solvers share one measurement.", table);
    return section;
  }

  private Sheet sheet() {
    List<Panel> panels = new ArrayList<>();
    boolean timed =
        commits.stream()
            .flatMap(commit -> commit.comparison().solvers().stream())
            .anyMatch(change -> Double.isFinite(change.time()));
    if (timed) {
      Plot time = plot("Time", SolverChange::time);
      solvers.forEach(solver -> addIntervals(time, solver));
      panels.add(time.panel());
    }
    panels.add(plot("Multiply-adds", SolverChange::multiplyAdds).panel());
    panels.add(plot("Bytes allocated", SolverChange::allocatedBytes).panel());
    List<Legend.Entry> legend = new ArrayList<>();
    solvers.forEach(solver -> legend.add(new Legend.Entry(solver, palette.pen(solver))));
    legend.add(Legend.Entry.patch("within " + Numbers.brief(100 * (limit - 1)) + "%", BAND));
    return new Sheet(1, 560, 130, panels).legend(legend);
  }

  private Plot plot(String title, ToDoubleFunction<SolverChange> ratio) {
    double[] extent =
        DoubleStream.concat(
                DoubleStream.of(0.97 / limit, limit / 0.97),
                solvers.stream().flatMapToDouble(solver -> Arrays.stream(values(solver, ratio))))
            .toArray();
    List<String> newestFirst = new ArrayList<>();
    commits.forEach(commit -> newestFirst.add(0, commit.id().substring(0, 7)));
    Axis x = Axis.categories(newestFirst);
    Plot plot = new Plot(title, x, Axis.log("Ratio to the reference", extent));
    plot.box(BAND, x.min(), x.max(), 1 / limit, limit);
    plot.horizontal(Pen.GUIDE, 1);
    double[] positions = IntStream.range(0, commits.size()).mapToDouble(this::position).toArray();
    solvers.forEach(solver -> plot.line(palette.pen(solver), positions, values(solver, ratio)));
    return plot;
  }

  private void addIntervals(Plot plot, String solver) {
    for (int k = 0; k < commits.size(); k++) {
      SolverChange change = commits.get(k).change(solver);
      if (Double.isFinite(change.high())) {
        plot.segment(
            palette.pen(solver).whisker(), position(k), change.low(), position(k), change.high());
      }
    }
  }

  /** A category axis counts back from zero. */
  private double position(int commit) {
    return commit + 1 - commits.size();
  }

  private double[] values(String solver, ToDoubleFunction<SolverChange> ratio) {
    return commits.stream().map(commit -> commit.change(solver)).mapToDouble(ratio).toArray();
  }

  private Grid numbers() {
    Grid grid =
        new Grid(
            "commit",
            "solver",
            "verdict",
            "time",
            "low",
            "high",
            "multiply_adds",
            "allocated_bytes");
    for (CommitResult commit : commits) {
      for (SolverChange c : commit.comparison().solvers()) {
        grid.add(
            commit.id(),
            c.solver(),
            c.verdict(),
            c.time(),
            c.low(),
            c.high(),
            c.multiplyAdds(),
            c.allocatedBytes());
      }
    }
    return grid;
  }
}
