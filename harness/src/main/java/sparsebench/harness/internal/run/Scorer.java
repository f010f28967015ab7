package sparsebench.harness.internal.run;

import java.util.List;
import java.util.Locale;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.Score;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;
import sparsebench.solvers.Problem;
import sparsebench.solvers.Status;

/** Has the referee judge the paths that solvers return for one task. */
final class Scorer {
  /** A reference with a larger relative duality gap is not trusted. */
  private static final double CERTIFIED_GAP = 1e-8;

  /** The columns of results.csv that say how good an answer is. */
  record Grade(TrialStatus status, String message, double distance, double gap, double excess) {
    static Grade failed(TrialStatus status, String message) {
      return new Grade(status, message, Double.NaN, Double.NaN, Double.NaN);
    }
  }

  private final Task task;
  private final double[] optimum;
  private final double referenceGap;

  Scorer(Task task) {
    this.task = task;
    optimum = task.optimum().objectives();
    referenceGap = task.optimum().gap();
  }

  Task task() {
    return task;
  }

  Problem problem() {
    return task.problem();
  }

  Grade grade(Timing timing) {
    List<PathPoint> path = timing.path();
    if (timing.status() != TrialStatus.OK) {
      return Grade.failed(timing.status(), timing.message());
    }
    if (path.size() != optimum.length) {
      String counts = path.size() + " points for " + optimum.length + " penalties";
      return Grade.failed(TrialStatus.SHORT_PATH, "it returned " + counts);
    }
    List<Score> scores;
    try {
      scores = Referee.score(task.problem(), task.lambda1(), path);
    } catch (IllegalArgumentException wrongWidth) {
      return Grade.failed(TrialStatus.SHORT_PATH, String.valueOf(wrongWidth.getMessage()));
    }
    double[] objectives = Referee.objectives(scores);
    double distance = Referee.distance(optimum, objectives);
    if (!Double.isFinite(distance)) {
      return Grade.failed(TrialStatus.NOT_FINITE, "a coefficient or an objective is not finite");
    }
    double gap = Referee.worstGap(scores);
    if (!(referenceGap <= CERTIFIED_GAP)) {
      String why = "the reference solution has a relative gap of " + (float) referenceGap;
      return new Grade(TrialStatus.NO_REFERENCE, why, Double.NaN, gap, Double.NaN);
    }
    String unsolved = firstUnsolved(path);
    TrialStatus status = unsolved.isEmpty() ? TrialStatus.OK : TrialStatus.NOT_CONVERGED;
    return new Grade(status, unsolved, distance, gap, task.optimum().excess(objectives));
  }

  private static String firstUnsolved(List<PathPoint> path) {
    for (PathPoint point : path) {
      if (point.status() != Status.OPTIMAL) {
        String status = point.status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return status + " at lambda1 = " + (float) point.lambda1();
      }
    }
    return "";
  }
}
