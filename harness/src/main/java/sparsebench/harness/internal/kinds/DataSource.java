package sparsebench.harness.internal.kinds;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import sparsebench.datagen.internal.DataSet;
import sparsebench.datagen.internal.Memory;
import sparsebench.datagen.internal.simulation.Coefficients;
import sparsebench.datagen.internal.simulation.Correlation;
import sparsebench.datagen.internal.simulation.Sample;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.experiment.DataFile;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.harness.internal.experiment.Sparsity;
import sparsebench.harness.internal.experiment.Trial;
import sparsebench.solvers.Problem;

/**
 * Where the data of a setting comes from: a simulation or a file.
 *
 * @param names a table with the names of the columns, to match the files of a penalty with
 * @param draw gives a replicate's Lasso problem, scaled and as a rule centred
 */
record DataSource(
    String setting, Shape shape, DataSet names, int blockSize, IntFunction<Problem> draw) {

  /** The experiment's data file if it has one, and otherwise the simulations in {@code keys}. */
  static List<DataSource> all(Experiment experiment, Keys keys, Keys pattern) {
    Optional<DataFile> data = experiment.data();
    if (data.isEmpty()) {
      return simulated(experiment, keys, pattern);
    }
    List.of("sizes", "rho", "correlation", "r2", Sparsity.DENSITY, Sparsity.COUNTS)
        .forEach(keys::has);
    pattern.has("coefficients");
    return List.of(of(data.get(), keys));
  }

  private static DataSource of(DataFile data, Keys keys) {
    Shape shape = data.shape();
    boolean centre = centres(keys);
    shape.requireMemory(shape.data() + " with its scaled copy", 2);
    return new DataSource(
        shape.data(), shape, data.table(), blockSize(keys), replicate -> data.scaled(centre));
  }

  /** Every size at every correlation; {@code pattern} has the key for the true coefficients. */
  static List<DataSource> simulated(Experiment experiment, Keys pattern) {
    return simulated(experiment, experiment.keys(), pattern);
  }

  private static List<DataSource> simulated(Experiment experiment, Keys keys, Keys pattern) {
    Correlation correlation = choice(keys, "correlation", Correlation.values());
    Coefficients coefficients = choice(pattern, "coefficients", Coefficients.values());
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
          sources.add(of(model, keys, experiment));
        }
      }
    }
    if (sources.stream().map(DataSource::setting).distinct().count() < sources.size()) {
      throw keys.mistake("sizes", "has the same n, p and s twice");
    }
    return sources;
  }

  private static DataSource of(Simulation model, Keys keys, Experiment experiment) {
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
    return new DataSource(
        setting,
        shape,
        DataSet.of(new double[model.p()][0], new double[0]),
        model.blockSize(),
        scaled(draw, centres(keys)));
  }

  private static IntFunction<Problem> scaled(IntFunction<Sample> draw, boolean centre) {
    return replicate -> Scaled.inPlace(draw.apply(replicate).data(), centre).problem();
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

  /** Read only if given, so that runs stored without the key keep their identity. */
  private static boolean centres(Keys keys) {
    return !keys.has("centring") || keys.choice("centring", List.of("mean", "none")).equals("mean");
  }

  private static int blockSize(Keys keys) {
    return keys.integer("block_size", 1, 10);
  }

  private static <E extends Enum<E>> E choice(Keys keys, String key, E[] values) {
    List<String> words = Arrays.stream(values).map(v -> v.name().toLowerCase(Locale.ROOT)).toList();
    return values[words.indexOf(keys.choice(key, words))];
  }
}
