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
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.harness.internal.experiment.DataFile;
import sparsebench.harness.internal.experiment.Experiment;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Shape;
import sparsebench.solvers.Problem;

/**
 * Where the data of a setting comes from: a simulation or a file.
 *
 * @param names a table with the names of the columns, to match the files of a penalty with
 * @param draw gives a replicate's Lasso problem, centred and scaled
 */
record DataSource(
    String setting, Shape shape, DataSet names, int blockSize, IntFunction<Problem> draw) {

  /** The experiment's data file if it has one, and otherwise the simulations in {@code keys}. */
  static List<DataSource> all(Experiment experiment, Keys keys, Keys pattern) {
    Optional<DataFile> data = experiment.data();
    if (data.isEmpty()) {
      return simulated(experiment, keys, pattern);
    }
    List.of("sizes", "rho", "correlation", "r2").forEach(keys::has);
    pattern.has("coefficients");
    return List.of(of(data.get(), keys));
  }

  private static DataSource of(DataFile data, Keys keys) {
    Shape shape = data.shape();
    Memory.requireTable(shape.data() + " with its scaled copy", shape.n(), 2L * shape.p());
    return new DataSource(
        shape.data(), shape, data.table(), blockSize(keys), replicate -> data.scaled());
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
    List<DataSource> sources = new ArrayList<>();
    for (Keys entry : keys.requiredTables("sizes")) {
      for (Size size : Size.all(entry)) {
        Memory.requireTable("a problem of " + experiment.name(), size.n(), size.p());
        for (double rho : keys.numbers("rho", Range.CORRELATION)) {
          var model =
              new Simulation(
                  size.n(), size.p(), size.s(), rho, correlation, coefficients, blockSize, r2);
          sources.add(of(model, experiment.seed()));
        }
      }
    }
    if (sources.stream().map(DataSource::setting).distinct().count() < sources.size()) {
      throw keys.mistake("sizes", "has the same n, p and s twice");
    }
    return sources;
  }

  private static DataSource of(Simulation model, long seed) {
    return new DataSource(
        Models.setting(model),
        Models.shape(model),
        DataSet.of(new double[model.p()][0], new double[0]),
        model.blockSize(),
        replicate -> Scaled.inPlace(model.draw(seed, replicate).data()).problem());
  }

  /** A number as it appears in a problem's id. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private static int blockSize(Keys keys) {
    return keys.integer("block_size", 1, 10);
  }

  private static <E extends Enum<E>> E choice(Keys keys, String key, E[] values) {
    List<String> words = Arrays.stream(values).map(v -> v.name().toLowerCase(Locale.ROOT)).toList();
    return values[words.indexOf(keys.choice(key, words))];
  }
}
