package sparsebench.harness.internal.kinds;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Timing;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.JavaContender;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.results.TrialStatus;
import sparsebench.solvers.Solver;
import sparsebench.solvers.Solvers;
import sparsebench.solvers.internal.regression.ForHarness;

/** Figure 7: the distance to the optimum against CPU time, with inexact solvers swept. */
public final class AccuracyCpu implements Kind {
  /**
   * Peers of the paper's figure, each with our solver of the same method, which runs if it is
   * missing.
   */
  private static final Map<String, String> STAND_INS =
      Map.of("glmnet", Rough.STAND_IN, "r-lars", "lars", "spams-fista", "proximal-full");

  /** Our stand-in for glmnet, at glmnet's default threshold. */
  private static final Trial ROUGH =
      Trial.at(Rough.STAND_IN, ForHarness.toleranceFor(Rough.DEFAULT_THRESH)).labelled("rough");

  @Override
  public String name() {
    return "accuracy-cpu";
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Roster roster = experiment.roster();
    Keys keys = experiment.keys();

    List<Contender> solvers =
        roster.withPeersOfThePaper(Solvers.all().stream().map(Solver::name).toList());
    List<Trial> trials =
        roster
            .sweeps(roster.keepsToTheFigure() ? inTheFigure(experiment, solvers) : solvers)
            .stream()
            .map(trial -> trial.equals(ROUGH.labelled("")) ? ROUGH : trial)
            .toList();
    List<Cell> cells = Cell.all(experiment, keys, true, trials);
    int replicates = experiment.replicatesOf(cells.size());
    if (!keys.has("stop_ratio") && !keys.has("stop_seconds")) {
      return Cell.units(cells, replicates);
    }
    StopRule rule = new StopRule(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY).with(keys);
    double limit = experiment.timeLimit().toNanos() / 1e9;
    experiment.leaveOut(
        "Each sweep ends with the first path that takes over " + rule.describe() + ".");
    return Cell.units(
        cells,
        replicates,
        List.of(rule, limit).toString(),
        task -> new CutSweeps(Optional.of(task), experiment.roster(), rule, limit));
  }

  /**
   * No solve is stopped, so each curve has a point beyond the edge, and no time is spent in vain.
   */
  private record CutSweeps(Optional<Task> task, Roster roster, StopRule rule, double limit)
      implements Prepared {
    @Override
    public Cutoff cutoff(Trial trial, List<TrialResult> earlier) {
      Standings standings = new Standings(earlier, solver -> true);
      double edge = rule.cutoff(standings);
      if (!decidesVerdict(trial)
          && standings
              .of(trial.solver())
              .anyMatch(step -> trial.isTighterThan(step.tolerance()) && step.seconds() > edge)) {
        return Cutoff.settled(
            Timing.failed(
                TrialStatus.NOT_NEEDED, "an earlier step was past the edge of the figure"));
      }
      // Without a cutoff, a fork would be sent a whole sweep at once.
      return trial.tolerance().isPresent()
              && roster.contender(trial.solver()) instanceof JavaContender
          ? Cutoff.after(limit)
          : Cutoff.NONE;
    }
  }

  /** The paper's claim is judged against glmnet's default, so no cut may leave that out. */
  private static boolean decidesVerdict(Trial trial) {
    return trial.equals(ROUGH)
        || (trial.solver().equals("glmnet") && trial.label().equals(Trial.DEFAULT));
  }

  private static List<Contender> inTheFigure(Experiment experiment, List<Contender> solvers) {
    List<String> present = solvers.stream().map(Contender::name).toList();
    Set<String> kept = new HashSet<>(experiment.roster().catalogue().own());
    kept.addAll(List.of(Exact.NAME, "quadrupen", "spams-lars"));
    STAND_INS.forEach((peer, ours) -> kept.add(present.contains(peer) ? peer : ours));
    List<String> others =
        present.stream()
            .filter(name -> !kept.contains(name) && !experiment.roster().isNamed(name))
            .toList();
    if (!others.isEmpty()) {
      experiment.leaveOut(
          "Solvers that are not in the paper's figure, unless named: "
              + String.join(", ", others)
              + ".");
    }
    return solvers.stream().filter(solver -> !others.contains(solver.name())).toList();
  }
}
