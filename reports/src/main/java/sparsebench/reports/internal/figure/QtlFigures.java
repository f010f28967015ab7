package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.TableRow.HeldOutError;
import sparsebench.reports.internal.results.TableRow.SelectedMarker;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 5, and the cross-validation that chose its penalty. */
final class QtlFigures {
  private static final double BINS_PER_DECADE = 2;

  /** A bar of the histogram: markers in a panel, on average and at the extremes. */
  private record Bar(SelectedMarker of, double from, double to, Spread markers) {}

  private QtlFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    Table<SelectedMarker> markers = experiment.table(SelectedMarker.class);
    if (!markers.isEmpty()) {
      addHistogram(section, markers, palette);
      addCounts(section, markers);
    }
    Table<HeldOutError> errors = experiment.table(HeldOutError.class);
    if (!errors.isEmpty()) {
      addCrossValidation(section, errors.split(HeldOutError::replicate).get(0), palette);
    }
  }

  private static String source(boolean simulated, String data) {
    return simulated ? "Simulated SNP panel" : data;
  }

  private static String name(SelectedMarker row) {
    if (row.role().equals("exact")) {
      return row.solver() + ", exact";
    }
    return row.solver() + (row.solver().equals("glmnet") ? ", default tolerance" : ", for glmnet");
  }

  private static void addHistogram(
      Section section, Table<SelectedMarker> markers, Palette palette) {
    List<Bar> bars = new ArrayList<>();
    List<Legend.Entry> legend = new ArrayList<>();
    for (Table<SelectedMarker> role : markers.split(SelectedMarker::role)) {
      bars.addAll(bars(role));
      Pen pen = palette.pen(role.first().solver());
      legend.add(Legend.Entry.patch(name(role.first()), pen.tint(0.65)));
    }
    double[] edges =
        bars.stream().flatMapToDouble(b -> DoubleStream.of(b.from(), b.to())).toArray();
    double tallest = bars.stream().mapToDouble(bar -> bar.markers().high()).max().orElse(1);
    Axis x = Axis.log("Derivative at a selected marker, | |xⱼᵀ(y − Xβ)| − λ₁ |", edges);
    Plot plot = new Plot("", x, Axis.between("Markers", false, 0, 1.06 * tallest));
    Grid numbers = new Grid("solver", "role", "from", "to", "mean_markers", "fewest", "most");
    double halfBin = Math.pow(10, 0.5 / BINS_PER_DECADE);
    for (Bar bar : bars) {
      SelectedMarker of = bar.of();
      Spread count = bar.markers();
      Pen pen = palette.pen(of.solver());
      double middle = bar.to() == 0 ? x.floor() : bar.from() * halfBin;
      plot.box(pen.tint(0.65), middle / halfBin * 1.04, middle * halfBin / 1.04, 0, count.centre());
      plot.segment(pen.width(0.7), middle, count.low(), middle, count.high());
      numbers.add(of.solver(), of.role(), bar.from(), bar.to(), count);
    }
    int panels = markers.distinct(SelectedMarker::replicate).size();
    section.figure(
        "",
        "Figure 5. Derivatives at the selected markers",
        "At the optimum the derivative is zero for every non-zero coefficient, so distance to the"
            + " right measures a solver's imprecision."
            + (panels > 1
                ? " Bars are means of " + panels + " panels; lines span their range."
                : "")
            + (markers.first().simulated() ? " The data are simulated, not the paper's." : ""),
        new Sheet(1, 440, 220, List.of(plot.panel()))
            .legend(legend)
            .heading(source(markers.first().simulated(), markers.first().data())),
        numbers);
  }

  private static List<Bar> bars(Table<SelectedMarker> role) {
    List<Integer> panels = role.distinct(SelectedMarker::replicate);
    // The logarithm of zero makes a bin of its own, at minus infinity.
    SortedMap<Double, Table<SelectedMarker>> bins =
        role.where(row -> row.derivative() >= 0)
            .along(row -> Math.floor(BINS_PER_DECADE * Math.log10(row.derivative())));
    List<Bar> bars = new ArrayList<>();
    bins.forEach(
        (bin, rows) -> {
          var counts =
              panels.stream()
                  .mapToInt(p -> rows.where(r -> r.replicate() == p).size())
                  .summaryStatistics();
          bars.add(
              new Bar(
                  role.first(),
                  Math.pow(10, bin / BINS_PER_DECADE),
                  Math.pow(10, (bin + 1) / BINS_PER_DECADE),
                  new Spread(
                      counts.getAverage(), counts.getMin(), counts.getMax(), panels.size())));
        });
    return bars;
  }

  private static void addCounts(Section section, Table<SelectedMarker> markers) {
    Grid counts =
        new Grid(
            "Panel",
            "Solver",
            "Markers",
            "Distinct",
            "Not in the other's set",
            "Largest derivative");
    for (Table<SelectedMarker> panel : markers.split(SelectedMarker::replicate)) {
      for (Table<SelectedMarker> role : panel.split(SelectedMarker::role)) {
        SelectedMarker first = role.first();
        List<String> others =
            panel.where(r -> !r.role().equals(first.role())).distinct(SelectedMarker::marker);
        counts.add(
            first.simulated() ? "simulated " + first.replicate() : first.data(),
            name(first),
            role.size(),
            first.copy() == null ? "" : role.where(SelectedMarker::isDistinct).size(),
            role.where(row -> !others.contains(row.marker())).size(),
            Arrays.stream(role.numbers(SelectedMarker::derivative)).max().orElse(Double.NaN));
      }
    }
    section.summary(
        "markers",
        "Markers selected",
        "Both solvers were given the same penalty. Where markers repeat one another the Lasso's"
            + " solution is not unique, so even two exact solvers may select different sets."
            + " Such copies count once among the distinct markers.",
        counts);
  }

  private static void addCrossValidation(
      Section section, Table<HeldOutError> errors, Palette palette) {
    Curve curve = Curve.of(errors.along(HeldOutError::lambda1), rows -> withError(rows.first()));
    Plot plot =
        new Plot(
            "",
            Axis.log("Penalty λ₁", curve.xs()),
            Axis.linear("Cross-validated mean squared error", curve.extent().toArray()));
    String solver = errors.first().solver();
    Pen pen = palette.pen(solver);
    curve.shade(plot, pen);
    curve.draw(plot, pen);
    List<Legend.Entry> legend = new ArrayList<>(List.of(new Legend.Entry(solver, pen)));
    Grid numbers = new Grid("solver", "lambda1", "mse", "standard_error", "chosen");
    for (HeldOutError row : errors.rows()) {
      double lambda1 = row.lambda1();
      numbers.add(solver, lambda1, row.mse(), row.standardError(), row.chosen());
      if (row.chosen()) {
        Pen mark = Pen.GUIDE.dash(Dash.DASHED);
        plot.vertical(mark, lambda1);
        legend.add(new Legend.Entry("chosen, λ₁ = " + Numbers.brief(lambda1), mark));
      }
    }
    section.figure(
        "cv",
        "Choice of the penalty",
        "Prediction error on held-out individuals, in "
            + errors.first().folds()
            + " folds. The band is one standard error on each side.",
        new Sheet(1, 440, 220, List.of(plot.panel()))
            .legend(legend)
            .heading(source(errors.first().simulated(), errors.first().data())),
        numbers);
  }

  private static Spread withError(HeldOutError row) {
    double mse = row.mse();
    double error = row.standardError();
    return new Spread(mse, mse - error, mse + error, 1);
  }
}
