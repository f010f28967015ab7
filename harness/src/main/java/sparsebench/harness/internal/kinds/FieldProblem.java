package sparsebench.harness.internal.kinds;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.referee.Referee;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.reports.internal.table.Numbers;
import sparsebench.solvers.PathPoint;

/** One problem of {@link Field}: which trials can still change its two ratios, and those ratios. */
record FieldProblem(Optional<Task> task, String title, StopRule rule, Predicate<String> isPeer)
    implements Prepared {
  /** The relative duality gap at which an answer counts as accurate. */
  private static final double ACCURATE_GAP = 1e-8;

  /** A peer this many times slower than the best one would not win on another day either. */
  private static final double WELL_BEHIND = 1.5;

  @Override
  public Cutoff cutoff(Trial trial, List<TrialResult> earlier) {
    if (trial.solver().equals(Exact.NAME)) {
      return Cutoff.NONE;
    }
    Standings standings = new Standings(earlier, isPeer);
    double accurate =
        Math.min(rule.cutoff(standings), wellBehind(standings, FieldProblem::isAccurate));
    if (trial.tolerance().isPresent()) {
      return whyNotNeeded(trial, standings.of(trial.solver()).toList())
          .map(why -> Cutoff.settled(Timing.failed(TrialStatus.NOT_NEEDED, why)))
          .orElse(Cutoff.after(accurate, (seconds, path) -> isAccuratePath(path)));
    }
    double rough =
        Math.min(rule.cutoff(standings), wellBehind(standings, t -> isDefault(t) && isRight(t)));
    // A default answer may be accurate too, and so can change either ratio.
    return Cutoff.after(
        Math.max(accurate, rough), (seconds, path) -> seconds <= rough || isAccuratePath(path));
  }

  private static double wellBehind(Standings standings, Predicate<TrialResult> counts) {
    double best =
        standings.fastest(counts).map(TrialResult::seconds).orElse(Double.POSITIVE_INFINITY);
    return WELL_BEHIND * best;
  }

  /** Takes it that a tighter threshold is never quicker, nor less accurate. */
  private static Optional<String> whyNotNeeded(Trial trial, List<TrialResult> sameSolver) {
    for (TrialResult other : sameSolver) {
      boolean looser = trial.isTighterThan(other.tolerance());
      boolean tighter = !looser && !Double.isNaN(other.tolerance());
      if (other.behind() && (looser || isDefault(other))) {
        return Optional.of("the solver was far behind already");
      } else if (other.ok() && looser && isAccurate(other)) {
        return Optional.of("a looser threshold was accurate enough");
      } else if (other.ok() && tighter && !isAccurate(other)) {
        return Optional.of("a tighter threshold was not accurate enough");
      }
    }
    return Optional.empty();
  }

  private boolean isAccuratePath(List<PathPoint> path) {
    Task solved = task.orElseThrow();
    return Referee.worstGap(Referee.score(solved.problem(), solved.lambda1(), path))
        <= ACCURATE_GAP;
  }

  @Override
  public List<TableRow> finish(List<TrialResult> trials) {
    Standings standings = new Standings(trials, isPeer);
    TrialResult any = trials.get(0);
    Optional<TrialResult> ours = standings.ours();
    String fault = ours.map(FieldProblem::fault).orElse(Exact.NAME + " did not run");
    double seconds = fault.isEmpty() ? standings.ourSeconds() : Double.NaN;
    Optional<TrialResult> rough = standings.leader(FieldProblem::isDefault, FieldProblem::isRight);
    Optional<TrialResult> accurate = standings.leader(all -> true, FieldProblem::isAccurate);
    return List.of(
        new FieldResult(
            any.problem(),
            any.setting(),
            any.replicate(),
            title,
            any.n(),
            any.p(),
            task.orElseThrow().largestSupport(),
            standings.ourSeconds(),
            ours.map(TrialResult::gap).orElse(Double.NaN),
            ours.map(trial -> trial.effort().fmaShare()).orElse(Double.NaN),
            fault,
            finisher(rough),
            seconds(rough) / seconds,
            rough.map(TrialResult::gap).orElse(Double.NaN),
            finisher(accurate),
            seconds(accurate) / seconds,
            notes(standings, rough, accurate)));
  }

  private static String fault(TrialResult ours) {
    if (ours.gap() > ACCURATE_GAP) {
      return Exact.NAME + " missed 1e-8: its gap is " + Numbers.brief(ours.gap());
    }
    return ours.ok() ? "" : Exact.NAME + " failed: " + ours.status();
  }

  /** Names every peer that the ratios leave out, and that might have changed them. */
  private static String notes(
      Standings standings, Optional<TrialResult> rough, Optional<TrialResult> accurate) {
    Stream<String> wrong =
        standings
            .peers()
            .filter(t -> t.ok() && isDefault(t) && !isRight(t) && isQuicker(t, rough))
            .map(
                t ->
                    "%s's default is not counted: it took %s ms, but was %s%% above the optimum"
                        .formatted(
                            t.solver(),
                            Numbers.brief(1e3 * t.seconds()),
                            Numbers.brief(100 * t.excess())));
    Stream<String> shortOfTarget =
        standings
            .peers()
            .map(TrialResult::solver)
            .distinct()
            .flatMap(peer -> bestMiss(standings.of(peer).toList()).stream())
            .filter(t -> isQuicker(t, accurate))
            .map(
                t ->
                    "%s got no further than a gap of %s, in %s ms"
                        .formatted(
                            t.solver(), Numbers.brief(t.gap()), Numbers.brief(1e3 * t.seconds())));
    Stream<String> failed =
        standings
            .peers()
            .filter(TrialResult::failed)
            .map(t -> t.solver() + " failed: " + t.status());
    return Stream.of(wrong, shortOfTarget, failed)
        .flatMap(s -> s)
        .distinct()
        .collect(joining("; "));
  }

  /** A peer's least gap, if it ran out of thresholds without being accurate or stopped. */
  private static Optional<TrialResult> bestMiss(List<TrialResult> own) {
    return own.stream().anyMatch(t -> t.behind() || (t.ok() && isAccurate(t)))
        ? Optional.empty()
        : own.stream()
            .filter(t -> t.ok() && isRight(t))
            .min(Comparator.comparing(TrialResult::gap));
  }

  private static boolean isQuicker(TrialResult trial, Optional<TrialResult> leader) {
    return leader.isEmpty() || trial.seconds() < seconds(leader);
  }

  private static String finisher(Optional<TrialResult> leader) {
    return leader.filter(TrialResult::ok).map(TrialResult::solver).orElse("");
  }

  private static double seconds(Optional<TrialResult> trial) {
    return trial.map(TrialResult::seconds).orElse(Double.NaN);
  }

  private static boolean isDefault(TrialResult trial) {
    return trial.label().equals(Trial.DEFAULT);
  }

  private static boolean isRight(TrialResult trial) {
    return !Standings.isPlainlyWrong(trial);
  }

  private static boolean isAccurate(TrialResult trial) {
    return trial.gap() <= ACCURATE_GAP;
  }
}
