package sparsebench.harness.internal.kinds;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.harness.internal.referee.Score;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.PathPoint;

/**
 * Decides which of a peer's trials on a problem of {@link Field} can still change a ratio, and how
 * long each may take. It takes it that a tighter threshold is never quicker, nor less accurate.
 *
 * @param refinements the thresholds between and beyond those of the peers' own sweeps, which come
 *     last
 */
record ThresholdSearch(Task task, StopRule rule, Standings standings, Set<Trial> refinements) {
  /** A peer this many times slower than the best one would not win on another day either. */
  private static final double WELL_BEHIND = 1.5;

  /** A default answer may be accurate too, and so can change any ratio. */
  Cutoff atDefaults() {
    List<Goal> goals = Stream.concat(Goal.EXCESSES.stream(), Stream.of(Goal.SMALL_GAP)).toList();
    double worth = worthAtDefaults();
    return Cutoff.after(
        Math.max(worth, worth(goals)),
        (seconds, path) -> seconds <= worth || canLead(goals, seconds, path));
  }

  /** The time past which a default answer is out of the race. */
  double worthAtDefaults() {
    return worth(trial -> Standings.isDefault(trial) && !Standings.isPlainlyWrong(trial));
  }

  Cutoff at(Trial trial) {
    List<TrialResult> own = standings.of(trial.solver()).toList();
    List<TrialResult> looser =
        own.stream().filter(t -> trial.isTighterThan(t.tolerance())).toList();
    List<TrialResult> tighter =
        own.stream().filter(t -> !looser.contains(t) && !Double.isNaN(t.tolerance())).toList();
    boolean refines = refinements.contains(trial);
    if (refines && own.stream().anyMatch(t -> t.failed() && Standings.isDefault(t))) {
      return notNeeded("it failed at its defaults");
    }
    // The gap takes the most time to reach, so it is sought only on the way down a peer's own
    // sweep.
    boolean seeksGap = !refines && tighter.stream().noneMatch(TrialResult::behind);
    List<Goal> open =
        Stream.concat(Goal.EXCESSES.stream(), Stream.of(Goal.SMALL_GAP).filter(gap -> seeksGap))
            .filter(goal -> looser.stream().noneMatch(goal::isMetBy))
            .filter(goal -> tighter.stream().noneMatch(t -> t.ok() && !goal.isMetBy(t)))
            .toList();
    if (open.isEmpty()) {
      return notNeeded("looser thresholds were accurate enough, or tighter ones were not");
    }
    double least = looser.stream().mapToDouble(ThresholdSearch::leastSeconds).max().orElse(0);
    List<Goal> inReach = open.stream().filter(goal -> least < worth(goal::isMetBy)).toList();
    return inReach.isEmpty()
        ? notNeeded(TrialResult.OUT_OF_TIME)
        : Cutoff.after(worth(inReach), (seconds, path) -> canLead(inReach, seconds, path));
  }

  /** What a tighter threshold must take at least. A time that was not repeated is a cold one. */
  private static double leastSeconds(TrialResult looser) {
    if (looser.behind()) {
      return looser.seconds();
    }
    return looser.ok() ? Cutoff.leastSeconds(looser.seconds()) : 0;
  }

  private double worth(List<Goal> goals) {
    return goals.stream().mapToDouble(goal -> worth(goal::isMetBy)).max().orElseThrow();
  }

  private double worth(Predicate<TrialResult> counts) {
    double best =
        standings.fastest(counts).map(TrialResult::seconds).orElse(Double.POSITIVE_INFINITY);
    return Math.min(rule.cutoff(standings), WELL_BEHIND * best);
  }

  private boolean canLead(List<Goal> goals, double seconds, List<PathPoint> path) {
    if (path.size() != task.lambda1().length) {
      return false;
    }
    List<Score> scores = Referee.score(task.problem(), task.lambda1(), path);
    double excess = task.optimum().excess(Referee.objectives(scores));
    double gap = Referee.worstGap(scores);
    return goals.stream()
        .anyMatch(goal -> goal.isMetBy(excess, gap) && seconds <= worth(goal::isMetBy));
  }

  private static Cutoff notNeeded(String why) {
    return Cutoff.settled(Timing.failed(TrialStatus.NOT_NEEDED, why));
  }
}
