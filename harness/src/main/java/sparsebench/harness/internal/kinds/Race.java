package sparsebench.harness.internal.kinds;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import sparsebench.harness.internal.experiment.Cutoff;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.RaceResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.reports.internal.table.Numbers;

/** The exact solver against every peer at its default settings. */
public final class Race implements Kind {
  @Override
  public String name() {
    return "race";
  }

  @Override
  public boolean measuresMachine() {
    return true;
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    List<Trial> trials =
        entrants(experiment).stream().map(solver -> Trial.atDefaults(solver.name())).toList();
    StopRule rule = StopRule.USUAL.with(experiment.keys());
    List<Cell> cells = Cell.all(experiment, experiment.keys(), !experiment.hasData(), trials);
    Predicate<String> isPeer = experiment.roster().catalogue()::isPeer;
    return Cell.units(
        cells,
        experiment.replicatesOf(cells.size()),
        rule.toString(),
        task -> new RacedProblem(Optional.of(task), rule, isPeer));
  }

  /** The exact solver comes first, as its time decides when the others are stopped. */
  static List<Contender> entrants(Experiment experiment) {
    if (!experiment.selected(Exact.NAME)) {
      experiment.leaveOut("Without " + Exact.NAME + " there are no ratios.");
    }
    return experiment.roster().solvers(List.of(Exact.NAME), true).stream()
        .sorted(Comparator.comparing(solver -> !solver.name().equals(Exact.NAME)))
        .toList();
  }

  private record RacedProblem(Optional<Task> task, StopRule rule, Predicate<String> isPeer)
      implements Prepared {
    @Override
    public Cutoff cutoff(Trial trial, List<TrialResult> earlier) {
      return trial.solver().equals(Exact.NAME)
          ? Cutoff.NONE
          : Cutoff.after(rule.cutoff(new Standings(earlier, isPeer)));
    }

    @Override
    public List<TableRow> finish(List<TrialResult> trials) {
      return List.copyOf(result(new Standings(trials, isPeer)).stream().toList());
    }
  }

  /** One problem's result. If ours failed it has no ratio, so that no median leaves it out. */
  static Optional<RaceResult> result(Standings standings) {
    double seconds = standings.ourSeconds();
    Optional<TrialResult> peer =
        standings.leader(any -> true, t -> t.data().isEmpty() || !Standings.isPlainlyWrong(t));
    String stopped =
        standings.trials().stream()
            .filter(t -> t.behind() && seconds > 0)
            .map(t -> t.solver() + " " + Numbers.moreThan(t.seconds() / seconds))
            .map(bound -> bound + " times")
            .collect(joining(", "));
    return standings
        .ours()
        .map(
            ours ->
                new RaceResult(
                    ours.problem(),
                    ours.setting(),
                    peer.filter(TrialResult::ok).map(TrialResult::solver).orElse(""),
                    peer.map(TrialResult::seconds).orElse(Double.NaN) / seconds,
                    ours.effort().bandwidthShare(),
                    ours.effort().fmaShare(),
                    seconds,
                    ours.distance(),
                    ours.gap(),
                    stopped));
  }
}
