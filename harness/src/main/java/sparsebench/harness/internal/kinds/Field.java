package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.reports.internal.table.Numbers;

/** A race on each of several rows of work: against the peers' defaults, and at equal accuracy. */
public final class Field implements Kind {
  /**
   * Usually the quickest. They run first, since a good time lets the others be stopped sooner; and
   * the exact ones before the rest, since an accurate time cuts every sweep short.
   */
  private static final List<String> FAVOURITES =
      List.of(Exact.NAME, "spams-lars", "sklearn-lars", "glmnet", "adelie", "celer", "skglm");

  @Override
  public String name() {
    return "field";
  }

  @Override
  public boolean measuresMachine() {
    return true;
  }

  @Override
  public List<Unit> plan(Experiment experiment) {
    Predicate<String> isPeer = experiment.roster().catalogue()::isPeer;
    List<Row> rows = Row.all(experiment, trials(experiment, isPeer), StopRule.USUAL, false);
    return Row.units(
        rows, experiment.replicates(), (row, replicate) -> unit(row, replicate, isPeer));
  }

  private static Unit unit(Row row, int replicate, Predicate<String> isPeer) {
    String title =
        row.fractions() > 1
            ? Numbers.withFraction(row.title(), row.cell().path().fraction())
            : row.title();
    return row.cell()
        .unit(
            replicate,
            title + row.rule(),
            task -> new FieldProblem(Optional.of(task), title, row.rule(), isPeer));
  }

  /**
   * Each solver at its defaults, and then a peer's other thresholds from loose to tight. One of
   * ours runs at its {@code tolerances} instead, if the file gives it any.
   */
  private static List<Trial> trials(Experiment experiment, Predicate<String> isPeer) {
    List<Contender> solvers = Race.entrants(experiment);
    List<Trial> sweeps = experiment.roster().sweeps(solvers);
    List<Trial> trials = new ArrayList<>();
    for (Contender solver : solvers) {
      String name = solver.name();
      boolean ownSweep =
          !isPeer.test(name) && !solver.exact() && experiment.roster().hasTolerances(name);
      if (!ownSweep) {
        trials.add(Trial.atDefaults(name));
      }
      sweeps.stream()
          .filter(trial -> trial.solver().equals(name) && (ownSweep || isPeer.test(name)))
          .filter(trial -> !trial.label().equals(Trial.DEFAULT))
          .forEach(trials::add);
    }
    trials.sort(Comparator.comparing(Field::turn));
    return trials;
  }

  private static int turn(Trial trial) {
    int place = FAVOURITES.indexOf(trial.solver());
    return place < 0 ? FAVOURITES.size() : place;
  }
}
