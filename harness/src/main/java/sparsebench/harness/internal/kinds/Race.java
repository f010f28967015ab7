package sparsebench.harness.internal.kinds;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.results.TableRow.RaceResult;
import sparsebench.reports.internal.results.TrialResult;
import sparsebench.solvers.Solvers;

/** The exact solver against every peer at its default settings. */
public final class Race implements Kind {
  private static final String OURS = "quadratic";

  /**
   * On real data, a peer whose objective is further above the optimum has not finished the race.
   */
  private static final double MOST_EXCESS = 0.1;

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
        experiment.roster().solvers(List.of(OURS), true).stream()
            .map(solver -> Trial.atDefaults(solver.name()))
            .toList();
    if (!experiment.selected(OURS)) {
      experiment.leaveOut("Without " + OURS + " there are no ratios.");
    }
    List<Cell> cells = Cell.all(experiment, experiment.keys(), experiment.data().isEmpty(), trials);
    return Cell.units(cells, experiment.replicates(), task -> new RacedProblem(Optional.of(task)));
  }

  private record RacedProblem(Optional<Task> task) implements Prepared {
    @Override
    public List<TableRow> finish(List<TrialResult> trials) {
      return List.copyOf(result(trials).stream().toList());
    }
  }

  /** The result of one problem's trials; none if ours failed. */
  static Optional<RaceResult> result(List<TrialResult> trials) {
    List<TrialResult> finished = trials.stream().filter(TrialResult::ok).toList();
    Optional<TrialResult> peer =
        finished.stream()
            .filter(t -> Solvers.all().stream().noneMatch(s -> s.name().equals(t.solver())))
            .filter(t -> t.data().isEmpty() || t.excess() <= MOST_EXCESS)
            .min(Comparator.comparing(TrialResult::seconds));
    return finished.stream()
        .filter(trial -> trial.solver().equals(OURS))
        .findFirst()
        .map(
            ours ->
                new RaceResult(
                    ours.problem(),
                    ours.setting(),
                    peer.map(TrialResult::solver).orElse(""),
                    peer.map(TrialResult::seconds).orElse(Double.NaN) / ours.seconds(),
                    ours.effort().bandwidthShare(),
                    ours.effort().fmaShare(),
                    ours.seconds(),
                    ours.distance(),
                    ours.gap()));
  }
}
