package sparsebench.harness.internal.regress;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.PathPoint;

/** A suite with its problems drawn, so that every side gets the same bytes. */
public record Workload(Suite suite, Map<String, PackedTask> tasks) {
  public static Workload of(Suite suite) {
    Map<String, PackedTask> tasks = new LinkedHashMap<>();
    suite.names().forEach(name -> tasks.put(name, suite.draw(name)));
    return new Workload(suite, tasks);
  }

  PackedTask task(String problem) {
    return Objects.requireNonNull(tasks.get(problem));
  }

  /** Has the referee score an answer. Two sides may ask at once. */
  synchronized Outcome score(String problem, List<PathPoint> path, Map<Count, Long> counts) {
    PackedTask task = task(problem);
    double gap = Referee.worstGap(Referee.score(task.problem(), task.lambda1(), path));
    return Double.isFinite(gap)
        ? Outcome.solved(gap, counts)
        : Outcome.failed("a coefficient is not finite or not allowed, or the objective overflows");
  }
}
