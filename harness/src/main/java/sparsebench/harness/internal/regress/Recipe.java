package sparsebench.harness.internal.regress;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import sparsebench.datagen.internal.simulation.Coefficients;
import sparsebench.datagen.internal.simulation.Correlation;
import sparsebench.datagen.internal.simulation.Sample;
import sparsebench.datagen.internal.simulation.Simulation;
import sparsebench.datagen.internal.simulation.SparseModel;
import sparsebench.harness.internal.experiment.Keys;
import sparsebench.harness.internal.experiment.Keys.Range;
import sparsebench.harness.internal.experiment.Scaled;
import sparsebench.harness.internal.experiment.Sparsity;
import sparsebench.harness.internal.timing.PackedSparse;
import sparsebench.harness.internal.timing.PackedTask;
import sparsebench.solvers.Problem;
import sparsebench.solvers.internal.regression.LambdaGrid;

/** One problem of a suite, as its file describes it. */
record Recipe(
    String name,
    Simulation simulation,
    Optional<SparseModel> sparse,
    String penalty,
    double coupling,
    double lambda2,
    int points,
    double smallestFraction) {
  /** BLAS sums differ in their last bits between processors; rounding to this grid hides that. */
  private static final double GRID = 0x1p-14;

  private static final int GROUP_SIZE = 5;

  static Recipe read(Keys keys) {
    String name = keys.text("name");
    if (!name.matches("[A-Za-z0-9][\\w.-]*")) {
      throw keys.mistake("name", "may hold only letters, digits, '.', '_' and '-'");
    }
    int n = keys.integer("n", 2);
    int p = keys.integer("p", 1);
    int s = keys.integer("s", 1, Math.max(1, Math.min(n, p) / 4));
    if (s > p) {
      throw keys.mistake("s", "must be at most p = " + p + ", not " + s);
    }
    double rho = Sparsity.isAskedFor(keys) ? 0 : keys.number("rho", Range.CORRELATION);
    String penalty = keys.choice("penalty", List.of("elastic-net", "group-linf", "oscar", "fused"));
    Coefficients pattern =
        switch (penalty) {
          case "group-linf" -> Coefficients.GROUPED;
          case "fused" -> Coefficients.PIECEWISE;
          default -> Coefficients.SIGNED;
        };
    var simulation =
        new Simulation(n, p, s, rho, Correlation.EQUICORRELATED, pattern, GROUP_SIZE, 0.8);
    return new Recipe(
        name,
        simulation,
        Sparsity.model(keys, simulation),
        penalty,
        keys.number("coupling", Range.NON_NEGATIVE, penalty.equals("oscar") ? 1.0 / p : 1),
        keys.number("lambda2", Range.NON_NEGATIVE, 0),
        keys.integer("points", 1, 20),
        keys.number("smallest_fraction", Range.FRACTION, 0.05));
  }

  /** The same bytes on any machine. No solver takes part, not even to find λmax. */
  PackedTask draw(long seed) {
    Sample sample = sparse.map(m -> m.draw(seed, 0)).orElseGet(() -> simulation.draw(seed, 0));
    Problem data = Scaled.inPlace(sample.data()).problem();
    double[] response = round(data.response());
    PackedSparse x = sparse.isPresent() ? PackedSparse.of(data) : null;
    double[][] columns = x == null ? data.columns() : new double[0][];
    double scale =
        x == null ? roundAndCorrelate(columns, response) : roundAndCorrelate(x, response);
    double[] lambda1 = LambdaGrid.geometric(scale, smallestFraction, points + 1);
    // The first value is left out: there the solution is zero for the elastic net.
    lambda1 = Arrays.copyOfRange(lambda1, 1, points + 1);
    return new PackedTask(
        columns,
        x,
        response,
        false,
        penalty,
        coupling,
        null,
        simulation.groups(),
        lambda2,
        null,
        lambda1,
        false);
  }

  /** Returns the largest correlation. */
  private static double roundAndCorrelate(double[][] columns, double[] response) {
    double largest = 0;
    for (double[] column : columns) {
      round(column);
      double correlation = 0;
      for (int i = 0; i < column.length; i++) {
        correlation += column[i] * response[i];
      }
      largest = Math.max(largest, Math.abs(correlation));
    }
    return largest;
  }

  /** The response is centred, so the columns' offsets hardly count. */
  private static double roundAndCorrelate(PackedSparse x, double[] response) {
    round(x.values());
    double largest = 0;
    for (int j = 0; j + 1 < x.starts().length; j++) {
      double correlation = 0;
      for (int k = x.starts()[j]; k < x.starts()[j + 1]; k++) {
        correlation += x.values()[k] * response[x.rowIndices()[k]];
      }
      largest = Math.max(largest, Math.abs(correlation));
    }
    return largest;
  }

  private static double[] round(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.round(values[i] / GRID) * GRID;
    }
    return values;
  }
}
