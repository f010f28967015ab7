package sparsebench.reports.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Statistic;

/**
 * Each solver's time over that of {@code quadratic} on the same problem, in each cell of the grid
 * of penalties. The full table has twenty million rows, so only running moments are kept.
 */
public final class SpeedRatios {
  /** The size and sparsity of a family of problems. */
  public record Situation(int p, int n, int s) {
    /** The one that the paper's Figure 6 shows. */
    public static final Situation PAPER = new Situation(100, 50, 30);

    @Override
    public String toString() {
      return "p = " + p + ", n = " + n + ", s = " + s;
    }
  }

  /** One heat map. */
  public record Surface(Situation situation, double rho, String solver) {}

  /** A pair of penalties, in single precision so that rounding does not split a cell in two. */
  public record Cell(float lambda1Fraction, float lambda2) {}

  private final Map<Surface, Map<Cell, DoubleStatistics>> logRatios = new LinkedHashMap<>();

  /** The ratios of each experiment in a table whose rows come one problem after another. */
  static Map<String, SpeedRatios> read(Path file) throws IOException {
    Map<String, SpeedRatios> byExperiment = new HashMap<>();
    List<Row> problem = new ArrayList<>();
    Table.scan(
        file,
        row -> {
          if (!problem.isEmpty() && !sameProblem(row, problem.get(0))) {
            flush(problem, byExperiment);
          }
          problem.add(row);
        });
    flush(problem, byExperiment);
    return byExperiment;
  }

  private static boolean sameProblem(Row a, Row b) {
    return a.is("problem", b.text("problem")) && a.is("experiment", b.text("experiment"));
  }

  private static void flush(List<Row> problem, Map<String, SpeedRatios> byExperiment) {
    if (!problem.isEmpty()) {
      byExperiment
          .computeIfAbsent(problem.get(0).text("experiment"), name -> new SpeedRatios())
          .add(new Table(problem));
      problem.clear();
    }
  }

  private void add(Table problem) {
    Row first = problem.first();
    Situation situation =
        new Situation((int) first.number("p"), (int) first.number("n"), (int) first.number("s"));
    float lambda2 = (float) first.number("lambda2");
    Map<String, Table> bySolver = problem.groups(row -> row.text("solver"));
    Table quadratic = bySolver.remove("quadratic");
    if (quadratic == null) {
      return;
    }
    Map<String, Double> baseline = new HashMap<>();
    quadratic
        .rows()
        .forEach(row -> baseline.put(row.text("lambda1_fraction"), row.number("seconds")));
    bySolver.forEach(
        (solver, times) -> {
          Surface surface = new Surface(situation, first.number("rho"), solver);
          for (Row row : times.rows()) {
            double base = baseline.getOrDefault(row.text("lambda1_fraction"), Double.NaN);
            Cell cell = new Cell((float) row.number("lambda1_fraction"), lambda2);
            add(surface, cell, Math.log(row.number("seconds") / base));
          }
        });
  }

  private void add(Surface surface, Cell cell, double logRatio) {
    if (Double.isFinite(logRatio)) {
      logRatios
          .computeIfAbsent(surface, key -> new LinkedHashMap<>())
          .computeIfAbsent(
              cell, key -> DoubleStatistics.of(Statistic.MEAN, Statistic.STANDARD_DEVIATION))
          .accept(logRatio);
    }
  }

  public List<Surface> surfaces() {
    return List.copyOf(logRatios.keySet());
  }

  /** Geometric means over the replicates, with 95% intervals. */
  public Map<Cell, Spread> cells(Surface surface) {
    Map<Cell, Spread> cells = new LinkedHashMap<>();
    logRatios.getOrDefault(surface, Map.of()).forEach((cell, logs) -> cells.put(cell, ratio(logs)));
    return cells;
  }

  private static Spread ratio(DoubleStatistics logs) {
    return Spread.mean(
            logs.getAsDouble(Statistic.MEAN),
            logs.getAsDouble(Statistic.STANDARD_DEVIATION),
            (int) logs.getCount())
        .map(Math::exp);
  }
}
