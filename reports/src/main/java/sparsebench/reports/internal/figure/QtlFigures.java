package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Row;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 5, and the cross-validation that chose its penalty. */
final class QtlFigures {
  private static final double BINS_PER_DECADE = 2;

  /** A bar of the histogram: markers in a panel, on average and at the extremes. */
  private record Bar(Row of, double from, double to, Spread markers) {}

  private QtlFigures() {}

  static void add(Section section, ExperimentResults experiment, Palette palette) {
    Table markers = experiment.table("qtl-markers");
    if (!markers.isEmpty()) {
      addHistogram(section, markers, palette);
      addCounts(section, markers);
    }
    Table errors = experiment.table("qtl-cv");
    if (!errors.isEmpty()) {
      addCrossValidation(section, errors.split("replicate").get(0), palette);
    }
  }

  private static String source(Row row) {
    return row.flag("simulated") ? "Simulated SNP panel" : row.text("data");
  }

  private static String name(Row row) {
    if (row.is("role", "exact")) {
      return row.text("solver") + ", exact";
    }
    return row.text("solver")
        + ", default tolerance"
        + (row.is("solver", "coordinate") ? " (for glmnet)" : "");
  }

  private static void addHistogram(Section section, Table markers, Palette palette) {
    List<Bar> bars = new ArrayList<>();
    List<Legend.Entry> legend = new ArrayList<>();
    for (Table role : markers.split("role")) {
      bars.addAll(bars(role));
      Pen pen = palette.pen(role.first().text("solver"));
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
      Row of = bar.of();
      Spread count = bar.markers();
      Pen pen = palette.pen(of.text("solver"));
      double middle = bar.to() == 0 ? x.floor() : bar.from() * halfBin;
      plot.box(pen.tint(0.65), middle / halfBin * 1.04, middle * halfBin / 1.04, 0, count.centre());
      plot.segment(pen.width(0.7), middle, count.low(), middle, count.high());
      numbers.add(
          of.text("solver"),
          of.text("role"),
          bar.from(),
          bar.to(),
          count.centre(),
          count.low(),
          count.high());
    }
    int panels = markers.distinct("replicate").size();
    section.figure(
        "",
        "Figure 5. Derivatives at the selected markers",
        "At the optimum the derivative is zero for every non-zero coefficient, so distance to the"
            + " right measures a solver's imprecision."
            + (panels > 1
                ? " Bars are means of " + panels + " panels; lines span their range."
                : "")
            + (markers.first().flag("simulated")
                ? " The data are simulated, not the paper's."
                : ""),
        new Sheet(1, 440, 220, List.of(plot.panel()))
            .legend(legend)
            .heading(source(markers.first())),
        numbers);
  }

  private static List<Bar> bars(Table role) {
    List<String> panels = role.distinct("replicate");
    // The logarithm of zero makes a bin of its own, at minus infinity.
    SortedMap<Double, Table> bins =
        new TreeMap<>(
            role.where(row -> row.number("derivative") >= 0)
                .groups(row -> Math.floor(BINS_PER_DECADE * Math.log10(row.number("derivative")))));
    List<Bar> bars = new ArrayList<>();
    bins.forEach(
        (bin, rows) -> {
          var counts =
              panels.stream().mapToInt(p -> rows.where("replicate", p).size()).summaryStatistics();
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

  private static void addCounts(Section section, Table markers) {
    Grid counts =
        new Grid("Panel", "Solver", "Markers", "Not in the other's set", "Largest derivative");
    for (Table panel : markers.split("replicate")) {
      for (Table role : panel.split("role")) {
        Row first = role.first();
        List<String> others =
            panel.where(r -> !r.is("role", first.text("role"))).distinct("marker");
        counts.add(
            first.flag("simulated") ? "simulated " + first.text("replicate") : first.text("data"),
            name(first),
            role.size(),
            role.where(row -> !others.contains(row.text("marker"))).size(),
            Arrays.stream(role.numbers("derivative")).max().orElse(Double.NaN));
      }
    }
    section.summary(
        "markers",
        "Markers selected",
        "Both solvers were given the same penalty. Where markers repeat one another the Lasso's"
            + " solution is not unique, so even two exact solvers may select different sets.",
        counts);
  }

  private static void addCrossValidation(Section section, Table errors, Palette palette) {
    Curve curve = Curve.of(errors.along("lambda1"), rows -> withError(rows.first()));
    Plot plot =
        new Plot(
            "",
            Axis.log("Penalty λ₁", curve.xs()),
            Axis.linear("Cross-validated mean squared error", curve.extent().toArray()));
    String solver = errors.first().text("solver");
    Pen pen = palette.pen(solver);
    curve.shade(plot, pen);
    curve.draw(plot, pen);
    List<Legend.Entry> legend = new ArrayList<>(List.of(new Legend.Entry(solver, pen)));
    Grid numbers = new Grid("solver", "lambda1", "mse", "standard_error", "chosen");
    for (Row row : errors.rows()) {
      double lambda1 = row.number("lambda1");
      numbers.add(
          solver, lambda1, row.number("mse"), row.number("standard_error"), row.flag("chosen"));
      if (row.flag("chosen")) {
        Pen mark = Pen.GUIDE.dash(Dash.DASHED);
        plot.vertical(mark, lambda1);
        legend.add(new Legend.Entry("chosen, λ₁ = " + Numbers.brief(lambda1), mark));
      }
    }
    section.figure(
        "cv",
        "Choice of the penalty",
        "Prediction error on held-out individuals"
            + (errors.first().is("folds", "")
                ? ""
                : ", in " + errors.first().text("folds") + " folds")
            + ". The band is one standard error on each side.",
        new Sheet(1, 440, 220, List.of(plot.panel()))
            .legend(legend)
            .heading(source(errors.first())),
        numbers);
  }

  private static Spread withError(Row row) {
    double mse = row.number("mse");
    double error = row.number("standard_error");
    return new Spread(mse, mse - error, mse + error, 1);
  }
}
