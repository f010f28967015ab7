package sparsebench.harness.internal.kinds;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.FieldLead;
import sparsebench.reports.internal.results.TableRow.FieldResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.FieldRow;
import sparsebench.reports.internal.table.Numbers;

/**
 * One problem of {@link Field}, and its ratios.
 *
 * @param refinements see {@link ThresholdSearch}
 * @param withFirstCalls whether the solvers that are in the race are also timed in a new process
 */
record FieldProblem(
    Optional<Task> task,
    String title,
    StopRule rule,
    Predicate<String> isPeer,
    Set<Trial> refinements,
    boolean withFirstCalls)
    implements Prepared {
  /** One for each ratio but that at the gap, and the problem's own. */
  static final int ROWS = Goal.EXCESSES.size() + 2;

  @Override
  public Cutoff cutoff(Trial trial, List<TrialResult> earlier) {
    if (trial.solver().equals(Exact.NAME)) {
      return Cutoff.NONE.withNewProcessUnder(withFirstCalls ? Double.POSITIVE_INFINITY : 0);
    }
    var search =
        new ThresholdSearch(task.orElseThrow(), rule, new Standings(earlier, isPeer), refinements);
    return trial.tolerance().isPresent()
        ? search.at(trial)
        : search.atDefaults().withNewProcessUnder(withFirstCalls ? search.worthAtDefaults() : 0);
  }

  @Override
  public List<TableRow> finish(List<TrialResult> trials) {
    Standings standings = new Standings(trials, isPeer);
    TrialResult any = trials.get(0);
    Optional<TrialResult> ours = standings.ours();
    String fault = ours.map(FieldProblem::fault).orElse(Exact.NAME + " did not run");
    double seconds = fault.isEmpty() ? standings.ourSeconds() : Double.NaN;
    double ourGap = ours.map(TrialResult::gap).orElse(Double.NaN);
    Optional<TrialResult> rough = standings.leader(Standings::isDefault, FieldProblem::isRight);
    Optional<TrialResult> accurate = standings.leader(Goal.SMALL_GAP);
    List<TableRow> rows = new ArrayList<>();
    rows.add(
        new FieldResult(
            any.problem(),
            any.setting(),
            any.replicate(),
            title,
            any.n(),
            any.p(),
            task.orElseThrow().largestSupport(),
            standings.ourSeconds(),
            ourGap,
            ours.map(trial -> trial.effort().fmaShare()).orElse(Double.NaN),
            fault,
            rough.filter(TrialResult::ok).map(TrialResult::solver).orElse(""),
            seconds(rough) / seconds,
            rough.map(TrialResult::gap).orElse(Double.NaN),
            accurate.filter(Goal.SMALL_GAP::isMetBy).map(TrialResult::solver).orElse(""),
            seconds(accurate) / seconds,
            notes(standings, rough, accurate)));
    rows.add(lead(any, "", rough.filter(TrialResult::ok), seconds(rough) / seconds));
    for (Goal goal : Goal.EXCESSES) {
      Optional<TrialResult> leader = standings.leader(goal);
      // Our own excess is measured against ourselves, so only the gap can vouch for it.
      double ratio = ourGap <= goal.excess() ? seconds(leader) / seconds : Double.NaN;
      rows.add(lead(any, FieldRow.word(goal.excess()), leader.filter(goal::isMetBy), ratio));
    }
    return rows;
  }

  private static FieldLead lead(
      TrialResult any, String excess, Optional<TrialResult> finisher, double ratio) {
    return new FieldLead(
        any.problem(),
        any.setting(),
        any.replicate(),
        excess,
        finisher.map(TrialResult::solver).orElse(""),
        ratio,
        finisher.map(TrialResult::tolerance).orElse(Double.NaN),
        finisher.map(TrialResult::excess).orElse(Double.NaN));
  }

  private static String fault(TrialResult ours) {
    if (ours.gap() > Goal.SMALL_GAP.gap()) {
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
            .filter(t -> t.ok() && Standings.isDefault(t) && !isRight(t) && isQuicker(t, rough))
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
    return Goal.SMALL_GAP.arrival(own).isPresent()
        ? Optional.empty()
        : own.stream()
            .filter(t -> t.ok() && isRight(t))
            .min(Comparator.comparing(TrialResult::gap));
  }

  private static boolean isQuicker(TrialResult trial, Optional<TrialResult> leader) {
    return leader.isEmpty() || trial.seconds() < seconds(leader);
  }

  private static double seconds(Optional<TrialResult> trial) {
    return trial.map(TrialResult::seconds).orElse(Double.NaN);
  }

  private static boolean isRight(TrialResult trial) {
    return !Standings.isPlainlyWrong(trial);
  }
}
