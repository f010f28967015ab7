package sparsebench.harness.internal.kinds;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import sparsebench.harness.internal.experiment.DataFile;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Kind;
import sparsebench.harness.internal.experiment.Losses;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.harness.internal.peer.Contender;
import sparsebench.solvers.Loss;

/** A race on each of several rows of work: against the peers' defaults, and at equal accuracy. */
public final class Field implements Kind {
  /**
   * Usually the quickest. They run first, since a good time lets the others be stopped sooner; and
   * the exact ones before the rest, since an accurate time cuts every sweep short.
   */
  private static final List<String> FAVOURITES =
      List.of(Exact.NAME, "spams-lars", "sklearn-lars", "glmnet", "adelie", "celer", "skglm");

  private record Row(Cell cell, String title, StopRule rule) {}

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
    List<Row> rows = rows(experiment, trials(experiment, isPeer));
    List<Unit> units = new ArrayList<>();
    for (int replicate = 1; replicate <= experiment.replicates(); replicate++) {
      for (Row row : rows) {
        if (!row.cell().trials().isEmpty()) {
          units.add(
              row.cell()
                  .unit(
                      replicate,
                      task ->
                          new FieldProblem(Optional.of(task), row.title(), row.rule(), isPeer)));
        }
      }
    }
    return units;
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

  private static List<Row> rows(Experiment experiment, List<Trial> trials) {
    Keys keys = experiment.keys();
    boolean hasRowsForData = keys.has("data_rows");
    keys.has("rows");
    StopRule usual = StopRule.USUAL.with(keys);
    List<Row> rows = new ArrayList<>();
    Set<String> settings = new HashSet<>();
    List<Keys> tables =
        keys.requiredTables(experiment.hasData() && hasRowsForData ? "data_rows" : "rows");
    Loss usualLoss = Losses.read(keys, Loss.SQUARED);
    Optional<DataFile> data =
        experiment.data(tables.stream().map(row -> Losses.read(row, usualLoss)).collect(toSet()));
    for (Keys row : tables) {
      Loss loss = Losses.read(row, usualLoss);
      String name = row.identifier("name");
      String title = row.text("title", name);

      StopRule own = usual.with(row);
      StopRule rule = experiment.atThisScale(row).map(own::with).orElse(own);
      List<DataSource> sources = DataSource.all(experiment, row, row, loss);
      for (DataSource source : sources) {
        Regularizer penalty = new Regularizer(row, experiment.inputs(), source);
        Lambda1Path path = Lambda1Path.read(row, false, penalty.specimen());
        if (data.isPresent() && !data.get().suits(loss)) {
          experiment.leaveOut(
              loss == Loss.LOGISTIC
                  ? "The logistic rows, as the response is not two classes."
                  : "The rows of least squares, as the response is words.");
          continue;
        }
        List<Trial> possible =
            source.possible(
                experiment,
                penalty.possible(
                    experiment,
                    trials,
                    why ->
                        experiment.leaveOut(
                            "A solver runs only the rows whose penalty it takes.")));
        boolean several = sources.size() > 1;
        String setting = several ? name + "-" + source.setting() : name;
        if (!settings.add(setting)) {
          throw row.mistake("name", "is '" + name + "' in an earlier row too");
        }
        Cell cell = new Cell(setting, source, penalty, path, possible);
        rows.add(new Row(cell, several ? title + ", " + model(source.shape()) : title, rule));
      }
    }
    return rows;
  }

  private static String model(Shape shape) {
    return "s = " + shape.s() + ", ρ = " + DataSource.plain(shape.rho());
  }
}
