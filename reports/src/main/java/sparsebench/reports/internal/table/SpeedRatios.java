package sparsebench.reports.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.descriptive.DoubleStatistics;
import org.apache.commons.statistics.descriptive.Statistic;
import sparsebench.reports.internal.results.TableRow.PathTimes;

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

  private final Map<String, PathTimes> baselines = new HashMap<>();
  private final Map<String, List<PathTimes>> awaitingBaseline = new HashMap<>();

  /** Trials come in any order, so a rival's times may have to wait for those of quadratic. */
  void add(PathTimes times) {
    String problem = times.problem();
    List<PathTimes> waiting = awaitingBaseline.computeIfAbsent(problem, key -> new ArrayList<>());
    if (times.solver().equals("quadratic")) {
      baselines.put(problem, times);
    } else {
      waiting.add(times);
    }
    PathTimes baseline = baselines.get(problem);
    if (baseline != null) {
      waiting.forEach(rival -> compare(rival, baseline));
      awaitingBaseline.remove(problem);
    }
  }

  private void compare(PathTimes rival, PathTimes baseline) {
    var surface =
        new Surface(new Situation(rival.p(), rival.n(), rival.s()), rival.rho(), rival.solver());
    for (int i = 0; i < Math.min(rival.seconds().length, baseline.seconds().length); i++) {
      double logRatio = Math.log((double) rival.seconds()[i] / baseline.seconds()[i]);
      float fraction = rival.lambda1Fraction()[i];
      if (Double.isFinite(logRatio) && fraction == baseline.lambda1Fraction()[i]) {
        logRatios
            .computeIfAbsent(surface, key -> new LinkedHashMap<>())
            .computeIfAbsent(
                new Cell(fraction, (float) rival.lambda2()),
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
