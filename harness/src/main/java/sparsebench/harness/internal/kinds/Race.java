package sparsebench.harness.internal.kinds;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.Row;
import sparsebench.harness.internal.experiment.Tables;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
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
    return Cell.units(cells, experiment.replicates(), Heat::new);
  }

  private record Heat(Task course) implements Prepared {
    @Override
    public Optional<Task> task() {
      return Optional.of(course);
    }

    @Override
    public void finish(List<Row> trials, Tables tables) {
      result(trials).ifPresent(row -> tables.add("race", row));
    }
  }

  /** The row of the table {@code race} for one problem's trials; none if ours failed. */
  static Optional<Row> result(List<Row> trials) {
    List<Row> finished = trials.stream().filter(t -> t.text("status").equals("ok")).toList();
    Row peer =
        finished.stream()
            .filter(t -> Solvers.all().stream().noneMatch(s -> s.name().equals(t.text("solver"))))
            .filter(t -> t.text("data").isEmpty() || t.number("excess") <= MOST_EXCESS)
            .min(Comparator.comparing(t -> t.number("seconds")))
            .orElse(Row.empty());
    return finished.stream()
        .filter(trial -> trial.text("solver").equals(OURS))
        .findFirst()
        .map(
            ours ->
                Row.of("problem", ours.text("problem"))
                    .with("setting", ours.text("setting"))
                    .with("fastest_peer", peer.text("solver"))
                    .with("ratio", peer.number("seconds") / ours.number("seconds"))
                    .with("bandwidth_share", ours.number("bandwidth_share"))
                    .with("fma_share", ours.number("fma_share"))
                    .with("seconds", ours.number("seconds"))
                    .with("distance", ours.number("distance"))
                    .with("gap", ours.number("gap")));
  }
}
