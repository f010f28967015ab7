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

  private final Map<String, Times> baselines = new HashMap<>();
  private final Map<String, List<Times>> awaitingBaseline = new HashMap<>();

  /** One solver's times along one problem's path. */
  private static final class Times {
    private final Surface surface;
    private final float lambda2;
    private final float[] fractions;
    private final float[] seconds;

    Times(List<Row> path) {
      Row first = path.get(0);
      Situation situation =
          new Situation((int) first.number("p"), (int) first.number("n"), (int) first.number("s"));
      surface = new Surface(situation, first.number("rho"), first.text("solver"));
      lambda2 = (float) first.number("lambda2");
      fractions = new float[path.size()];
      seconds = new float[path.size()];
      for (int i = 0; i < path.size(); i++) {
        fractions[i] = (float) path.get(i).number("lambda1_fraction");
        seconds[i] = (float) path.get(i).number("seconds");
      }
    }
  }

  /** The ratios of each experiment. A trial's rows come together, but trials come in any order. */
  static Map<String, SpeedRatios> read(Path file) throws IOException {
    Map<String, SpeedRatios> byExperiment = new HashMap<>();
    List<Row> path = new ArrayList<>();
    Table.scan(
        file,
        row -> {
          if (!path.isEmpty() && !sameTrial(row, path.get(0))) {
            flush(path, byExperiment);
          }
          path.add(row);
        });
    flush(path, byExperiment);
    return byExperiment;
  }

  private static boolean sameTrial(Row a, Row b) {
    return a.is("problem", b.text("problem"))
        && a.is("solver", b.text("solver"))
        && a.is("experiment", b.text("experiment"));
  }

  private static void flush(List<Row> path, Map<String, SpeedRatios> byExperiment) {
    if (!path.isEmpty()) {
      byExperiment
          .computeIfAbsent(path.get(0).text("experiment"), name -> new SpeedRatios())
          .add(path.get(0).text("problem"), new Times(path));
      path.clear();
    }
  }

  private void add(String problem, Times times) {
    List<Times> waiting = awaitingBaseline.computeIfAbsent(problem, key -> new ArrayList<>());
    if (times.surface.solver().equals("quadratic")) {
      baselines.put(problem, times);
    } else {
      waiting.add(times);
    }
    Times baseline = baselines.get(problem);
    if (baseline != null) {
      waiting.forEach(rival -> compare(rival, baseline));
      awaitingBaseline.remove(problem);
    }
  }

  private void compare(Times rival, Times baseline) {
    for (int i = 0; i < Math.min(rival.seconds.length, baseline.seconds.length); i++) {
      double logRatio = Math.log((double) rival.seconds[i] / baseline.seconds[i]);
      if (Double.isFinite(logRatio) && rival.fractions[i] == baseline.fractions[i]) {
        logRatios
            .computeIfAbsent(rival.surface, key -> new LinkedHashMap<>())
            .computeIfAbsent(
                new Cell(rival.fractions[i], rival.lambda2),
                key -> DoubleStatistics.of(Statistic.MEAN, Statistic.STANDARD_DEVIATION))
            .accept(logRatio);
      }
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
