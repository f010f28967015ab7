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
 * Each solver's time over that of its exact solver on the same problem, in each cell of the grid of
 * penalties. The paper's scale has thirty million times, so only running moments are kept.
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

  /** The paper does not say which time a cell shows. */
  public enum Reading {
    PATH_SO_FAR("the path so far"),
    ONE_PENALTY("one penalty");

    public final String words;

    Reading(String words) {
      this.words = words;
    }

    private double seconds(PathTimes times, int at) {
      return (double) times.seconds()[at]
          - (this == PATH_SO_FAR || at == 0 ? 0 : times.seconds()[at - 1]);
    }
  }

  /** quadrupen's three methods. The first is the exact solver that the others are compared with. */
  public static final List<String> AUTHORS =
      List.of("quadrupen[quadratic]", "quadrupen[coordinate]", "quadrupen[proximal]");

  public static String exactSolverFor(String solver) {
    return AUTHORS.contains(solver) ? AUTHORS.get(0) : "quadratic";
  }

  /** One heat map. */
  public record Surface(Situation situation, double rho, String solver, Reading reading) {}

  /** A pair of penalties, in single precision so that rounding does not split a cell in two. */
  public record Cell(float lambda1Fraction, float lambda2) {}

  private final Map<Surface, Map<Cell, DoubleStatistics>> logRatios = new LinkedHashMap<>();

  private final Map<String, PathTimes> baselines = new HashMap<>();
  private final Map<String, List<PathTimes>> awaitingBaseline = new HashMap<>();

  /** Trials come in any order, so a rival's times may have to wait for those of quadratic. */
  void add(PathTimes times) {
    String exact = exactSolverFor(times.solver());
    String problem = times.problem() + " " + exact;
    List<PathTimes> waiting = awaitingBaseline.computeIfAbsent(problem, key -> new ArrayList<>());
    if (times.solver().equals(exact)) {
      baselines.put(problem, times);
    } else {
      waiting.add(times);
    }
    PathTimes baseline = baselines.get(problem);
    if (baseline != null) {
      for (Reading reading : Reading.values()) {
        waiting.forEach(rival -> compare(rival, baseline, reading));
      }
      awaitingBaseline.remove(problem);
    }
  }

  private void compare(PathTimes rival, PathTimes baseline, Reading reading) {
    var surface =
        new Surface(
            new Situation(rival.p(), rival.n(), rival.s()), rival.rho(), rival.solver(), reading);
    for (int i = 0; i < Math.min(rival.seconds().length, baseline.seconds().length); i++) {
      double logRatio = Math.log(reading.seconds(rival, i) / reading.seconds(baseline, i));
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
