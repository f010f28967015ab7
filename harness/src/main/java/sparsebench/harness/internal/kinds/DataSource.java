package sparsebench.harness.internal.kinds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.simulation.Coefficients;
import sparsebench.datagen.internal.simulation.Correlation;
import sparsebench.datagen.internal.simulation.LogisticModel;
import sparsebench.datagen.internal.simulation.Sample;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.LossKind;
import sparsebench.harness.internal.experiment.Centring;
import sparsebench.harness.internal.experiment.DataFile;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Sparsity;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.solvers.Loss;
import sparsebench.solvers.Problem;

/**
 * Where the data of a setting comes from: a simulation or a file.
 *
 * @param identity all that decides the data, but for the replicate
 * @param names a table with the names of the columns, to match the files of a penalty with
 * @param draw gives a replicate's Lasso problem under that loss, scaled and as a rule centred
 */
record DataSource(
    String setting,
    String identity,
    Shape shape,
    Loss loss,
    DataSet names,
    int blockSize,
    IntFunction<Problem> draw) {

  /** The experiment's data file if it has one, and otherwise the simulations in {@code keys}. */
  static List<DataSource> all(Experiment experiment, Keys keys, Keys pattern, Loss loss) {
    Optional<DataFile> data = experiment.data(Set.of(loss));
    if (data.isEmpty()) {
      return simulated(experiment, keys, pattern, loss);
    }
    List.of("sizes", "rho", "correlation", "r2", Sparsity.DENSITY, Sparsity.COUNTS)
        .forEach(keys::has);
    pattern.has("coefficients");
    return List.of(of(data.get(), keys, loss));
  }

  static DataSource of(DataFile data, Keys keys, Loss loss) {
    Shape shape = data.shape();
    Centring centring = Centring.read(keys);
    shape.requireMemory(shape.data() + " with its scaled copy", 2);
    return new DataSource(
        shape.data(),
        List.of(shape, data.digest(), centring, loss).toString(),
        shape,
        loss,
        data.table(),
        blockSize(keys),
        replicate -> data.scaled(centring, loss));
  }

  /** Every size at every correlation; {@code pattern} has the key for the true coefficients. */
  static List<DataSource> simulated(Experiment experiment, Keys pattern) {
    return simulated(experiment, experiment.keys(), pattern, Loss.SQUARED);
  }

  private static List<DataSource> simulated(
      Experiment experiment, Keys keys, Keys pattern, Loss loss) {
    Correlation correlation = keys.choice("correlation", Correlation.values());
    Coefficients coefficients = pattern.choice("coefficients", Coefficients.values());
    double r2 = keys.number("r2", Range.FRACTION, 0.8);
    int blockSize = blockSize(keys);
    boolean sparse = Sparsity.isAskedFor(keys);
    List<DataSource> sources = new ArrayList<>();
    for (Keys entry : keys.requiredTables("sizes")) {
      for (Size size : Size.all(entry)) {
        for (double rho : sparse ? List.of(0.0) : keys.numbers("rho", Range.CORRELATION)) {
          var model =
              new Simulation(
                  size.n(), size.p(), size.s(), rho, correlation, coefficients, blockSize, r2);
          sources.add(of(model, keys, experiment, loss));
        }
      }
    }
    if (sources.stream().map(DataSource::setting).distinct().count() < sources.size()) {
      throw keys.mistake("sizes", "has the same n, p and s twice");
    }
    return sources;
  }

  private static DataSource of(Simulation model, Keys keys, Experiment experiment, Loss loss) {
    Optional<SparseModel> sparse = Sparsity.model(keys, model);
    String setting = Models.setting(model);
    Shape shape = Models.shape(model);
    IntFunction<Sample> draw = replicate -> model.draw(experiment.seed(), replicate);
    if (sparse.isPresent()) {
      double density = sparse.get().density();
      setting += "-" + sparse.get().counts().name().toLowerCase(Locale.ROOT) + plain(density);
      shape = shape.withNonZeros(Math.round(density * model.n() * model.p()));
      draw = replicate -> sparse.get().draw(experiment.seed(), replicate);
    }
    shape.requireMemory("a problem of " + experiment.name(), 1);
    Centring centring = Centring.read(keys);
    return new DataSource(
        setting,
        List.of(model, sparse, experiment.seed(), centring, loss).toString(),
        shape,
        loss,
        DataSet.of(new double[model.p()][0], new double[0]),
        model.blockSize(),
        scaled(draw, experiment.seed(), centring, loss));
  }

  private static IntFunction<Problem> scaled(
      IntFunction<Sample> draw, long seed, Centring centring, Loss loss) {
    return replicate -> {
      Sample sample = draw.apply(replicate);
      if (LossKind.of(loss).hasClasses) {
        LogisticModel.of(sample).relabel(sample.data(), seed, "training/" + replicate);
      }
      return Scaled.inPlace(sample.data(), centring, loss);
    };
  }

  /** The trials whose solvers can take this X. The others are noted as left out. */
  List<Trial> possible(Experiment experiment, List<Trial> trials) {
    if (!shape.isSparse() || Memory.holdsTable(shape.n(), 2L * shape.p())) {
      return trials;
    }
    List<Trial> possible = new ArrayList<>();
    for (Trial trial : trials) {
      if (experiment.roster().contender(trial.solver()).takesSparse()) {
        possible.add(trial);
      } else {
        experiment.leaveOut(
            "Refused: %s takes only a dense X, and two copies of %s by %s do not fit in memory."
                .formatted(trial.solver(), shape.n(), shape.p()));
      }
    }
    return possible;
  }

  /** A number as it appears in a problem's id. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static int blockSize(Keys keys) {
    return keys.integer("block_size", 1, 10);
  }
}
