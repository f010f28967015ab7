package sparsebench.reports.internal.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Table;

/** Dolan and Moré's performance profile, where only an answer of a stated accuracy counts. */
final class PerformanceProfile {
  /** For each solver and problem, its time over the best: infinite if it did not solve it. */
  private final Map<String, List<Double>> ratios = new HashMap<>();

  private int ranked;

  /**
   * @param accuracy the most by which the objective may exceed the reference, relatively
   */
  PerformanceProfile(List<Table<TrialResult>> problems, double accuracy) {
    for (Table<TrialResult> problem : problems) {
      Map<String, Double> times = new HashMap<>();
      for (TrialResult trial : problem.rows()) {
        double time = solves(trial, accuracy) ? trial.seconds() : Double.POSITIVE_INFINITY;
        times.merge(trial.solver(), time, Math::min);
      }
      double best = times.values().stream().reduce(Double.POSITIVE_INFINITY, Math::min);
      // A problem that no solver solved this well has no best time, and ranks none of them.
      if (Double.isInfinite(best)) {
        continue;
      }
      ranked++;
      times.forEach(
          (solver, time) ->
              ratios.computeIfAbsent(solver, name -> new ArrayList<>()).add(time / best));
    }
  }

  /** The duality gap bounds the excess, so it serves where there is no reference. */
  private static boolean solves(TrialResult trial, double accuracy) {
    double excess = trial.excess();
    return trial.ok()
        && trial.seconds() > 0
        && (Double.isNaN(excess) ? trial.gap() : excess) <= accuracy;
  }

  /** How many problems at least one solver solved. */
  int ranked() {
    return ranked;
  }

  /** How many of those the solver was given. */
  int attempted(String solver) {
    return ratios.getOrDefault(solver, List.of()).size();
  }

  /** The solver's ratios on the problems it solved, ascending. */
  double[] solved(String solver) {
    return ratios.getOrDefault(solver, List.of()).stream()
        .mapToDouble(Double::doubleValue)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }
}
