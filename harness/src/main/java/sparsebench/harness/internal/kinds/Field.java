package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Roster;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.harness.internal.peer.Peer;
import sparsebench.reports.internal.results.TableRow;
import sparsebench.reports.internal.table.Numbers;

/** A race on each of several rows of work: against the peers' defaults, and at equal accuracy. */
public final class Field implements Kind {
  /**
   * Usually the quickest. They run first, since a good time lets the others be stopped sooner; and
   * the exact ones before the rest, since an accurate time cuts every sweep short.
   */
  private static final List<String> FAVOURITES =
      List.of(Exact.NAME, "spams-lars", "sklearn-lars", "glmnet", "skglm", "celer", "adelie");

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
    List<Trial> trials = trials(experiment, isPeer);
    List<Trial> refinements = refinements(experiment.roster(), trials, isPeer);
    List<Trial> all =
        Stream.concat(trials.stream(), refinements.stream())
            .sorted(Comparator.comparing(Field::turn))
            .toList();
    List<Row> rows =
        Row.all(experiment, all, StopRule.USUAL, false).stream()
            .map(row -> withoutHugeCopies(experiment, row))
            .toList();
    Set<Trial> between = Set.copyOf(refinements);
    return Row.units(
        rows,
        experiment.replicatesOf(rows.size()),
        (row, replicate) -> unit(row, replicate, isPeer, between));
  }

  @Override
  public boolean areAllOfAProblem(List<TableRow> rows) {
    return rows.size() == FieldProblem.ROWS;
  }

  private static Unit unit(
      Row row, int replicate, Predicate<String> isPeer, Set<Trial> refinements) {
    String title =
        row.fractions() > 1
            ? Numbers.withFraction(row.title(), row.cell().path().fraction())
            : row.title();
    return row.cell()
        .unit(
            replicate,
            title + row.rule(),
            task ->
                new FieldProblem(
                    Optional.of(task), title, row.rule(), isPeer, refinements, replicate == 1));
  }

  /** Merely handing a peer such a copy takes far longer than the race. */
  private static Row withoutHugeCopies(Experiment experiment, Row row) {
    Cell cell = row.cell();
    Roster roster = experiment.roster();
    Predicate<Trial> needsCopy =
        trial ->
            roster.contender(trial.solver()) instanceof Peer peer
                && !peer.takesSparse()
                && !roster.catalogue().own().contains(trial.solver());
    if (!cell.source().shape().isHugeIfDense() || cell.trials().stream().noneMatch(needsCopy)) {
      return row;
    }
    experiment.leaveOut("Built-in peers that take only a dense X, where a copy would pass 2 GB.");
    List<Trial> kept = cell.trials().stream().filter(needsCopy.negate()).toList();
    return new Row(
        new Cell(cell.setting(), cell.source(), cell.penalty(), cell.path(), kept),
        row.title(),
        row.rule(),
        row.fractions());
  }

  /** The steps of a factor of ten that the peers' own sweeps leave out, unless the file chooses. */
  private static List<Trial> refinements(
      Roster roster, List<Trial> trials, Predicate<String> isPeer) {
    List<Trial> refinements = new ArrayList<>();
    for (String name : trials.stream().map(Trial::solver).distinct().filter(isPeer).toList()) {
      Contender peer = roster.contender(name);
      List<Trial> own = trials.stream().filter(trial -> trial.solver().equals(name)).toList();
      for (double step : roster.hasTolerances(name) ? List.<Double>of() : Sweep.steps(peer)) {
        Trial trial = Trial.step(peer, step);
        if (!own.contains(trial) && !trial.tolerance().equals(peer.defaultTolerance())) {
          refinements.add(trial);
        }
      }
    }
    return refinements;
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
          .filter(trial -> ownSweep || !trial.tolerance().equals(solver.defaultTolerance()))
          .filter(trial -> !trial.label().equals(Trial.DEFAULT))
          .forEach(trials::add);
    }

    return trials;
  }

  private static int turn(Trial trial) {
    int place = FAVOURITES.indexOf(trial.solver());
    return place < 0 ? FAVOURITES.size() : place;
  }
}
