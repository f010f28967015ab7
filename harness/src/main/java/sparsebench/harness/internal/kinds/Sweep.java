package sparsebench.harness.internal.kinds;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;

/**
 * One problem of a {@link Study}. Each solver is planned more steps than it should need, and takes
 * them until its answer is accurate or it runs out of time.
 *
 * @param limit the experiment's time limit in seconds, which ends a sweep as the rule does
 */
record Sweep(Optional<Task> task, double targetGap, StopRule rule, double limit)
    implements Prepared {
  /** Counts grow by √2 up to 2²⁴. A time to an accuracy is then too long by 41% at the most. */
  private static final int COUNT_STEPS = 48;

  /** Tolerances fall by tens, at least to 10⁻¹⁶, and four steps past the solver's own sweep. */
  private static final int LEAST_DIGITS = 16;

  private static final int MORE_DIGITS = 4;

  /** A solver whose answer has stayed the same for so many counts has stopped by itself. */
  private static final int STALLED_STEPS = 4;

  /** Before this count, an answer may stay at zero and still improve later. */
  private static final double EARLIEST_STALL = 100;

  /** A call that takes this many seconds varies too little to be worth repeating. */
  private static final double STEADY_SECONDS = 0.25;

  /** The solver's own tolerances among a ladder of ours, from loose to tight. */
  static List<Double> steps(Contender solver) {
    if (solver.exact()) {
      return List.of();
    }
    NavigableSet<Double> steps =
        new TreeSet<>(
            solver.countsIterations()
                ? Comparator.<Double>naturalOrder()
                : Comparator.<Double>reverseOrder());
    steps.addAll(solver.sweep());
    if (solver.countsIterations()) {
      IntStream.rangeClosed(0, COUNT_STEPS)
          .forEach(k -> steps.add(Math.rint(Math.pow(2, k / 2.0))));
    } else {
      solver.defaultTolerance().ifPresent(steps::add);
      long digits = Math.max(LEAST_DIGITS, Math.round(-Math.log10(steps.last())) + MORE_DIGITS);
      LongStream.rangeClosed(1, digits).forEach(k -> steps.add(Double.parseDouble("1e-" + k)));
    }
    return List.copyOf(steps);
  }

  @Override
  public Cutoff cutoff(Trial trial, List<TrialResult> earlier) {
    Standings standings = new Standings(earlier, solver -> true);
    double byRule = Double.isInfinite(rule.ratio()) ? rule.seconds() : rule.cutoff(standings);
    double seconds = Math.min(limit, byRule);
    List<TrialResult> looser =
        standings.of(trial.solver()).filter(step -> trial.isTighterThan(step.tolerance())).toList();
    return whyEnded(looser, seconds)
        .map(why -> Cutoff.settled(Timing.failed(TrialStatus.NOT_NEEDED, why)))
        .orElse(
            Cutoff.after(
                seconds, (least, path) -> least < STEADY_SECONDS || trial.tolerance().isEmpty()));
  }

  private Optional<String> whyEnded(List<TrialResult> looser, double seconds) {
    if (looser.stream().anyMatch(step -> step.ok() && step.gap() <= targetGap)) {
      return Optional.of("an earlier step reached the target");
    } else if (looser.stream().anyMatch(step -> step.behind() || step.seconds() > seconds)) {
      return Optional.of(TrialResult.OUT_OF_TIME);
    } else if (looser.stream().anyMatch(TrialResult::failed)) {
      return Optional.of("an earlier step failed");
    }
    return hasStalled(looser)
        ? Optional.of("more iterations no longer changed the answer")
        : Optional.empty();
  }

  private static boolean hasStalled(List<TrialResult> steps) {
    List<Double> lastGaps =
        steps.stream()
            .filter(
                step -> step.ok() && step.countsIterations() && step.tolerance() >= EARLIEST_STALL)
            .sorted(Comparator.comparing(TrialResult::tolerance).reversed())
            .limit(STALLED_STEPS)
            .map(TrialResult::gap)
            .toList();
    return lastGaps.size() == STALLED_STEPS && Set.copyOf(lastGaps).size() == 1;
  }
}
