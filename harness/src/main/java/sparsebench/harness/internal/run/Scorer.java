package sparsebench.harness.internal.run;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.Score;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Status;

/** Has the referee judge the paths that solvers return for one task. */
final class Scorer {
  /** A reference with a larger relative duality gap is not trusted. */
  private static final double CERTIFIED_GAP = 1e-8;

  private final Task task;
  private final double[] optimum;
  private final double referenceGap;

  Scorer(Task task) {
    this.task = task;
    List<Score> scores = Referee.score(task.problem(), task.lambda1(), task.reference());
    optimum = Referee.objectives(scores);
    referenceGap = Referee.worstGap(scores);
  }

  static Row verdict(String status, String message) {
    return Row.of("status", status).with("message", message.replaceAll("\\s+", " "));
  }

  /**
   * The columns of results.csv from {@code seconds} to {@code message}, as far as they are known.
   */
  Row judge(Timing timing) {
    Row row = Row.of("seconds", timing.seconds()).with("cpu_seconds", timing.cpuSeconds());
    List<PathPoint> path = timing.path();
    if (timing.status() != TrialStatus.OK) {
      return row.with(verdict(timing.status().toString(), timing.message()));
    }
    if (path.size() != optimum.length) {
      String counts = path.size() + " points for " + optimum.length + " penalties";
      return row.with(verdict("short-path", "it returned " + counts));
    }
    List<Score> scores;
    try {
      scores = Referee.score(task.problem(), task.lambda1(), path);
    } catch (IllegalArgumentException wrongWidth) {
      return row.with(verdict("short-path", String.valueOf(wrongWidth.getMessage())));
    }
    double[] objectives = Referee.objectives(scores);
    double distance = Referee.distance(optimum, objectives);
    if (!Double.isFinite(distance)) {
      return row.with(verdict("not-finite", "a coefficient or an objective is not finite"));
    }
    row = row.with("gap", Referee.worstGap(scores));
    if (!(referenceGap <= CERTIFIED_GAP)) {
      String why = "the reference solution has a relative gap of " + (float) referenceGap;
      return row.with(verdict("no-reference", why));
    }
    return row.with("distance", distance)
        .with("excess", excess(objectives))
        .with(convergence(path));
  }

  private double excess(double[] objectives) {
    double worst = 0;
    for (int k = 0; k < optimum.length; k++) {
      if (objectives[k] > optimum[k]) {
        worst = Math.max(worst, (objectives[k] - optimum[k]) / optimum[k]);
      }
    }
    return worst;
  }

  private static Row convergence(List<PathPoint> path) {
    Optional<PathPoint> bad = path.stream().filter(p -> p.status() != Status.OPTIMAL).findFirst();
    if (bad.isEmpty()) {
      return verdict("ok", "");
    }
    String status = bad.get().status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return verdict("not-converged", status + " at lambda1 = " + (float) bad.get().lambda1());
  }
}
