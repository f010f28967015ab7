package sparsebench.reports.internal.figure;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Dash;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.results.TableRow.IterationGaps;
import sparsebench.reports.internal.table.ExperimentResults;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Spread;
import sparsebench.reports.internal.table.Table;

/** Figure 4: the optimality gap and its bounds, by iteration. */
final class ConvergenceFigures {
  private record Gap(String column, ToDoubleFunction<IterationGaps> value, String name, Pen pen) {}

  private static final List<Gap> GAPS =
      List.of(
          new Gap("true_gap", IterationGaps::trueGap, "true gap", Pen.of(Color.BLACK)),
          // The two propositions nearly coincide, so one is drawn broad, under the other.
          new Gap(
              "proposition2",
              IterationGaps::proposition2,
              "Proposition 2",
              Pen.of(Palette.ORANGE).width(3)),
          new Gap(
              "proposition1",
              IterationGaps::proposition1,
              "Proposition 1",
              Pen.of(Palette.BLUE).dash(Dash.DASHED)),
          new Gap(
              "vanishing",
              IterationGaps::vanishing,
              "vanishing form",
              Pen.of(Palette.GREEN).dash(Dash.DASH_DOT)),
          new Gap(
              "fenchel",
              IterationGaps::fenchel,
              "Fenchel's gap",
              Pen.of(Palette.VERMILION).dash(Dash.DOTTED)));
  private static final List<Legend.Entry> LEGEND =
      GAPS.stream().map(gap -> new Legend.Entry(gap.name(), gap.pen())).toList();
  private static final double[] PROGRESS =
      IntStream.range(0, 10).mapToDouble(tenth -> tenth / 10.0).toArray();

  private ConvergenceFigures() {}

  static void add(Section section, ExperimentResults experiment) {
    Table<IterationGaps> iterations = experiment.table(IterationGaps.class);
    List<Table<IterationGaps>> replicates = iterations.split(IterationGaps::replicate);
    if (!replicates.isEmpty()) {
      JsonNode settings = experiment.plan().settings();
      String size = "n = " + settings.path("n").asText() + ", p = " + settings.path("p").asText();
      addPath(section, replicates.get(0), settings.has("n") ? size : "");
    }
    if (replicates.size() > 1) {
      addSpread(section, iterations);
    }
  }

  private static void addPath(Section section, Table<IterationGaps> path, String size) {
    double[] steps = path.numbers(IterationGaps::iteration);
    double[] gaps =
        GAPS.stream().flatMapToDouble(gap -> Arrays.stream(path.numbers(gap.value()))).toArray();
    Plot plot = new Plot(size, Axis.linear("Iteration", steps), Axis.log("Optimality gap", gaps));
    for (Table<IterationGaps> penalty : path.split(IterationGaps::lambdaIndex)) {
      plot.vertical(Pen.of(Color.GRAY).width(0.5), penalty.first().iteration() - 0.5);
      GAPS.forEach(
          gap ->
              plot.line(
                  gap.pen(),
                  penalty.numbers(IterationGaps::iteration),
                  penalty.numbers(gap.value())));
    }
    Grid numbers = new Grid("iteration", "lambda1", "gap", "value");
    for (IterationGaps row : path.rows()) {
      for (Gap gap : GAPS) {
        numbers.add(row.iteration(), row.lambda1(), gap.column(), gap.value().applyAsDouble(row));
      }
    }
    section.figure(
        "",
        "Figure 4. Monitoring convergence",
        "The true optimality gap and four upper bounds on it, at each iteration of Algorithm 1 on"
            + " the first replicate. A grey line starts each smaller penalty. Propositions 1 and 2"
            + " stay positive at the optimum; the vanishing form and Fenchel's gap fall to rounding"
            + " error.",
        new Sheet(1, 470, 270, List.of(plot.panel())).legend(LEGEND),
        numbers);
  }

  /** Replicates take different numbers of iterations, so they are aligned by the share done. */
  private static void addSpread(Section section, Table<IterationGaps> iterations) {
    List<Table<IterationGaps>> solves =
        iterations.split(IterationGaps::replicate, IterationGaps::lambdaIndex).stream()
            .filter(t -> t.size() > 1)
            .toList();
    List<Gap> bounds = GAPS.subList(1, GAPS.size());
    Grid numbers = new Grid("bound", "progress", "median", "lower_quartile", "upper_quartile");
    List<Curve> curves = new ArrayList<>();
    for (Gap bound : bounds) {
      List<Spread> spreads = new ArrayList<>();
      for (double progress : PROGRESS) {
        Spread spread =
            Spread.quartiles(
                solves.stream()
                    .map(solve -> solve.rows().get((int) (progress * (solve.size() - 1))))
                    .filter(row -> row.trueGap() > 0)
                    .mapToDouble(row -> bound.value().applyAsDouble(row) / row.trueGap())
                    .toArray());
        spreads.add(spread);
        numbers.add(bound.column(), progress, spread);
      }
      curves.add(new Curve(PROGRESS, spreads));
    }
    Plot plot =
        new Plot(
            "",
            Axis.linear("Share of a penalty's iterations done", PROGRESS),
            Axis.log("Bound / true gap", curves.stream().flatMapToDouble(Curve::extent).toArray()));
    for (int i = 0; i < bounds.size(); i++) {
      curves.get(i).shade(plot, bounds.get(i).pen());
      curves.get(i).draw(plot, bounds.get(i).pen());
    }
    section.figure(
        "tightness",
        "How tight each bound is",
        "Each bound over the true gap; lower is tighter. Lines are medians and bands span the"
            + " quartiles, over every penalty of "
            + Section.replicates(iterations)
            + ".",
        new Sheet(1, 470, 210, List.of(plot.panel())).legend(LEGEND.subList(1, LEGEND.size())),
        numbers);
  }
}
