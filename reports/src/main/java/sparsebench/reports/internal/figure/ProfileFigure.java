package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import sparsebench.reports.internal.chart.Axis;
import sparsebench.reports.internal.chart.Legend;
import sparsebench.reports.internal.chart.Palette;
import sparsebench.reports.internal.chart.Panel;
import sparsebench.reports.internal.chart.Pen;
import sparsebench.reports.internal.chart.Plot;
import sparsebench.reports.internal.chart.Sheet;
import sparsebench.reports.internal.chart.Symbol;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Grid;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.reports.internal.table.Table;

/** The performance profile at a rough and at a fine accuracy. */
final class ProfileFigure {
  private static final int[] ACCURACY_EXPONENTS = {-3, -9};
  private static final int MOST_STEPS = 400;
  private static final int SYMBOLS = 4;

  private final Palette palette;
  private final List<String> solvers;
  private final List<Panel> panels = new ArrayList<>();
  private final Grid numbers =
      new Grid("problems", "accuracy", "solver", "given", "factor", "share");

  private ProfileFigure(Palette palette, List<String> solvers) {
    this.palette = palette;
    this.solvers = solvers;
  }

  static void add(Section section, Table<TrialResult> trials, Palette palette) {
    List<String> solvers = palette.sorted(trials.distinct(TrialResult::solver));
    if (solvers.size() < 2) {
      return;
    }
    List<Table<TrialResult>> all = trials.split(TrialResult::experiment, TrialResult::problem);
    List<Table<TrialResult>> swept = all.stream().filter(ProfileFigure::isSwept).toList();
    boolean twoRows = !swept.isEmpty() && swept.size() < all.size();
    ProfileFigure figure = new ProfileFigure(palette, solvers);
    figure.addRow("all", all);
    if (twoRows) {
      figure.addRow("swept", swept);
    }
    section.figure(
        "",
        "Performance profile",
        "The share of problems that a solver solved within a factor of the quickest solver's time;"
            + " higher is better. A trial solves a problem only if it succeeds and its objective is"
            + " within the stated relative distance of the reference at every penalty; a solver's"
            + " quickest such trial counts. Titles say how many problems some solver solved that"
            + " well, and shares are of those among them that a solver was given. A first-order"
            + " solver reaches only the accuracy that its tolerances in this run ask for."
            + (trials.where(TrialResult::behind).isEmpty()
                ? ""
                : " A trial that was stopped solves nothing.")
            + (twoRows ? " The second row keeps to problems on which they were swept." : ""),
        new Sheet(2, 250, 180, figure.panels).legend(figure.legend()),
        figure.numbers);
  }

  private static boolean isSwept(Table<TrialResult> problem) {
    return problem.size() > problem.distinct(TrialResult::solver).size();
  }

  private List<Legend.Entry> legend() {
    return solvers.stream()
        .map(solver -> new Legend.Entry(palette.label(solver), palette.pen(solver)))
        .toList();
  }

  private void addRow(String scope, List<Table<TrialResult>> problems) {
    for (int exponent : ACCURACY_EXPONENTS) {
      double accuracy = Double.parseDouble("1e" + exponent);
      PerformanceProfile profile = new PerformanceProfile(problems, accuracy);
      double widest =
          1.5
              * solvers.stream()
                  .flatMapToDouble(s -> Arrays.stream(profile.solved(s)))
                  .reduce(2, Math::max);
      String count =
          Numbers.count(problems.size(), scope.equals("all") ? "problem" : "swept problem");
      Plot plot =
          new Plot(
              "To "
                  + Numbers.powerOfTen(exponent)
                  + ": "
                  + Numbers.whole(profile.ranked())
                  + " of "
                  + count,
              Axis.log("Factor over the quickest solver's time", 1, widest),
              Axis.linear("Share of problems solved", 0, 1));
      for (int i = solvers.size() - 1; i >= 0; i--) {
        String solver = solvers.get(i);
        int given = profile.attempted(solver);
        if (given > 0) {
          SortedMap<Double, Double> steps = steps(profile.solved(solver), given);
          draw(plot, palette.pen(solver), steps, widest, (i + 0.5) / solvers.size());
          steps.forEach(
              (factor, share) -> numbers.add(scope, accuracy, solver, given, factor, share));
        }
      }
      panels.add(plot.panel());
    }
  }

  /** The share solved from each factor on, thinned when the steps are too small to see. */
  private static SortedMap<Double, Double> steps(double[] ratios, int given) {
    SortedMap<Double, Double> steps = new TreeMap<>(Map.of(1.0, 0.0));
    int stride = 1 + given / MOST_STEPS;
    for (int i = 0; i < ratios.length; i++) {
      if (ratios[i] == 1 || i % stride == 0 || i == ratios.length - 1) {
        steps.put(ratios[i], (i + 1.0) / given);
      }
    }
    return steps;
  }

  /** Each solver's symbols have their own phase, so that lines on top of each other all show. */
  private static void draw(
      Plot plot, Pen pen, SortedMap<Double, Double> steps, double widest, double phase) {
    List<Double> factors = new ArrayList<>(steps.keySet());
    List<Double> shares = List.copyOf(steps.values());
    factors.add(widest);
    double[] xs = new double[2 * shares.size()];
    double[] ys = new double[xs.length];
    Arrays.setAll(xs, i -> factors.get((i + 1) / 2));
    Arrays.setAll(ys, i -> shares.get(i / 2));
    plot.line(pen.symbol(Symbol.NONE), xs, ys);
    for (int i = 0; i < SYMBOLS; i++) {
      double factor = Math.pow(widest, (i + phase) / SYMBOLS);
      plot.point(pen, factor, shares.get(steps.headMap(factor).size() - 1));
    }
  }
}
