package sparsebench.harness.internal.kinds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sparsebench.harness.internal.experiment.Definition;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Prepared;
import sparsebench.harness.internal.experiment.ProblemKeys;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Task;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.harness.internal.experiment.Unit;
import sparsebench.solvers.Loss;

/** A setting of an experiment: its data, its penalty, its path and the trials on it. */
record Cell(
    String setting, DataSource source, Regularizer penalty, Lambda1Path path, List<Trial> trials) {

  /** A cell for each source, with the penalty in {@code keys} and the trials that can take it. */
  static List<Cell> all(Experiment experiment, Keys keys, boolean knots, List<Trial> trials) {
    return all(
        experiment, keys, new ProblemKeys(experiment.keys()).loss(Loss.SQUARED), knots, trials);
  }

  static List<Cell> all(
      Experiment experiment, Keys keys, Loss loss, boolean knots, List<Trial> trials) {
    List<Cell> cells = new ArrayList<>();
    for (DataSource source : DataSource.all(experiment, experiment.keys(), keys, loss)) {
      Regularizer penalty = new Regularizer(keys, experiment.inputs(), source);
      Shape shape = source.shape();
      // Some peers keep all p coefficients of each of the min(n, p) knots.
      boolean tooMany = shape.isHugeIfDense();
      Lambda1Path path = Lambda1Path.read(experiment.keys(), knots && !tooMany, penalty.specimen());
      List<Trial> possible =
          source.possible(
              experiment,
              penalty.possible(
                  experiment, trials, why -> experiment.leaveOut("Refused: " + why + ".")));
      cells.add(new Cell(source.setting(), source, penalty, path, possible));
    }
    return cells;
  }

  Cell prefixed(String prefix) {
    return new Cell(prefix + "-" + setting, source, penalty, path, trials);
  }

  /** Replicate by replicate, so that a partial run has something of every cell. */
  static List<Unit> units(List<Cell> cells, int replicates) {
    return units(cells, replicates, "", Prepared::of);
  }

  /** The same for a kind with {@linkplain Definition#tables tables} or rules of its own. */
  static List<Unit> units(
      List<Cell> cells, int replicates, String tables, Function<Task, Prepared> prepare) {
    List<Unit> units = new ArrayList<>();
    for (int replicate = 1; replicate <= replicates; replicate++) {
      for (Cell cell : cells) {
        if (!cell.trials.isEmpty()) {
          units.add(cell.unit(replicate, tables, prepare));
        }
      }
    }
    return units;
  }

  Unit unit(int replicate, String tables, Function<Task, Prepared> prepare) {
    double reference =
        0.02 + (source.shape().isSparse() ? 2e-11 : 8e-10) * source.shape().pathWork();
    String problem = source.identity() + penalty.identity() + path;
    return new Unit(
        setting,
        replicate,
        source.shape(),
        new Definition(problem, tables, path.fraction()),
        trials,
        reference,
        known -> prepare.apply(path.task(penalty.apply(source.draw().apply(replicate)), known)));
  }
}
