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

  /** The experiment's data file if it has one, and otherwise its simulations. */
  static List<DataSource> all(Experiment experiment, Keys pattern) {
    Optional<DataFile> data = experiment.data();
    if (data.isEmpty()) {
      return simulated(experiment, pattern);
    }
    List.of("sizes", "rho", "correlation", "r2").forEach(experiment.keys()::has);
    pattern.has("coefficients");
    Shape shape = data.get().shape();
    Memory.requireTable(shape.data() + " with its scaled copy", shape.n(), 2L * shape.p());
    Problem[] once = new Problem[1];
    IntFunction<Problem> draw =
        replicate -> {
          if (once[0] == null) {
            once[0] = Scaled.inPlace(data.get().table().copy()).problem();
          }
          return once[0];
        };
    DataSet names = data.get().table();
    return List.of(new DataSource(shape.data(), shape, names, blockSize(experiment), draw));
  }

  /** Every size at every correlation; {@code pattern} has the key for the true coefficients. */
  static List<DataSource> simulated(Experiment experiment, Keys pattern) {
    Keys keys = experiment.keys();
    Correlation correlation = choice(keys, "correlation", Correlation.values());
    Coefficients coefficients = choice(pattern, "coefficients", Coefficients.values());
    double r2 = keys.number("r2", Range.FRACTION, 0.8);
    int blockSize = blockSize(experiment);
    List<DataSource> sources = new ArrayList<>();
    for (Keys size : keys.requiredTables("sizes")) {
      int n = size.integer("n", 2);
      int p = size.integer("p", 1);
      Memory.requireTable("a problem of " + experiment.name(), n, p);
      for (int s : size.has("s") ? size.integers("s", 0) : List.of((Math.min(n, p) + 3) / 4)) {
        if (s > p) {
          throw size.mistake("s", "must be at most p = " + p + ", not " + s);
        }
        for (double rho : keys.numbers("rho", Range.CORRELATION)) {
          var model = new Simulation(n, p, s, rho, correlation, coefficients, blockSize, r2);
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

  private static int blockSize(Experiment experiment) {
    return experiment.keys().integer("block_size", 1, 10);
  }

  private static <E extends Enum<E>> E choice(Keys keys, String key, E[] values) {
    List<String> words = Arrays.stream(values).map(v -> v.name().toLowerCase(Locale.ROOT)).toList();
    return values[words.indexOf(keys.choice(key, words))];
  }
}
